/* The integers of the operational prover. */
#include "props/intervals.h"
#include "semantics/typed/estimate.h"

#include <math.h>

enum { BUDGET = 100 };

static Interval exact(Int n) { return estimate_number(n); }

static Interval arith(Op op, Interval left, Interval right) {
    return estimate_arith(op, left, right);
}

static Interval widen(Interval old, Interval next) {
    return estimate_widen(&(int64_t){BUDGET}, old, next);
}

static Interval cond(Interval test, Interval if_zero, Interval otherwise) {
    return widen(estimate_may_be_zero(test) ? if_zero : otherwise,
                 estimate_may_be_nonzero(test) ? otherwise : if_zero);
}

static bool covers(Interval whole, Interval part) {
    return estimate_covers(&(int64_t){BUDGET}, whole, part);
}

static bool has(Interval interval, Int n) {
    Estimate estimate = interval;
    if (estimate->kind == ESTIMATE_NUMBER) return int_equal(estimate->number, n);
    if (estimate->kind != ESTIMATE_RANGE) return estimate->kind == ESTIMATE_ANY;
    Range range = estimate->range;
    return (int_is_odd(n) ? range.odd : range.even) &&
           is_between(range.low == -RANGE_EDGE ? -INFINITY : (double)range.low, n,
                      range.high == RANGE_EDGE ? INFINITY : (double)range.high);
}

static const Intervals estimates = {exact, arith, widen, cond, covers, has};

const Property typed_estimate_properties[] = {
    {"typed/prover-intervals/operational", INTERVALS(DIALECT_LAZY, &estimates)},
    {0},
};
