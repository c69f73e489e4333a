/* Random and enumerated λ-terms. */
#include "tests/support.h"

#include "generators/lambda/combinators.h"
#include "generators/lambda/enumerate.h"
#include "generators/lambda/generator.h"
#include "semantics/lambda/nbe_typed.h"
#include "semantics/lambda/reduction.h"
#include "syntax/equal.h"
#include "syntax/subst.h"

enum { SAMPLES = 2000 };

static const Term *sample(TermSpec spec, uint64_t seed) {
    Choices choices = choices_from_seed(seed);
    spec.dialect = DIALECT_LAMBDA;
    return generate(&choices, &spec).term;
}

static Outcome normalize(const Term *term) {
    Run run = {.fuel = 100000};
    return semantics_eval(semantics_find("nbe-fast"), &run, (Program){DIALECT_LAMBDA, term, NULL});
}

static void terms_are_closed_unless_asked_and_near_the_mean_size(void **state) {
    (void)state;
    for (size_t size = 10; size <= 250; size *= 5) {
        size_t total = 0, open = 0;
        for (uint64_t seed = 0; seed < SAMPLES / 4; seed++) {
            const Term *term = sample((TermSpec){.size = size}, seed);
            assert_true(term_is_closed(term));
            total += term->size;
            open += !term_is_closed(sample((TermSpec){.size = size, .open = true}, seed));
        }
        assert_in_range(total, size * SAMPLES / 4 * 8 / 10, size * SAMPLES / 4 * 12 / 10);
        assert_true(open > SAMPLES / 8);
    }
}

static void terms_keep_to_what_a_language_lacks(void **state) {
    (void)state;
    TermSpec spec = {.size = 40, .without = WITHOUT_LET | WITHOUT_SHADOWING};
    for (uint64_t seed = 0; seed < SAMPLES; seed++) {
        spec.open = seed % 2;
        spec.vary_mix = seed % 3;
        assert_true(spec_allows(&spec, sample(spec, seed)));
    }
}

static void generation_ends_when_the_bytes_run_out(void **state) {
    (void)state;
    Choices choices = choices_from_bytes(NULL, 0);
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = 30};
    assert_true(term_is_closed(generate(&choices, &spec).term));
}

static void typed_terms_have_types_and_integer_terms_give_numerals(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < SAMPLES / 4; seed++) {
        Choices choices = choices_from_seed(seed);
        TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = 40, .open = seed % 2};
        const Term *typed = lambda_random_typed(&choices, &spec);
        assert_non_null(nbe_typed_closure_type(typed, &(Names){0}, NULL));
        Outcome numeral = normalize(sample((TermSpec){.size = 40, .type = type_int}, seed));
        assert_true(numeral.kind == OUTCOME_VALUE && church_value(numeral.term, &(size_t){0}));
    }
}

/* Whether normal-order reduction has to rename a binder. */
static bool needs_renaming(const Term *term) {
    Run run = {.fuel = INT64_MAX};
    for (size_t step = 0; step < 30 && term->size < 1000; step++) {
        const Term *next = reduce_at(&run, term, REDEX_BETA, 0);
        if (!next) break;
        if (!names_subset(term_all_names(next), term_all_names(term))) return true;
        term = next;
    }
    return false;
}

static size_t binder_depth(const Term *term) {
    size_t deepest = 0;
    for (size_t i = 0; i < term_arity(term); i++) {
        size_t depth = binder_depth(term->child[i]) + (term_binds_in(term, i) != NULL);
        if (depth > deepest) deepest = depth;
    }
    return deepest;
}

static bool drops_a_divergent_argument(const Term *term) {
    Run run = {.fuel = 1000};
    Program program = {DIALECT_LAMBDA, term, NULL};
    return semantics_eval(semantics_find("by-value"), &run, program).kind == OUTCOME_DIVERGES;
}

static void terms_meet_what_normalizers_get_wrong(void **state) {
    (void)state;
    size_t renamed = 0, deep = 0, dropped = 0, live = 0, free_g0 = 0;
    for (uint64_t seed = 0; seed < SAMPLES; seed++) {
        const Term *term = sample((TermSpec){.size = 30}, seed);
        Outcome normal = normalize(term);
        renamed += needs_renaming(term);
        deep += binder_depth(term) > 32;
        dropped += normal.kind == OUTCOME_VALUE && drops_a_divergent_argument(term);
        live += normal.kind == OUTCOME_VALUE && normal.term->size >= 8;
        free_g0 += term_has_free(sample((TermSpec){.size = 30, .open = true}, seed), name_of("g0"));
    }
    assert_in_range(renamed, SAMPLES / 20, SAMPLES);
    assert_in_range(deep, SAMPLES / 500, SAMPLES);
    assert_in_range(dropped, SAMPLES / 100, SAMPLES);
    assert_in_range(live, SAMPLES * 2 / 5, SAMPLES);
    assert_in_range(free_g0, SAMPLES / 25, SAMPLES);
}

static void enumeration_by_nodes_lists_each_closed_term_once(void **state) {
    (void)state;
    static const uint64_t counts[] = {0, 0, 1, 2, 4, 13, 42, 139, 506, 1915, 7558};
    for (size_t nodes = 0; nodes < COUNT_OF(counts); nodes++)
        assert_int_equal(lambda_count_by_nodes(nodes, false), counts[nodes]);
    Terms seen = {0};
    for (uint64_t index = 0; index < counts[8]; index++) {
        const Term *term = lambda_nth_by_nodes(8, false, index);
        assert_true(term_is_closed(term) && term->size == 8);
        for (size_t i = 0; i < seen.count; i++) assert_false(term_alpha_equal(seen.items[i], term));
        VEC_PUSH(&seen, term);
    }
}

static void a_count_past_a_word_still_lists_terms(void **state) {
    (void)state;
    assert_true(lambda_count_by_nodes(40, true) == UINT64_MAX);
    assert_int_equal(lambda_nth_by_nodes(40, true, UINT64_MAX - 1)->size, 40);
}

static void a_context_makes_a_closed_term_of_its_filler(void **state) {
    (void)state;
    Program filler = parse(DIALECT_LAMBDA, "\\x. x");
    for (uint64_t seed = 0; seed < 200; seed++) {
        Choices choices = choices_from_seed(seed);
        const Term *context = generator_for(DIALECT_LAMBDA)->context(&choices, filler, 20).term;
        assert_true(term_has_free(context->lam.body, term_hole()));
        assert_true(term_is_closed(term_plug(context->lam.body, filler.term)));
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_closed_unless_asked_and_near_the_mean_size),
        cmocka_unit_test(terms_keep_to_what_a_language_lacks),
        cmocka_unit_test(generation_ends_when_the_bytes_run_out),
        cmocka_unit_test(typed_terms_have_types_and_integer_terms_give_numerals),
        cmocka_unit_test(terms_meet_what_normalizers_get_wrong),
        cmocka_unit_test(enumeration_by_nodes_lists_each_closed_term_once),
        cmocka_unit_test(a_count_past_a_word_still_lists_terms),
        cmocka_unit_test(a_context_makes_a_closed_term_of_its_filler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
