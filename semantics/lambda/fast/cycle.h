/* Proofs that head reduction goes round in a circle, for the loops that flow.h blurs.
 *
 * A redex that comes back to the head, before any argument outside it has been taken, does so for
 * ever. Graphs are compared as the trees that they stand for. */
#pragma once

#include "semantics/lambda/fast/heap.h"

enum { CYCLE_LARGEST_REDEX = 128 };

typedef struct {
    Ref nodes[CYCLE_LARGEST_REDEX]; /* in preorder, with 0 for an application */
    size_t count;                   /* 0 if it is too large */
} Snapshot;

/* A zeroed one is watching nothing. */
typedef struct {
    Snapshot redex;
    size_t outer_arguments, steps;
} Watch;

/* To be called before each of a run of steps. True if the watched redex has come back. */
bool cycle_step(Watch *watch, const Compiled *compiled, const Heap *heap, size_t spine_length);
