#include "semantics/typed/domain/bound.h"

#include <math.h>

/* Bounds are loosened to this, so that a sum of two is exact and a product is exact or beyond it.
 */
static const double LARGEST_BOUND = 0x1p40;

/* Integers past this become ranges, so that an argument that nobody needs cannot be costly. */
enum { MOST_EXACT_BITS = 1024 };

/* No bound is ever a NaN, so these need not be calls of fmin and fmax. */
static double lesser(double a, double b) { return a < b ? a : b; }
static double greater(double a, double b) { return a > b ? a : b; }

static Range loosened(double low, double high) {
    return (Range){low < -LARGEST_BOUND ? -INFINITY : lesser(low, LARGEST_BOUND),
                   high > LARGEST_BOUND ? INFINITY : greater(high, -LARGEST_BOUND)};
}

static Range range_of(Value value) {
    if (value.kind == VALUE_RANGE) return *value.range;
    if (value.kind != VALUE_INT) return (Range){-INFINITY, INFINITY};
    double n = int_is_small(value.num) ? (double)int_small_value(value.num)
                                       : int_sign(value.num) * 2 * LARGEST_BOUND;
    return loosened(n, n);
}

static Value value_range(double low, double high) {
    Range range = loosened(low, high);
    if (range.low == range.high) return value_int(int_of((int64_t)range.low));
    return (Value){VALUE_RANGE, .range = NEW(Range, range.low, range.high)};
}

static bool is_number(Value value) { return value.kind == VALUE_INT || value.kind == VALUE_RANGE; }

static bool is_modest_int(Value value) {
    return value.kind == VALUE_INT &&
           (int_is_small(value.num) || int_bits(value.num) <= MOST_EXACT_BITS);
}

static double times(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }

Value bound_arith(Meta *meta, Op op, Value left, Value right) {
    if (is_modest_int(left) && is_modest_int(right))
        return value_int(run_arith(meta->run, op, left.num, right.num));
    if (left.kind == VALUE_OFFSET && right.kind == VALUE_OFFSET && op == OP_SUB)
        return value_int(run_arith(meta->run, op, left.num, right.num));
    if ((left.kind == VALUE_OFFSET && is_modest_int(right) && op != OP_MUL) ||
        (is_modest_int(left) && right.kind == VALUE_OFFSET && op == OP_ADD))
        return (Value){VALUE_OFFSET, .num = run_arith(meta->run, op, left.num, right.num)};
    Range a = range_of(left), b = range_of(right);
    if (op == OP_ADD) return value_range(a.low + b.low, a.high + b.high);
    if (op == OP_SUB) return value_range(a.low - b.high, a.high - b.low);
    double ll = times(a.low, b.low), lh = times(a.low, b.high);
    double hl = times(a.high, b.low), hh = times(a.high, b.high);
    return value_range(lesser(lesser(ll, lh), lesser(hl, hh)),
                       greater(greater(ll, lh), greater(hl, hh)));
}

static Value join(Value left, Value right);

typedef struct {
    Function function;
    Value left, right;
} JoinedFunction;

static Value apply_both(Meta *meta, const Function *self, Value argument) {
    const JoinedFunction *joined = (const JoinedFunction *)self;
    run_step(meta->run);
    Value left = apply(meta, joined->left, argument);
    return left.kind == VALUE_ANY ? any : join(left, apply(meta, joined->right, argument));
}

typedef struct {
    Delayed delayed;
    Value left, right;
} JoinedPart;

static Value force_both(Meta *meta, const Delayed *self) {
    const JoinedPart *joined = (const JoinedPart *)self;
    run_step(meta->run);
    Value left = force(meta, joined->left);
    return join(left, force(meta, joined->right));
}

static Value join_later(Value left, Value right) {
    return value_delayed(&NEW(JoinedPart, {.compute = force_both}, left, right)->delayed);
}

static Value join(Value left, Value right) {
    if (!is_defined(left)) return right;
    if (!is_defined(right)) return left;
    if (is_number(left) && is_number(right)) {
        Range a = range_of(left), b = range_of(right);
        return value_range(lesser(a.low, b.low), greater(a.high, b.high));
    }
    if (left.kind == VALUE_FUN && right.kind == VALUE_FUN)
        return value_fun(&NEW(JoinedFunction, {.code = apply_both}, left, right)->function);
    if (left.kind == VALUE_PAIR && right.kind == VALUE_PAIR)
        return value_pair(join_later(left.pair->first, right.pair->first),
                          join_later(left.pair->second, right.pair->second));
    return any;
}

Value bound_cond(Meta *meta, Value test, Value if_zero, Value otherwise) {
    Range range = range_of(test);
    if (range.low > 0 || range.high < 0) return force(meta, otherwise);
    Value taken = force(meta, if_zero);
    return taken.kind == VALUE_ANY ? any : join(taken, force(meta, otherwise));
}

static bool same_function(const Function *a, const Function *b) {
    return a == b || (a->term && a->term == b->term && a->code == b->code &&
                      (a->env == b->env || term_is_closed(a->term)));
}

bool bound_covers(Value bound, Value value) {
    if (!is_defined(value)) return true;
    switch (bound.kind) {
    case VALUE_INT: return value.kind == VALUE_INT && int_equal(bound.num, value.num);
    case VALUE_OFFSET: return value.kind == VALUE_OFFSET && int_equal(value.num, bound.num);
    case VALUE_RANGE: {
        Range range = range_of(value);
        return bound.range->low <= range.low && range.high <= bound.range->high;
    }
    case VALUE_PAIR:
        return value.kind == VALUE_PAIR && bound_covers(bound.pair->first, value.pair->first) &&
               bound_covers(bound.pair->second, value.pair->second);
    case VALUE_FUN: return value.kind == VALUE_FUN && same_function(bound.fun, value.fun);
    default: return bound.kind == VALUE_ANY;
    }
}

Value bound_widen(Value older, Value newer) {
    if (bound_covers(older, newer)) return older;
    if (!is_defined(older)) return newer;
    if (is_number(older) && is_number(newer)) {
        Range a = range_of(older), b = range_of(newer);
        return value_range(b.low < a.low ? -INFINITY : a.low, b.high > a.high ? INFINITY : a.high);
    }
    if (older.kind != VALUE_PAIR || newer.kind != VALUE_PAIR) return any;
    return value_pair(bound_widen(older.pair->first, newer.pair->first),
                      bound_widen(older.pair->second, newer.pair->second));
}

Value bound_widen_in_step(Value older, Value newer, Stride *stride) {
    if (older.kind == VALUE_PAIR && newer.kind == VALUE_PAIR) {
        Value first_part = bound_widen_in_step(older.pair->first, newer.pair->first, stride);
        return value_pair(first_part,
                          bound_widen_in_step(older.pair->second, newer.pair->second, stride));
    }
    if (!is_modest_int(older) || !is_modest_int(newer) || int_equal(older.num, newer.num))
        return bound_widen(older, newer);
    Int moved = int_apply(OP_SUB, newer.num, older.num);
    if (stride->counters > 0 && !int_equal(moved, stride->length)) return bound_widen(older, newer);
    stride->length = moved;
    stride->counters++;
    return (Value){VALUE_OFFSET,
                   .num = stride->taken ? int_apply(OP_ADD, newer.num, moved) : newer.num};
}

const char *range_show(const Range *range) {
    return text_format("<%s..%s>", isinf(range->low) ? "" : text_format("%.0f", range->low + 0.0),
                       isinf(range->high) ? "" : text_format("%.0f", range->high + 0.0));
}
