/* Growable arrays. A zeroed one is empty. */
#pragma once

#include <stddef.h>

#define VEC(Item)                                                                                  \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

/* `item` must not itself push to `vec`. */
#define VEC_PUSH(vec, ...)                                                                         \
    ((vec)->items =                                                                                \
         vec_with_room((vec)->items, (vec)->count, &(vec)->capacity, sizeof *(vec)->items),        \
     (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)

void *vec_grow(const void *items, size_t count, size_t *capacity, size_t item_bytes);

static inline void *vec_with_room(void *items, size_t count, size_t *capacity, size_t item_bytes) {
    return items && count < *capacity ? items : vec_grow(items, count, capacity, item_bytes);
}
