#include "semantics/range.h"

#include <math.h>

/* Well within the 53 bits of a double: a result that was rounded is past this, and is dropped. */
enum { EXACT_BITS = 48 };
static const double largest = (double)((int64_t)1 << EXACT_BITS);

static Range between(double low, double high) {
    return (Range){low < -largest ? -INFINITY : fmin(low, largest),
                   high > largest ? INFINITY : fmax(high, -largest)};
}

Range range_of(Int n) {
    double value = int_is_small(n) ? (double)int_small_value(n) : int_sign(n) * 2 * largest;
    return between(value, value);
}

Range range_widen(Range old, Range next) {
    return (Range){next.low < old.low ? -INFINITY : old.low,
                   next.high > old.high ? INFINITY : old.high};
}

/* An infinity stands for integers, so 0 times it is 0. */
static double times(double left, double right) {
    return left == 0 || right == 0 ? 0 : left * right;
}

static Range product(Range left, Range right) {
    double a = times(left.low, right.low), b = times(left.low, right.high);
    double c = times(left.high, right.low), d = times(left.high, right.high);
    return between(fmin(fmin(a, b), fmin(c, d)), fmax(fmax(a, b), fmax(c, d)));
}

static Range quotient(Range left, Range right) {
    if (range_is_single(left) && range_is_single(right))
        return range_of(int_of((int64_t)left.low / (int64_t)right.low));
    /* It lies between 0 and the dividend, or the dividend negated. */
    return product(left, right.low > 0 ? (Range){0, 1} : (Range){-1, 0});
}

Range range_apply(Op op, Range left, Range right) {
    switch (op) {
    case OP_ADD: return between(left.low + right.low, left.high + right.high);
    case OP_SUB: return between(left.low - right.high, left.high - right.low);
    case OP_MUL: return product(left, right);
    default: return quotient(left, right);
    }
}
