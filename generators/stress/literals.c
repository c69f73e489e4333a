/* Literals that differ from each other, make loops long, or lie at the edge of a word. */
#include "generators/stress/changes.h"

#include "generators/stress/parts.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

/* A variable that is looked up wrongly shows only if the two values differ. Loops keep their
 * literals, which make them end. */
const Term *stress_with_distinct_literals(Choices *choices, const Term *term, int64_t *next) {
    stack_check();
    if (term->kind == TERM_NUM && int_bits(term->num) <= 2 && choose_chance(choices, 75))
        return term_small((*next)++);
    if (term->kind == TERM_REC || term->kind == TERM_FIX || term->kind == TERM_SYSF_FIX)
        return term;
    for (size_t i = 0; i < term_arity(term); i++)
        term =
            term_with_child(term, i, stress_with_distinct_literals(choices, term->child[i], next));
    return term;
}

/* Some of the literals that are arguments count the rounds of a loop. */
const Term *stress_with_long_loop(Choices *choices, StressAim aim, const Term *term) {
    uint64_t most = stretched(choices, aim, 140);
    for (int tries = 0; tries < 30; tries++) {
        const Site *site = site_draw(choices, term);
        if (site->term->kind == TERM_NUM && site->parent && site->parent->term->kind == TERM_APP)
            return site_replace(site, draw_small(choices, 8, most));
    }
    return term;
}

static unsigned draw_width(Choices *choices) {
    static const uint8_t widths[] = {7, 8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64, 127, 128};
    return widths[choose(choices, COUNT_OF(widths))];
}

/* ±2^width, or one of its neighbours. */
static const Term *draw_edge(Choices *choices, unsigned width) {
    static const int8_t offsets[] = {0, 0, -1, 1};
    Int offset = int_of(offsets[choose(choices, COUNT_OF(offsets))]);
    Int n = int_apply(OP_ADD, int_power_of_two(width), offset);
    return term_num(choose_chance(choices, 50) ? int_negate(n) : n);
}

/* Literals at the edges of machine words and of doubles, in several places at once. */
const Term *stress_with_wide_literals(Choices *choices, const TermSpec *spec, const Term *term) {
    stack_check();
    if (term->kind == TERM_NUM && choose_chance(choices, 35)) {
        const Term *wide = draw_edge(choices, draw_width(choices));
        return spec_allows(spec, wide) ? wide : term;
    }
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, stress_with_wide_literals(choices, spec, term->child[i]));
    return term;
}

/* Operations that just cross an edge, added to the term. An overflow check may be wrong for one
 * pair of operands alone, such as the least integer and -1, which seldom meet by chance. */
const Term *stress_with_edge_operations(Choices *choices, const TermSpec *spec, const Term *term) {
    static const Op ops[] = {OP_ADD, OP_SUB, OP_MUL, OP_DIV};
    static const uint8_t words[] = {31, 63};
    static const int8_t steps[] = {-1, -1, 1, 0, 2, -2};
    size_t op_count = COUNT_OF(ops) - (spec->dialect != DIALECT_PCF);
    for (uint64_t count = choose_between(choices, 1, 12); count > 0; count--) {
        unsigned width =
            choose_chance(choices, 50) ? draw_width(choices) : words[choose(choices, 2)];
        const Term *edge = draw_edge(choices, width);
        const Term *other = choose_chance(choices, 30)
                                ? draw_edge(choices, width)
                                : term_small(steps[choose(choices, COUNT_OF(steps))]);
        Op op = ops[choose(choices, op_count)];
        if (op == OP_DIV && int_is_zero(other->num)) continue;
        const Term *operation =
            choose_chance(choices, 65) ? term_arith(op, edge, other) : term_arith(op, other, edge);
        if (spec_allows(spec, operation)) term = joined(spec, term, operation);
    }
    return term;
}
