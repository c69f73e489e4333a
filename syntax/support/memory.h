/* Allocation. Memory comes zeroed and is never freed by hand: libgc owns it.
 *
 * While a region is open, allocation bumps a pointer, and closing the region takes everything
 * back at once. The runner opens one around each case, so whatever outlives a case (a cache in
 * a static variable, say) must be made between region_suspend and region_close. A region that
 * fills up spills into the collected heap, so a long evaluation still has its garbage collected.
 *
 * Under AddressSanitizer, which cannot see into libgc's heap, every object is a malloc block. */
#pragma once

#include <stddef.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define MEMORY_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define MEMORY_SANITIZED 1
#endif
#endif

/* The part of the open region that is still free. It is empty when none is open. */
typedef struct {
    char *next, *end;
} Region;

extern Region memory_room;

void *memory_spill(size_t bytes);

static inline void *memory_alloc(size_t bytes) {
    bytes = (bytes + 7) & ~(size_t)7;
    if (bytes >= (size_t)(memory_room.end - memory_room.next)) return memory_spill(bytes);
    void *object = memory_room.next;
    memory_room.next += bytes;
    return object;
}

/* NEW(Pair, .first = a, .second = b) is a pointer to a new object with those fields. */
#define NEW(Type, ...)                                                                             \
    ((Type *)memcpy(memory_alloc(sizeof(Type)), &(Type){__VA_ARGS__}, sizeof(Type)))

#define NEW_ARRAY(Type, count) ((Type *)memory_alloc(sizeof(Type) * (count)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Memory that holds no pointers, which the collector need not scan. It is not zeroed. */
void *memory_alloc_bytes(size_t bytes);

/* Regions nest. Each of the first two returns the mark to hand to region_close. */
Region region_open(void);
Region region_suspend(void);
void region_close(Region mark);

/* For runtime.c. The collector starts when it is first needed, if memory_start has not run. */
void memory_start(void);
void memory_set_limit(size_t bytes);
void memory_set_stack_bottom(void *bottom);
