/* Ranges of integers, for the provers of divergence. */
#pragma once

#include "syntax/integer.h"

/* From `low` to `high`. An end is an infinity, or an integer small enough to be exact. */
typedef struct {
    double low, high;
} Range;

Range range_of(Int n);

static inline bool range_is_single(Range range) { return range.low == range.high; }

static inline bool range_covers(Range whole, Range part) {
    return whole.low <= part.low && part.high <= whole.high;
}

static inline bool range_overlaps(Range left, Range right) {
    return left.low <= right.high && right.low <= left.high;
}

/* Covers both. An end of `old` that has to move goes to infinity, so that chains are short. */
Range range_widen(Range old, Range next);

/* Covers `a op b` for each a in `left` and b in `right`. Not for OP_EQUAL, nor for a divisor that
 * may be zero. */
Range range_apply(Op op, Range left, Range right);
