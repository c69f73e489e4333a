/* What the rules of PCF ask of a canonical form. PCF is untyped, so a premise may give the wrong
 * kind of one, and then no rule applies. */
#pragma once

#include "semantics/derivation.h"

/* Matches a premise's result against the pattern in the rule, such as (c Y) or (ab P). */
static inline const Term *matching(TermKind kind, const Term *canonical) {
    if (canonical->kind != kind) escape(ESCAPE_STUCK);
    return canonical;
}

/* `left op right` on numerals: a truth value for `=`, and stuck on a division by zero. */
static inline const Term *primitive(Goal goal, Op op, const Term *left, const Term *right) {
    if (op == OP_EQUAL) return term_bool(int_equal(left->num, right->num));
    if (op == OP_DIV && int_is_zero(right->num)) escape(ESCAPE_STUCK);
    return goal_arith(goal, op, left, right);
}
