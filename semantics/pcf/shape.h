/* Sets of closed PCF terms, as the divergence prover describes them.
 *
 * Every shape also holds the terms that diverge, so it says what a term gives if it gives
 * anything. Only SHAPE_DELAYED and SHAPE_ANY_TERM may hold a term that gets stuck. */
#pragma once

#include "semantics/range.h"
#include "semantics/run.h"

typedef enum {
    SHAPE_NOTHING, /* only terms that diverge */
    SHAPE_NUM,
    SHAPE_BOOL,
    SHAPE_PAIR,
    SHAPE_LAM,
    SHAPE_ANY_VALUE,
    SHAPE_DELAYED, /* a term that is not evaluated yet */
    SHAPE_ANY_TERM,
} ShapeKind;

typedef struct Shape Shape;

typedef struct Bindings {
    Name name;
    const Shape *shape;
    const struct Bindings *rest;
} Bindings;

struct Shape {
    ShapeKind kind;
    union {
        Range range; /* of a number, or of a truth value as 0 or 1 */
        struct {
            const Shape *first, *second;
        };
        struct { /* of a λ or a delayed term: each free variable is bound once, and no other */
            const Term *term;
            const Bindings *bindings;
        };
    };
};

extern const Shape shape_nothing;

const Shape *shape_lookup(const Bindings *bindings, Name name);

/* The functions below pay for their work from `run`, and so may escape. */

/* A SHAPE_LAM or a SHAPE_DELAYED. */
const Shape *shape_closure(Run *run, ShapeKind kind, const Term *term, const Bindings *bindings);

/* True only if every term of `part` is one of `whole`. */
bool shape_covers(Run *run, const Shape *whole, const Shape *part);

/* Covers both, and forgets whatever differs between them. */
const Shape *shape_widen(Run *run, const Shape *old, const Shape *next);
