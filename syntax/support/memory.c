/* The allocator of ordinary builds: a region in front of libgc. */
#include "syntax/support/memory.h"

#include "syntax/support/escape.h"

#ifdef MEMORY_SANITIZED

Region memory_room;

#else

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    REGION_BYTES = 1 << 20,
    EARLY_BYTES = 512 << 10,
    FIRST_HEAP = 2 << 20,
    GRANULE = 16,
    LARGEST_LISTED = 128,
    /* Collecting a tiny heap again and again costs more than the memory that it saves. */
    BYTES_BETWEEN_COLLECTIONS = 8 << 20,
    BYTES_AFTER_A_VAIN_COLLECTION = 64 << 20,
    LARGE_HEAP = 16 << 20,
    MANY_REGIONS = 8192,
    BYTES_AFTER_MANY_REGIONS = 512 << 10,
    /* The collector grows its heap by one part in so many. */
    FAST_GROWTH = 2,
    SLOW_GROWTH = 32,
};

/* Static data is a root of the collector, so what the region points to stays alive. */
static _Alignas(GRANULE) char region[REGION_BYTES];
Region memory_room = {region, region};

static void *free_lists[LARGEST_LISTED / GRANULE + 1];

/* Starting the collector would take a quarter of a short run, so the first objects are put here,
 * for good. */
static _Alignas(GRANULE) char early[EARLY_BYTES];
static size_t early_used;
static bool collector_started;

/* libgc's own kind pads each object by a byte, which turns a 32-byte term into 48. */
static int unpadded_kind;

static size_t heap_limit = SIZE_MAX;
static bool collected_early;
static bool is_waiting_longer;
static size_t kept_before, regions_ended; /* by the last collection, and since */

/* A large heap spends much of its time on page faults, which huge pages mostly save. */
static void prefer_huge_pages(GC_word heap_bytes) {
    if (heap_bytes < LARGE_HEAP) return;
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t first = (uintptr_t)GC_least_plausible_heap_addr / page * page;
    madvise((void *)first, (uintptr_t)GC_greatest_plausible_heap_addr - first, MADV_HUGEPAGE);
}

static size_t bytes_in_use(void) { return GC_get_heap_size() - GC_get_free_bytes(); }

/* A collection is in vain if most of what is new survives it. The program is then building
 * something large, and to mark that again soon would free as little. But where garbage gathers
 * slowly, a full heap is the work of one large case, and should grow by no more than that needs. */
static void pace_collections(size_t allocated) {
    bool in_vain = bytes_in_use() > kept_before + allocated / 2;
    is_waiting_longer = in_vain && BYTES_AFTER_A_VAIN_COLLECTION <= heap_limit / 8;
    GC_set_min_bytes_allocd(is_waiting_longer ? BYTES_AFTER_A_VAIN_COLLECTION
                                              : BYTES_BETWEEN_COLLECTIONS);
    GC_set_free_space_divisor(regions_ended >= MANY_REGIONS ? SLOW_GROWTH : FAST_GROWTH);
    kept_before = bytes_in_use();
    regions_ended = 0;
}

/* What was being built has most likely ended with its region. And garbage that gathers slowly, over
 * many regions, is cheap to collect early: left alone, it makes a long run's heap creep upward. */
static bool has_waited_long_enough(void) {
    if (regions_ended >= MANY_REGIONS)
        return GC_get_bytes_since_gc() >= BYTES_AFTER_MANY_REGIONS + kept_before / 4;
    return is_waiting_longer && regions_ended > 0 &&
           GC_get_bytes_since_gc() >= BYTES_BETWEEN_COLLECTIONS;
}

static void note_collection(GC_EventType event) {
    static size_t allocated;
    if (event == GC_EVENT_MARK_START) allocated = GC_get_bytes_since_gc();
    if (event != GC_EVENT_RECLAIM_END) return;
    collected_early = allocated < heap_limit / 4;
    pace_collections(allocated);
}

/* Near its limit the collector would run again and again, to free a little less each time. */
static bool is_thrashing(void) {
    if (!collected_early) return false;
    collected_early = false;
    return bytes_in_use() > heap_limit / 8 * 7;
}

void memory_start(void) {
    if (collector_started) return;
    collector_started = true;
    GC_set_dont_precollect(1); /* a first collection would find nothing */
    GC_INIT();
    GC_expand_hp(FIRST_HEAP); /* for the same reason: it collects before it first grows */
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
    GC_set_free_space_divisor(FAST_GROWTH);
    GC_set_on_collection_event(note_collection);
    GC_set_on_heap_resize(prefer_huge_pages);
    unpadded_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
    GC_set_max_heap_size(heap_limit);
}

void memory_set_limit(size_t bytes) {
    heap_limit = bytes;
    if (collector_started) GC_set_max_heap_size(bytes);
}

void memory_set_stack_bottom(void *bottom) {
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = bottom});
}

/* The first object that does not fit starts the collector. */
static bool comes_early(size_t bytes) {
    if (!collector_started && bytes >= EARLY_BYTES - early_used) memory_start();
    return !collector_started;
}

static void *from_early(size_t bytes) {
    void *object = early + early_used;
    early_used += (bytes + GRANULE - 1) / GRANULE * GRANULE;
    return object;
}

/* libgc's own retries would not do: once it has run out, it never collects on a failure again. */
static void *from_collector(void *(*allocate)(size_t), size_t bytes) {
    if (has_waited_long_enough()) GC_gcollect();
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
    if (comes_early(bytes)) return from_early(bytes);
    if (bytes == 0 || bytes > LARGEST_LISTED) return from_collector(GC_malloc, bytes);
    size_t granules = (bytes + GRANULE - 1) / GRANULE;
    void **list = &free_lists[granules];
    void **object = *list ? *list : from_collector(new_free_list, granules * GRANULE);
    *list = *object;
    *object = NULL;
    return object;
}

void *memory_alloc_bytes(size_t bytes) {
    if (bytes <= LARGEST_LISTED) return memory_alloc(bytes);
    return comes_early(bytes) ? from_early(bytes) : from_collector(GC_malloc_atomic, bytes);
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
    regions_ended += mark.next == mark.end;
    memory_room = mark;
}

#endif
