/* Hash maps from a word (an address, an index or a hash) to a pointer. A zeroed one is empty. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct MapEntry *entries;
    size_t count, capacity;
} Map;

/* NULL for a key that was never put. */
void *map_get(const Map *map, uint64_t key);

void map_put(Map *map, uint64_t key, const void *value);

/* Makes room for so many keys in all. */
void map_reserve(Map *map, size_t count);
