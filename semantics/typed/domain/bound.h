/* Upper bounds on elements, with which one calculation speaks of infinitely many arguments.
 *
 * Inside a proof every value is such a bound: it stands for itself and all that is less defined.
 * A range stands for its integers, and `any` for every element. So a result of ⊥ is exact. */
#pragma once

#include "semantics/typed/domain/value.h"

typedef struct Range {
    double low, high; /* whole numbers, or infinite */
} Range;

static inline bool is_bound(Value value) { return value.kind >= VALUE_RANGE; }

Value bound_arith(Meta *meta, Op op, Value left, Value right);

/* left op_⊥ right, of two values that are defined. */
static inline Value arith(Meta *meta, Op op, Value left, Value right) {
    if (meta->proof) return bound_arith(meta, op, left, right);
    return value_int(run_arith(meta->run, op, left.num, right.num));
}

/* Cond, for a test that is only a bound. */
Value bound_cond(Meta *meta, Value test, Value if_zero, Value otherwise);

/* Whether `bound` stands for all that `value` does. Neither has delayed parts. */
bool bound_covers(Value bound, Value value);

/* A bound on both, coarse enough that repeated widening soon stops changing. */
Value bound_widen(Value older, Value newer);

/* How far the first integer to change has moved, and how many have moved as far. */
typedef struct {
    bool taken; /* whether they are wanted a stride further on */
    Int length;
    size_t counters;
} Stride;

/* The same, but each such counter becomes s + its newer value. */
Value bound_widen_in_step(Value older, Value newer, Stride *stride);

const char *range_show(const Range *range);
