#include "generators/pcf/recast.h"

#include "generators/pcf/flow.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    unsigned truth_percent, division_percent;
    Name spare; /* not in the term */
} Recast;

static bool allows(const Recast *recast, unsigned features) {
    return !(recast->spec->without & features);
}

/* What is both tested and computed with may count the rounds of a loop, and is left as it is. */
static bool may_be_counter(const FlowTree *tree) {
    return (flow_of(tree)->uses & USED_AS_OPERAND) && (flow_of(tree)->uses & USED_AS_TEST);
}

static unsigned truth_odds(const Recast *recast, const FlowTree *tree) {
    unsigned uses = flow_of(tree)->uses;
    if (uses & USED_OUTSIDE || may_be_counter(tree)) return 0;
    if (uses & USED_AS_OPERAND) return allows(recast, WITHOUT_IF) ? recast->truth_percent / 4 : 0;
    return uses & USED_AS_TEST ? 2 * recast->truth_percent : recast->truth_percent;
}

/* For a subterm of type `int`. */
static bool becomes_truth(Recast *recast, const FlowTree *tree) {
    Flow *flow = flow_of(tree);
    if (flow->carries == CARRIES_UNDECIDED)
        flow->carries =
            choose_chance(recast->choices, truth_odds(recast, tree)) ? CARRIES_BOOL : CARRIES_INT;
    return flow->carries == CARRIES_BOOL;
}

static const Term *any_literal(Recast *recast) {
    return term_num(generate_literal(recast->choices, recast->spec));
}

static const Term *literal_or(const Recast *recast, Int value, const Term *otherwise) {
    return spec_allows(recast->spec, term_num(value)) ? term_num(value) : otherwise;
}

/* Two literals are made equal or adjacent, which is what a comparison that rounds gets wrong. */
static const Term *comparison(Recast *recast, const Term *left, const Term *right) {
    if (left->kind == TERM_NUM && right->kind == TERM_NUM && choose_chance(recast->choices, 70)) {
        if (int_bits(right->num) > int_bits(left->num)) left = right;
        Int distance = int_of((int64_t)choose(recast->choices, 2));
        right = literal_or(recast, int_apply(OP_ADD, left->num, distance), left);
    }
    return term_arith(OP_EQUAL, left, right);
}

/* Most literals are 0 or 1, which would leave few quotients to be rounded. */
static const Term *worth_dividing(Recast *recast, const Term *term) {
    static const int8_t values[] = {2, 3, -2, 7, -3, -7, 5, -1, 10, -9};
    if (term->kind != TERM_NUM || int_bits(term->num) > 1) return term;
    return literal_or(recast, int_of(values[choose(recast->choices, COUNT_OF(values))]), term);
}

/* A computed divisor is often zero, and a stuck term shows little else, so most are literals. */
static const Term *operation(Recast *recast, Op op, const Term *left, const Term *right) {
    bool by_literal = right->kind == TERM_NUM;
    if (!choose_chance(recast->choices, recast->division_percent / (by_literal ? 1 : 5)))
        return term_arith(op, left, right);
    left = worth_dividing(recast, left);
    if (!choose_chance(recast->choices, 6)) right = worth_dividing(recast, right);
    return term_arith(OP_DIV, left, right);
}

static const Term *fixpoint(Recast *recast, const Term *functional) {
    const Term *spare = term_var(recast->spare);
    switch (choose(recast->choices, 16)) {
    case 13: return term_fix(term_app(term_lam(recast->spare, NULL, spare), functional));
    case 14: return term_app(term_lam(recast->spare, NULL, term_fix(spare)), functional);
    case 15:
        if (!allows(recast, WITHOUT_LET)) break;
        return term_let(recast->spare, NULL, functional, term_fix(spare));
    default: break;
    }
    return term_fix(functional);
}

static const Term *build(Recast *recast, const FlowTree *tree);

static const Term *as_integer(Recast *recast, const FlowTree *tree) {
    const Term *term = build(recast, tree);
    if (!becomes_truth(recast, tree)) return term;
    const Term *other = any_literal(recast);
    if (term->kind != TERM_BOOL) return term_if(term, other, any_literal(recast));
    /* A literal keeps its value, since it may be the stride of a loop. */
    return term->truth ? term_if(term, tree->term, other) : term_if(term, other, tree->term);
}

static const Term *as_test(Recast *recast, const FlowTree *tree) {
    const Term *term = build(recast, tree);
    if (becomes_truth(recast, tree)) return term;
    if (!may_be_counter(tree)) return comparison(recast, term, any_literal(recast));
    if (choose_chance(recast->choices, 20)) return term_arith(OP_EQUAL, term_small(0), term);
    return term_arith(OP_EQUAL, term, term_small(0));
}

static const Term *build(Recast *recast, const FlowTree *tree) {
    stack_check();
    const Term *term = tree->term, *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        parts[i] = term->kind == TERM_ARITH          ? as_integer(recast, tree->child[i])
                   : term->kind == TERM_IF && i == 0 ? as_test(recast, tree->child[i])
                                                     : build(recast, tree->child[i]);
    switch (term->kind) {
    case TERM_NUM: return becomes_truth(recast, tree) ? term_bool(int_is_zero(term->num)) : term;
    case TERM_ARITH:
        if (becomes_truth(recast, tree)) return comparison(recast, parts[0], parts[1]);
        if (may_be_counter(tree)) return term_with_children(term, parts);
        return operation(recast, term->op, parts[0], parts[1]);
    case TERM_REC: return fixpoint(recast, term_lam(term->rec.name, NULL, parts[0]));
    default: return term_rebuild(term, term_binds(term), NULL, parts);
    }
}

const Term *pcf_recast(Choices *choices, const TermSpec *spec, const Term *term) {
    static const unsigned percents[] = {30, 0, 10, 50};
    Recast recast = {choices, spec, percents[0], percents[0],
                     name_fresh(name_letter('h'), term_all_names(term))};
    if (spec->vary_mix) {
        recast.truth_percent = percents[choose(choices, COUNT_OF(percents))];
        recast.division_percent = percents[choose(choices, COUNT_OF(percents))];
    }
    if (!allows(&recast, WITHOUT_DIV)) recast.division_percent = 0;
    return build(&recast, flow_analyse(term, spec->type));
}
