#include "semantics/typed/estimate.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { LONGEST_EXACT_BITS = 512 };

const struct Estimate estimate_any = {.kind = ESTIMATE_ANY};

Estimate estimate_number(Int number) {
    return NEW(struct Estimate, .kind = ESTIMATE_NUMBER, .number = number);
}

Estimate estimate_pair(Estimate first, Estimate second) {
    return NEW(struct Estimate, .kind = ESTIMATE_PAIR, .first = first, .second = second);
}

Estimate estimate_term(const Term *term, Substitution substitution) {
    return NEW(struct Estimate, .kind = ESTIMATE_TERM, .term = term, .substitution = substitution);
}

static Estimate estimate_range(Range range) {
    return NEW(struct Estimate, .kind = ESTIMATE_RANGE, .range = range);
}

static Estimate estimate_offset(Int number) {
    return NEW(struct Estimate, .kind = ESTIMATE_OFFSET, .number = number);
}

static int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }
static int64_t clamp(int64_t n) { return greater(-RANGE_EDGE, lesser(n, RANGE_EDGE)); }

static Range range_of(Estimate estimate) {
    if (estimate->kind == ESTIMATE_RANGE) return estimate->range;
    if (estimate->kind != ESTIMATE_NUMBER) return (Range){-RANGE_EDGE, RANGE_EDGE, true, true};
    Int n = estimate->number;
    int64_t place = int_is_small(n) ? clamp(int_small_value(n)) : int_sign(n) * RANGE_EDGE;
    bool odd = int_is_odd(n);
    return (Range){place, place, !odd, odd};
}

static Range range_add(Range a, Range b) {
    return (Range){lesser(a.low, b.low) == -RANGE_EDGE ? -RANGE_EDGE : clamp(a.low + b.low),
                   greater(a.high, b.high) == RANGE_EDGE ? RANGE_EDGE : clamp(a.high + b.high),
                   .even = (a.even && b.even) || (a.odd && b.odd),
                   .odd = (a.even && b.odd) || (a.odd && b.even)};
}

static Range range_negate(Range a) { return (Range){-a.high, -a.low, a.even, a.odd}; }

static Range range_multiply(Range a, Range b) {
    int64_t ll = a.low * b.low, lh = a.low * b.high, hl = a.high * b.low, hh = a.high * b.high;
    return (Range){clamp(lesser(lesser(ll, lh), lesser(hl, hh))),
                   clamp(greater(greater(ll, lh), greater(hl, hh))), .even = a.even || b.even,
                   .odd = a.odd && b.odd};
}

static bool range_covers(Range wide, Range narrow) {
    return wide.low <= narrow.low && narrow.high <= wide.high && wide.even >= narrow.even &&
           wide.odd >= narrow.odd;
}

/* A bound that moves goes as far as it can without changing its sign, which is what `if` tests. */
static int64_t widen_high(int64_t old, int64_t next) {
    return next <= old ? old : next < 0 ? -1 : next == 0 ? 0 : RANGE_EDGE;
}

static Range range_widen(Range old, Range next) {
    return (Range){-widen_high(-old.low, -next.low), widen_high(old.high, next.high),
                   old.even || next.even, old.odd || next.odd};
}

static bool is_exact(Estimate estimate) {
    return estimate->kind == ESTIMATE_NUMBER &&
           (int_is_small(estimate->number) || int_bits(estimate->number) <= LONGEST_EXACT_BITS);
}

/* A sum or a difference in which s stands once, or cancels. NULL for any other. */
static Estimate offset_arith(Op op, Estimate left, Estimate right) {
    bool in_left = left->kind == ESTIMATE_OFFSET, in_right = right->kind == ESTIMATE_OFFSET;
    if (op == OP_MUL || !(in_left || is_exact(left)) || !(in_right || is_exact(right))) return NULL;
    int times_s = in_left + (op == OP_SUB ? -in_right : in_right);
    if (times_s != 0 && times_s != 1) return NULL;
    return (times_s ? estimate_offset
                    : estimate_number)(int_apply(op, left->number, right->number));
}

Estimate estimate_arith(Op op, Estimate left, Estimate right) {
    if (is_exact(left) && is_exact(right))
        return estimate_number(int_apply(op, left->number, right->number));
    Estimate offset = offset_arith(op, left, right);
    if (offset) return offset;
    Range a = range_of(left), b = range_of(right);
    if (op == OP_MUL) return estimate_range(range_multiply(a, b));
    return estimate_range(range_add(a, op == OP_SUB ? range_negate(b) : b));
}

bool estimate_may_be_zero(Estimate estimate) {
    return range_covers(range_of(estimate), (Range){.even = true});
}

bool estimate_may_be_nonzero(Estimate estimate) {
    Range range = range_of(estimate);
    return range.low != 0 || range.high != 0;
}

Estimate substitution_find(int64_t *budget, Substitution substitution, Name name) {
    for (unsigned passed = 1; substitution; substitution = substitution->rest, passed++) {
        if (substitution->name == name) return substitution->estimate;
        if (passed % 16 == 0 && --*budget < 0) break;
    }
    return &estimate_any;
}

static bool is_integer(Estimate estimate) {
    return estimate->kind == ESTIMATE_NUMBER || estimate->kind == ESTIMATE_RANGE;
}

/* The next entry that the term reads, given the names of those before it. */
static Substitution next_read(int64_t *budget, Substitution entry, NameSet *unread) {
    if (names_empty(*unread)) return NULL;
    for (unsigned passed = 1; entry && !names_have(*unread, entry->name); passed++) {
        entry = entry->rest;
        *budget -= passed % 16 == 0;
    }
    if (entry) *unread = names_remove(*unread, entry->name);
    return entry;
}

static bool instances_cover(int64_t *budget, Estimate wide, Estimate narrow) {
    if (wide->term != narrow->term) return false;
    if (wide->substitution == narrow->substitution) return true;
    NameSet unread = wide->term->free;
    for (Substitution entry = wide->substitution; (entry = next_read(budget, entry, &unread));)
        if (!estimate_covers(budget, entry->estimate,
                             substitution_find(budget, narrow->substitution, entry->name)))
            return false;
    return true;
}

bool estimate_covers(int64_t *budget, Estimate wide, Estimate narrow) {
    if (wide == narrow || !narrow) return true;
    stack_check();
    if (!wide || --*budget < 0) return false;
    switch (wide->kind) {
    case ESTIMATE_ANY: return true;
    case ESTIMATE_NUMBER:
        return narrow->kind == ESTIMATE_NUMBER && int_equal(wide->number, narrow->number);
    case ESTIMATE_OFFSET:
        return narrow->kind == ESTIMATE_OFFSET && int_equal(narrow->number, wide->number);
    case ESTIMATE_RANGE: return range_covers(wide->range, range_of(narrow));
    case ESTIMATE_PAIR:
        return narrow->kind == ESTIMATE_PAIR &&
               estimate_covers(budget, wide->first, narrow->first) &&
               estimate_covers(budget, wide->second, narrow->second);
    case ESTIMATE_TERM:
        return narrow->kind == ESTIMATE_TERM && instances_cover(budget, wide, narrow);
    }
    return false;
}

static Estimate widen_instances(int64_t *budget, Estimate old, Estimate next) {
    Substitution both = NULL;
    NameSet unread = old->term->free;
    for (Substitution entry = old->substitution; (entry = next_read(budget, entry, &unread));) {
        Estimate other = substitution_find(budget, next->substitution, entry->name);
        both = NEW(struct Substitution, both, entry->name,
                   estimate_widen(budget, entry->estimate, other));
    }
    return estimate_term(old->term, both);
}

Estimate estimate_widen(int64_t *budget, Estimate old, Estimate next) {
    if (old == next || !old || !next) return old ? old : next;
    stack_check();
    if (--*budget < 0) return &estimate_any;
    if (is_integer(old) || is_integer(next))
        return estimate_covers(budget, old, next)
                   ? old
                   : estimate_range(range_widen(range_of(old), range_of(next)));
    if (old->kind == ESTIMATE_PAIR && next->kind == ESTIMATE_PAIR) {
        Estimate first = estimate_widen(budget, old->first, next->first);
        return estimate_pair(first, estimate_widen(budget, old->second, next->second));
    }
    if (old->kind == ESTIMATE_TERM && next->kind == ESTIMATE_TERM && old->term == next->term)
        return widen_instances(budget, old, next);
    return &estimate_any;
}

Estimate estimate_widen_in_step(int64_t *budget, Estimate old, Estimate next, Counters *counters,
                                bool ahead) {
    stack_check();
    if (old == next || !old || !next || --*budget < 0) return estimate_widen(budget, old, next);
    if (is_exact(old) && is_exact(next) && !int_equal(old->number, next->number)) {
        Int step = int_apply(OP_SUB, next->number, old->number);
        if (counters->count == 0) counters->step = step;
        if (int_equal(step, counters->step)) {
            counters->count++;
            return estimate_offset(ahead ? int_apply(OP_ADD, next->number, step) : next->number);
        }
    }
    if (old->kind == ESTIMATE_PAIR && next->kind == ESTIMATE_PAIR) {
        Estimate first = estimate_widen_in_step(budget, old->first, next->first, counters, ahead);
        return estimate_pair(
            first, estimate_widen_in_step(budget, old->second, next->second, counters, ahead));
    }
    if (old->kind != ESTIMATE_TERM || next->kind != ESTIMATE_TERM || old->term != next->term)
        return estimate_widen(budget, old, next);
    Substitution both = NULL;
    NameSet unread = old->term->free;
    for (Substitution entry = old->substitution; (entry = next_read(budget, entry, &unread));) {
        Estimate other = substitution_find(budget, next->substitution, entry->name);
        both = NEW(struct Substitution, both, entry->name,
                   estimate_widen_in_step(budget, entry->estimate, other, counters, ahead));
    }
    return estimate_term(old->term, both);
}
