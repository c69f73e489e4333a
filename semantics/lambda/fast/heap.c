#include "semantics/lambda/fast/heap.h"

#include "syntax/support/memory.h"

enum {
    FIRST_CAPACITY = 32, /* so small that ordinary terms test the collector too */
    CACHED_CAPACITY = 1 << 11,
    EARLY_GROWTH = 8, /* each size on the way costs page faults */
    ROOM_PER_LIVE_CELL = 3,
};

static inline Ref evacuate(Cell *from, Cell *to, size_t *used, Ref ref) {
    ref = graph_resolve(from, ref);
    if (ref_tag(ref) != REF_CELL) return ref;
    Cell *cell = cell_at(from, ref);
    if (cell->fun != REF_MOVED) {
        to[*used] = *cell;
        *cell = (Cell){REF_MOVED, ref_of(REF_CELL, (*used)++)};
    }
    return cell->arg;
}

static void flip(Heap *heap, Pending *roots, size_t root_count) {
    Cell *from = heap->cells, *to = heap->spare;
    size_t used = 0;
    for (size_t i = 0; i < root_count; i++)
        roots[i].term = evacuate(from, to, &used, roots[i].term);
    for (size_t scanned = 0; scanned < used; scanned++) {
        to[scanned].fun = evacuate(from, to, &used, to[scanned].fun);
        to[scanned].arg = evacuate(from, to, &used, to[scanned].arg);
    }
    *heap = (Heap){to, from, used, heap->capacity, heap->spine};
}

static void grow(Heap *heap, size_t capacity) {
    if (capacity > REF_MAX_INDEX) escape(ESCAPE_MEMORY);
    heap->spare = NULL;
    heap->spine = NULL;
    Cell *cells = memory_alloc_bytes(capacity * sizeof(Cell));
    if (heap->used) memcpy(cells, heap->cells, heap->used * sizeof(Cell));
    heap->cells = cells;
    heap->capacity = capacity;
    heap->spine = memory_alloc_bytes((capacity + SLOTS_ABOVE_TOP) * sizeof(Link));
}

void heap_collect(Heap *heap, Pending *roots, size_t root_count, size_t needed) {
    if (heap->used) {
        if (!heap->spare) heap->spare = memory_alloc_bytes(heap->capacity * sizeof(Cell));
        flip(heap, roots, root_count);
    }
    size_t capacity = heap->capacity ? heap->capacity : FIRST_CAPACITY;
    if (heap->capacity && capacity < CACHED_CAPACITY) capacity *= EARLY_GROWTH;
    while (capacity < ROOM_PER_LIVE_CELL * heap->used + root_count + needed) capacity *= 2;
    if (capacity > heap->capacity) grow(heap, capacity);
}
