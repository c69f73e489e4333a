#include "semantics/cbv/memo.h"

#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

typedef struct MemoCell {
    MemoKey key;
    void *value;
    struct MemoCell *next;
} MemoCell;

static MemoCell **bucket_of(const Memo *memo, MemoKey key) {
    uint64_t hash = hash_mix(key.words[0] + 0x9e3779b97f4a7c15U * key.words[1] +
                             0xc2b2ae3d27d4eb4fU * key.words[2]);
    return &memo->buckets[hash & (memo->capacity - 1)];
}

static void link_cell(Memo *memo, MemoCell *cell) {
    MemoCell **bucket = bucket_of(memo, cell->key);
    cell->next = *bucket;
    *bucket = cell;
}

static void grow(Memo *memo) {
    size_t capacity = memo->capacity ? 4 * memo->capacity : 32;
    Memo larger = {NEW_ARRAY(MemoCell *, capacity), memo->count, capacity};
    for (size_t i = 0; i < memo->capacity; i++)
        for (MemoCell *cell = memo->buckets[i], *next; cell; cell = next) {
            next = cell->next;
            link_cell(&larger, cell);
        }
    *memo = larger;
}

void **memo_at(Memo *memo, MemoKey key) {
    if (memo->count == memo->capacity) grow(memo);
    for (MemoCell *cell = *bucket_of(memo, key); cell; cell = cell->next)
        if (memcmp(&cell->key, &key, sizeof key) == 0) return &cell->value;
    MemoCell *cell = NEW(MemoCell, .key = key);
    link_cell(memo, cell);
    memo->count++;
    return &cell->value;
}
