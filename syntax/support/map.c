#include "syntax/support/map.h"

#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

typedef struct MapEntry {
    uint64_t key;
    const void *value; /* NULL only in an entry that is free */
} MapEntry;

static const char stands_for_null;

static MapEntry *slot_of(const Map *map, uint64_t key) {
    size_t mask = map->capacity - 1;
    size_t at = hash_mix(key) & mask;
    while (map->entries[at].value && map->entries[at].key != key) at = (at + 1) & mask;
    return &map->entries[at];
}

void map_reserve(Map *map, size_t count) {
    size_t capacity = 16;
    while (capacity < 2 * count) capacity *= 2;
    if (capacity <= map->capacity) return;
    Map larger = {NEW_ARRAY(MapEntry, capacity), map->count, capacity};
    for (size_t i = 0; i < map->capacity; i++)
        if (map->entries[i].value) *slot_of(&larger, map->entries[i].key) = map->entries[i];
    *map = larger;
}

void *map_get(const Map *map, uint64_t key) {
    const void *value = map->count ? slot_of(map, key)->value : NULL;
    return value == &stands_for_null ? NULL : (void *)value;
}

void map_put(Map *map, uint64_t key, const void *value) {
    if (2 * map->count >= map->capacity) map_reserve(map, map->count + 1);
    MapEntry *entry = slot_of(map, key);
    map->count += !entry->value;
    *entry = (MapEntry){key, value ? value : &stands_for_null};
}
