/* range.c, which the provers of `pcf` and `cbv` share, so that no comparison would see its faults.
 */
#include "props/intervals.h"
#include "semantics/cbv/sign.h"
#include "syntax/support/memory.h"

static Interval boxed(Range range) { return NEW(Range, range.low, range.high); }
static Range unboxed(Interval interval) { return *(const Range *)interval; }

static Interval exact(Int n) { return boxed(range_of(n)); }

static Interval arith(Op op, Interval left, Interval right) {
    if (op == OP_EQUAL || (op == OP_DIV && range_overlaps(unboxed(right), (Range){0, 0})))
        return NULL;
    return boxed(range_apply(op, unboxed(left), unboxed(right)));
}

static Interval widen(Interval old, Interval next) {
    return boxed(range_widen(unboxed(old), unboxed(next)));
}

/* The hull of the branches that may be taken, blurred as the finder would. */
static Interval cond(Interval test, Interval if_zero, Interval otherwise) {
    Range a = unboxed(range_has_zero(unboxed(test)) ? if_zero : otherwise);
    Range b = unboxed(range_has_nonzero(unboxed(test)) ? otherwise : if_zero);
    Range hull = {fmin(a.low, b.low), fmax(a.high, b.high)};
    return boxed(range_is_single(hull) ? range_blur(hull, 1) : hull);
}

static bool covers(Interval whole, Interval part) {
    return range_covers(unboxed(whole), unboxed(part));
}

static bool has(Interval range, Int n) {
    return is_between(unboxed(range).low, n, unboxed(range).high);
}

static const Intervals ranges = {exact, arith, widen, cond, covers, has};

const Property range_properties[] = {
    {"cross/shared/ranges", INTERVALS(DIALECT_PCF, &ranges)},
    {0},
};
