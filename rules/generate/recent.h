/* The hashes of recent cases, each with one bit about it. A zeroed table is empty. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t *marks;
    size_t count, capacity;
} Recent;

typedef enum { RECENT_UNSEEN, RECENT_UNDECIDED, RECENT_DECIDED } Recency;

Recency recent_find(const Recent *recent, uint64_t hash);

/* It may take the place of another. The table grows with what is put in, up to a limit. */
void recent_put(Recent *recent, uint64_t hash, bool is_decided);
