/* The integers of the denotational prover. */
#include "props/intervals.h"
#include "semantics/typed/domain/bound.h"

static Interval boxed(Value value) { return memcpy(NEW_ARRAY(Value, 1), &value, sizeof value); }
static Value unboxed(Interval interval) { return *(const Value *)interval; }

static Meta *ample(void) { return NEW(Meta, .run = NEW(Run, .fuel = SEMANTICS_EVAL_FUEL)); }

static Interval exact(Int n) { return boxed(value_int(n)); }

static Interval apply_op(Op op, Interval left, Interval right) {
    return boxed(bound_arith(ample(), op, unboxed(left), unboxed(right)));
}

static Interval widen(Interval old, Interval next) {
    return boxed(bound_widen(unboxed(old), unboxed(next)));
}

static Interval cond(Interval test, Interval if_zero, Interval otherwise) {
    Value bound = is_bound(unboxed(test)) ? unboxed(test) : any;
    return boxed(bound_cond(ample(), bound, unboxed(if_zero), unboxed(otherwise)));
}

static bool covers(Interval whole, Interval part) {
    return bound_covers(unboxed(whole), unboxed(part));
}

static bool has(Interval interval, Int n) {
    Value bound = unboxed(interval);
    if (bound.kind == VALUE_INT) return int_equal(bound.num, n);
    if (bound.kind == VALUE_RANGE) return is_between(bound.range->low, n, bound.range->high);
    return bound.kind == VALUE_ANY;
}

static const Intervals bounds = {exact, apply_op, widen, cond, covers, has};

const Property typed_bound_properties[] = {
    {"typed/prover-intervals/denotational", INTERVALS(DIALECT_LAZY, &bounds)},
    {0},
};
