/* Hash tables whose key is three words, such as addresses. A zeroed one is empty. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uintptr_t words[3];
} MemoKey;

#define MEMO_KEY(a, b, c) ((MemoKey){{(uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c)}})

typedef struct {
    struct MemoCell **buckets;
    size_t count, capacity;
} Memo;

/* The place of the key's value, which starts as NULL. It never moves. */
void **memo_at(Memo *memo, MemoKey key);
