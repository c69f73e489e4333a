/* The cells of nbe-fast, and their copying collector (Cheney's).
 *
 * Nearly every cell dies young, so the heap stays small enough for the cache until the live graph
 * outgrows it. Both halves are blocks of the ordinary heap, and count toward its limit. */
#pragma once

#include "semantics/lambda/fast/graph.h"

/* A subterm whose normal form is still to be read. */
typedef struct {
    Ref term;
    uint32_t level; /* of the next binder */
    uint32_t depth; /* in the Böhm tree */
} Pending;

/* An application on the way from a term down to its head. */
typedef struct {
    Cell *cell;
    Ref arg;
} Link;

typedef struct {
    Cell *cells, *spare;
    size_t used, capacity;
    Link *spine; /* room for the longest, since the graph has no cycles */
} Heap;

/* Keeps what the roots reach, and leaves room for `needed` more cells. A zeroed heap is empty. */
void heap_collect(Heap *heap, Pending *roots, size_t root_count, size_t needed);
