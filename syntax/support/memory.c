/* The allocator of ordinary builds: a region in front of libgc. */
#include "syntax/support/memory.h"

#include "syntax/support/escape.h"

Region memory_room;

#ifndef MEMORY_SANITIZED

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    REGION_BYTES = 1 << 20,
    FIRST_HEAP = 2 << 20,
    GRANULE = 16,
    LARGEST_LISTED = 128,
    /* Collecting a tiny heap again and again costs more than the memory that it saves. */
    BYTES_BETWEEN_COLLECTIONS = 8 << 20,
    LARGE_HEAP = 16 << 20,
};

/* Static data is a root of the collector, so what the region points to stays alive. */
static _Alignas(GRANULE) char region[REGION_BYTES];
static void *free_lists[LARGEST_LISTED / GRANULE + 1];

/* libgc's own kind pads each object by a byte, which turns a 32-byte term into 48. */
static int unpadded_kind;

static size_t heap_limit = SIZE_MAX;
static bool collected_early;

/* A large heap spends much of its time on page faults, which huge pages mostly save. */
static void prefer_huge_pages(GC_word heap_bytes) {
    if (heap_bytes < LARGE_HEAP) return;
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t first = (uintptr_t)GC_least_plausible_heap_addr / page * page;
    madvise((void *)first, (uintptr_t)GC_greatest_plausible_heap_addr - first, MADV_HUGEPAGE);
}

static void note_collection(void) { collected_early = GC_get_bytes_since_gc() < heap_limit / 4; }

/* Near its limit the collector would run again and again, to free a little less each time. */
static bool is_thrashing(void) {
    if (!collected_early) return false;
    collected_early = false;
    return GC_get_heap_size() - GC_get_free_bytes() > heap_limit / 8 * 7;
}

void memory_start(void) {
    /* A first collection would find nothing, and would double the time of a short run. */
    GC_set_dont_precollect(1);
    GC_INIT();
    GC_expand_hp(FIRST_HEAP); /* for the same reason: it collects before it first grows */
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
    GC_set_free_space_divisor(2);
    GC_set_start_callback(note_collection);
    GC_set_on_heap_resize(prefer_huge_pages);
    unpadded_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
    memory_room = (Region){region, region};
}

void memory_set_limit(size_t bytes) {
    heap_limit = bytes;
    GC_set_max_heap_size(bytes);
}

void memory_set_stack_bottom(void *bottom) {
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = bottom});
}

/* libgc's own retries would not do: once it has run out, it never collects on a failure again. */
static void *from_collector(void *(*allocate)(size_t), size_t bytes) {
    void *object = allocate(bytes);
    if (!object) {
        GC_gcollect();
        object = allocate(bytes);
    }
    if (!object || is_thrashing()) escape(ESCAPE_MEMORY);
    return object;
}

static void *new_free_list(size_t bytes) {
    void *list = NULL;
    GC_generic_malloc_many(bytes, unpadded_kind, &list);
    return list;
}

void *memory_spill(size_t bytes) {
    if (bytes == 0 || bytes > LARGEST_LISTED) return from_collector(GC_malloc, bytes);
    size_t granules = (bytes + GRANULE - 1) / GRANULE;
    void **list = &free_lists[granules];
    void **object = *list ? *list : from_collector(new_free_list, granules * GRANULE);
    *list = *object;
    *object = NULL;
    return object;
}

void *memory_alloc_bytes(size_t bytes) {
    return bytes <= LARGEST_LISTED ? memory_alloc(bytes) : from_collector(GC_malloc_atomic, bytes);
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
