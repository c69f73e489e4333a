/* What nbe-fast works on: a graph of applications, over combinators compiled from the term.
 *
 * Each run of λs is lifted to a combinator that takes the variables that it captures as extra
 * first arguments. So the one kind of heap cell, an application, serves as thunk, closure, partial
 * application and neutral term, and there are no environments. */
#pragma once

#include "semantics/run.h"

/* A tag in the low bits, and above it an index. A cell's Ref is its offset in bytes. */
typedef uint32_t Ref;

typedef enum {
    REF_CELL,
    REF_COMBINATOR,
    REF_VARIABLE,    /* by de Bruijn level; the free variables come first */
    REF_INDIRECTION, /* only as a cell's `fun`: the cell stands for its `arg` */
    REF_MOVED,       /* the same, during a collection */
} RefTag;

enum { REF_TAG_BITS = 3, REF_MAX_INDEX = (1 << (32 - REF_TAG_BITS)) - 1 };

static inline RefTag ref_tag(Ref ref) { return ref & ((1U << REF_TAG_BITS) - 1); }
static inline size_t ref_index(Ref ref) { return ref >> REF_TAG_BITS; }
static inline Ref ref_of(RefTag tag, size_t index) { return (Ref)(index << REF_TAG_BITS) | tag; }

typedef struct {
    Ref fun, arg;
} Cell;

static inline Cell *cell_at(Cell *cells, Ref ref) { return (Cell *)((char *)cells + ref); }

static inline Ref cell_ref(const Cell *cells, const Cell *cell) {
    return (Ref)((const char *)cell - (const char *)cells);
}

/* Where a combinator's body gets a Ref: `offset` plus what is in a slot of the spine, which needs
 * no branch. Slot -k has the k-th argument, and two more are filled in above the top. */
typedef struct {
    int32_t slot;
    Ref offset;
} Origin;

enum {
    SLOT_CONSTANT, /* holds 0 */
    SLOT_NEW,      /* the first of the cells that the body makes */
    SLOTS_ABOVE_TOP,
};

typedef struct {
    Origin fun, arg;
} Pattern;

typedef struct {
    uint32_t arity, cell_count;
    int64_t cost;         /* in fuel */
    const Pattern *cells; /* each refers only to earlier ones */
    Pattern root;         /* overwrites the redex */
} Combinator;

typedef struct {
    VEC(Combinator) combinators;
    Names free;
    Ref main; /* takes one argument, which it ignores */
} Compiled;

Compiled graph_compile(Run *run, const Term *term);

/* The end of a chain of indirections, which is shortened on the way. */
static inline Ref graph_resolve(Cell *cells, Ref ref) {
    while (ref_tag(ref) == REF_CELL && cell_at(cells, ref)->fun == REF_INDIRECTION) {
        Cell *link = cell_at(cells, ref);
        ref = link->arg;
        if (ref_tag(ref) == REF_CELL && cell_at(cells, ref)->fun == REF_INDIRECTION)
            ref = link->arg = cell_at(cells, ref)->arg;
    }
    return ref;
}
