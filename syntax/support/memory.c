/* The allocator of ordinary builds: a region in front of libgc. */
#include "syntax/support/memory.h"

#include "syntax/support/escape.h"

Region memory_room;

#ifndef MEMORY_SANITIZED

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

enum {
    REGION_BYTES = 1 << 20,
    GRANULE = 16,
    LARGEST_LISTED = 128,
    /* Collecting a tiny heap again and again costs more than the memory that it saves. */
    BYTES_BETWEEN_COLLECTIONS = 8 << 20,
};

/* Static data is a root of the collector, so what the region points to stays alive. */
static _Alignas(GRANULE) char region[REGION_BYTES];
static void *free_lists[LARGEST_LISTED / GRANULE + 1];

/* libgc's own kind pads each object by a byte, which turns a 32-byte term into 48. */
static int unpadded_kind;

void memory_start(void) {
    GC_INIT();
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
    GC_set_max_retries(1);
    unpadded_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
    memory_room = (Region){region, region};
}

void memory_set_limit(size_t bytes) { GC_set_max_heap_size(bytes); }

void memory_set_stack_bottom(void *bottom) {
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = bottom});
}

static void *or_escape(void *object) {
    if (!object) escape(ESCAPE_MEMORY);
    return object;
}

void *memory_spill(size_t bytes) {
    if (bytes == 0 || bytes > LARGEST_LISTED) return or_escape(GC_malloc(bytes));
    size_t granules = (bytes + GRANULE - 1) / GRANULE;
    void **list = &free_lists[granules];
    if (!*list) GC_generic_malloc_many(granules * GRANULE, unpadded_kind, list);
    void **object = or_escape(*list);
    *list = *object;
    *object = NULL;
    return object;
}

void *memory_alloc_bytes(size_t bytes) {
    return bytes <= LARGEST_LISTED ? memory_alloc(bytes) : or_escape(GC_malloc_atomic(bytes));
}

Region region_open(void) {
    Region mark = memory_room;
    memory_room.end = region + REGION_BYTES;
    return mark;
}

Region region_suspend(void) {
    Region mark = memory_room;
    memory_room.end = memory_room.next;
    return mark;
}

void region_close(Region mark) {
    memset(mark.next, 0, (size_t)(memory_room.next - mark.next));
    memory_room = mark;
}

#endif
