#include "rules/generate/recent.h"

#include "syntax/support/memory.h"

/* A search that ends at once should not pay for the pages of a large table. */
enum { FIRST_CAPACITY = 1 << 9, GROWTH = 8, LAST_CAPACITY = 1 << 15 };

static uint32_t mark_of(uint64_t hash) { return (uint32_t)(hash >> 32) & ~1U; }

static uint32_t *place_of(const Recent *recent, uint32_t mark) {
    return &recent->marks[mark >> 1 & (recent->capacity - 1)];
}

Recency recent_find(const Recent *recent, uint64_t hash) {
    uint32_t kept = recent->marks ? *place_of(recent, mark_of(hash)) : 0;
    return (kept & ~1U) != mark_of(hash) ? RECENT_UNSEEN
           : kept & 1                    ? RECENT_DECIDED
                                         : RECENT_UNDECIDED;
}

static void grow(Recent *recent) {
    Recent old = *recent;
    recent->capacity = old.marks ? GROWTH * old.capacity : FIRST_CAPACITY;
    Region mark = region_suspend();
    recent->marks = memory_alloc_bytes(recent->capacity * sizeof(uint32_t));
    region_close(mark);
    memset(recent->marks, 0, recent->capacity * sizeof(uint32_t));
    for (size_t i = 0; old.marks && i < old.capacity; i++)
        if (old.marks[i]) *place_of(recent, old.marks[i]) = old.marks[i];
}

void recent_put(Recent *recent, uint64_t hash, bool is_decided) {
    if (2 * recent->count++ >= recent->capacity && recent->capacity < LAST_CAPACITY) grow(recent);
    *place_of(recent, mark_of(hash)) = mark_of(hash) | is_decided;
}
