/* The generator of the `lambda` dialect. */
#include "generators/lambda/generator.h"

#include "generators/lambda/combinators.h"
#include "generators/lambda/enumerate.h"
#include "generators/lambda/naming.h"
#include "generators/lambda/shapes.h"
#include "semantics/lambda/reduction.h"
#include "syntax/subst.h"

static Program program_of(const Term *term) { return (Program){DIALECT_LAMBDA, term, NULL}; }

/* Most terms are a little below the mean, and one in twenty is up to six times as large. */
static size_t choose_size(Choices *choices, size_t mean) {
    enum { LARGEST_STRETCHED = 1000 };
    if (mean > LARGEST_STRETCHED) return choose_between(choices, mean - mean / 8, mean + mean / 8);
    if (choose_chance(choices, 5)) return choose_between(choices, 2 * mean, 6 * mean);
    return choose_between(choices, (mean + 2) / 3, mean + mean / 3);
}

static const Term *named(Choices *choices, const TermSpec *spec, const Term *term) {
    return naming_apply(choices, term, !(spec->without & WITHOUT_SHADOWING));
}

const Term *lambda_random_normal(Choices *choices, const TermSpec *spec) {
    return named(choices, spec, shape_normal(choices, spec, choose_size(choices, spec->size)));
}

const Term *lambda_random_typed(Choices *choices, const TermSpec *spec) {
    return named(choices, spec, shape_typed(choices, spec, NULL, choose_size(choices, spec->size)));
}

static const Term *any_shape(Choices *choices, const TermSpec *spec) {
    enum { UNTYPED, TYPED, DEEP, ARITHMETIC, RECURSIVE, SHAPE_COUNT };
    enum { SMALLEST_RECURSIVE = 30 };
    size_t size = choose_size(choices, spec->size);
    bool may_recurse = size >= SMALLEST_RECURSIVE && !(spec->without & WITHOUT_REC);
    unsigned weights[SHAPE_COUNT] = {72, 17, 8, 3, may_recurse ? 5 : 0};
    if (spec->type && spec->type->kind == TYPE_INT) return shape_arithmetic(choices, size);
    if (spec->type) return shape_typed(choices, spec, spec->type, size);
    switch (choose_weighted(choices, weights, SHAPE_COUNT)) {
    case TYPED: return shape_typed(choices, spec, NULL, size);
    case DEEP: return shape_deep(choices, spec, size);
    case ARITHMETIC: return shape_arithmetic(choices, size);
    case RECURSIVE: return shape_recursive(choices, spec, size);
    default: return shape_untyped(choices, spec, size);
    }
}

static Program random_term(Choices *choices, const TermSpec *spec) {
    return program_of(named(choices, spec, any_shape(choices, spec)));
}

static uint64_t count(const TermSpec *spec) {
    return lambda_count_by_nodes(spec->size, spec->open);
}

static Program nth(const TermSpec *spec, uint64_t index) {
    return program_of(lambda_nth_by_nodes(spec->size, spec->open, index));
}

/* Closed terms are told apart by what they do with arguments (Milner's context lemma), so most
 * contexts are `hole t1 … tn`. Small combinators, Ω among them, make the sharpest arguments. */
static Program context(Choices *choices, Program filler, size_t size) {
    (void)filler;
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = size / 3 + 2};
    const Term *term = term_var(term_hole());
    while (term->size < size && choose_chance(choices, 80)) {
        size_t kind = choose(choices, 4);
        const Term *other = kind == 0   ? church_numeral(choose(choices, 3))
                            : kind == 1 ? combinator_term(choose(choices, COMBINATOR_COUNT))
                            : kind == 2 ? lambda_random_normal(choices, &spec)
                                        : random_term(choices, &spec).term;
        term = choose_chance(choices, 10) ? term_app(other, term) : term_app(term, other);
    }
    return program_of(term_lam(term_hole(), NULL, term));
}

static bool simplify(const Term *subterm, Offer *offer, void *shrinker) {
    enum { LARGEST_CONTRACTED = 1000 };
    Run run = {.fuel = INT64_MAX};
    if (subterm->size <= LARGEST_CONTRACTED && redex_is(subterm, REDEX_BETA_ETA) &&
        offer(shrinker, redex_contract(&run, subterm)))
        return true;
    static const CombinatorName simple[] = {COMBINATOR_I, COMBINATOR_K, COMBINATOR_DELTA,
                                            COMBINATOR_OMEGA};
    for (size_t i = 0; i < sizeof simple / sizeof *simple; i++) {
        const Term *candidate = combinator_term(simple[i]);
        if (candidate->size < subterm->size && offer(shrinker, candidate)) return true;
    }
    return false;
}

const Generator lambda_generator = {
    .random = random_term, .count = count, .nth = nth, .context = context, .simplify = simplify};
