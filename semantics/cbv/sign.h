/* What the provers of this dialect ask of a range of integers. */
#pragma once

#include "semantics/range.h"

#include <math.h>

static inline bool range_has_zero(Range range) { return range.low <= 0 && 0 <= range.high; }
static inline bool range_has_nonzero(Range range) { return range.low != 0 || range.high != 0; }

/* Keeps only the sign of what lies beyond ±bound, which leaves finitely many ranges. */
static inline Range range_blur(Range range, double bound) {
    return (Range){range.low < -bound ? -INFINITY : fmin(range.low, bound + 1),
                   range.high > bound ? INFINITY : fmax(range.high, -bound - 1)};
}
