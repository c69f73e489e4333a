#include "syntax/support/vec.h"

#include "syntax/support/memory.h"

void *vec_grow(const void *items, size_t count, size_t *capacity, size_t item_bytes) {
    size_t larger = count < 4 ? 8 : 2 * count;
    void *grown = memory_alloc(larger * item_bytes);
    if (items) memcpy(grown, items, count * item_bytes);
    *capacity = larger;
    return grown;
}
