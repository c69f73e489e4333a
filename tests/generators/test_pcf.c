#include "tests/support.h"

#include "syntax/equal.h"
#include "syntax/subst.h"
#include "syntax/support/map.h"
#include "syntax/typing.h"

enum { TERMS = 3000 };

static const Term *drawn(uint64_t seed, TermSpec spec) {
    Choices choices = choices_from_seed(seed);
    spec.dialect = DIALECT_PCF;
    return generate(&choices, &spec).term;
}

static void assert_typed(const Term *term, const Type *wanted) {
    if (!type_infer(DIALECT_PCF, term, wanted, NULL, NULL)) fail_msg("%s", term_show(term));
}

static bool is_new(Map *seen, const Term *term) {
    uint64_t hash = hash_bytes(term_show(term), strlen(term_show(term)));
    bool known = map_get(seen, hash);
    map_put(seen, hash, term);
    return !known;
}

static void terms_are_closed_well_typed_and_parse_back(void **state) {
    (void)state;
    const Type *types[] = {NULL, type_int,
                           type_fun(type_fun(type_int, type_int), type_pair(type_int, type_int))};
    for (uint64_t seed = 0; seed < TERMS; seed++) {
        TermSpec spec = {.size = 1 + seed % 60, .type = types[seed % 3], .vary_mix = seed % 2};
        const Term *term = drawn(seed, spec);
        assert_typed(term, spec.type);
        assert_true(term_equal(parse(DIALECT_PCF, term_show(term)).term, term));
        spec.open = true;
        assert_typed(drawn(seed, spec), spec.type);
    }
}

static void terms_keep_to_what_the_language_has(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < TERMS; seed++) {
        TermSpec spec = {.size = 30,
                         .type = type_int,
                         .without = hash_mix(seed) & hash_mix(~seed) & 1023,
                         .int_bits = seed % 2 ? 0 : 3 + seed % 32};
        const Term *term = drawn(seed, spec);
        if (!spec_allows(&spec, term)) fail_msg("%u: %s", spec.without, term_show(term));
    }
}

typedef struct {
    size_t lambdas, lambdas_in_use;
    bool recurs, divides, compares, passes_truth;
} Census;

static void take_census(Census *census, const Term *term) {
    if (term->kind == TERM_LAM) {
        census->lambdas++;
        census->lambdas_in_use += term_has_free(term->lam.body, term->lam.name);
    }
    census->recurs |= term->kind == TERM_FIX && term->operand->kind == TERM_LAM &&
                      term_has_free(term->operand->lam.body, term->operand->lam.name);
    census->divides |= term->kind == TERM_ARITH && term->op == OP_DIV;
    census->compares |= term->kind == TERM_ARITH && term->op == OP_EQUAL;
    census->passes_truth |= term->kind == TERM_BOOL;
    for (size_t i = 0; i < term_arity(term); i++) take_census(census, term->child[i]);
}

static void assert_percent(const char *what, size_t part, size_t whole, size_t low, size_t high) {
    size_t percent = 100 * part / whole;
    print_message("%s: %zu%%\n", what, percent);
    assert_in_range(percent, low, high);
}

static void terms_of_size_30_are_rich(void **state) {
    (void)state;
    size_t nodes = 0, distinct = 0, recur = 0, divide = 0, compare = 0, truth = 0;
    size_t lambdas = 0, in_use = 0, eager[OUTCOME_KIND_COUNT] = {0}, lazy[OUTCOME_KIND_COUNT] = {0};
    Map seen = {0};
    for (uint64_t seed = 0; seed < TERMS; seed++) {
        Program program = {DIALECT_PCF, drawn(seed, (TermSpec){.size = 30, .type = type_int}),
                           NULL};
        Census census = {0};
        take_census(&census, program.term);
        nodes += program.term->size;
        distinct += is_new(&seen, program.term);
        lambdas += census.lambdas;
        in_use += census.lambdas_in_use;
        recur += census.recurs;
        divide += census.divides;
        compare += census.compares;
        truth += census.passes_truth;
        eager[semantics_eval(semantics_find("pcf-eager"), &(Run){.fuel = 4000}, program).kind]++;
        lazy[semantics_eval(semantics_find("pcf-lazy"), &(Run){.fuel = 4000}, program).kind]++;
    }
    assert_percent("size, of that asked for", nodes, (size_t)30 * TERMS, 85, 115);
    assert_percent("distinct", distinct, TERMS, 90, 100);
    assert_percent("λs that use their parameter", in_use, lambdas, 70, 100);
    assert_percent("recursive", recur, TERMS, 30, 100);
    assert_percent("with /", divide, TERMS, 20, 100);
    assert_percent("with =", compare, TERMS, 40, 100);
    assert_percent("with true or false", truth, TERMS, 15, 100);
    assert_percent("diverge eagerly", eager[OUTCOME_DIVERGES], TERMS, 5, 35);
    assert_percent("diverge lazily", lazy[OUTCOME_DIVERGES], TERMS, 5, 35);
    assert_percent("stuck eagerly", eager[OUTCOME_STUCK], TERMS, 1, 8);
    assert_percent("undecided", eager[OUTCOME_UNKNOWN] + lazy[OUTCOME_UNKNOWN], (size_t)2 * TERMS,
                   0, 1);
}

static void enumeration_gives_each_well_typed_term_once(void **state) {
    (void)state;
    const Generator *generator = generator_for(DIALECT_PCF);
    Map seen = {0};
    for (TermSpec spec = {.dialect = DIALECT_PCF, .size = 1}; spec.size <= 5; spec.size++) {
        for (uint64_t i = 0, count = generator->count(&spec); i < count; i++) {
            const Term *term = parse(DIALECT_PCF, term_show(generator->nth(&spec, i).term)).term;
            assert_int_equal(term->size, spec.size);
            assert_typed(term, NULL);
            assert_true(is_new(&seen, term));
        }
    }
    const char *const expected[] = {"true", "1 / 0", "if false then 0 else 1", "fix (\\x:int. x)",
                                    "let x = 0 = 1 in x"};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_false(is_new(&seen, parse(DIALECT_PCF, expected[i]).term));
}

static void a_context_makes_an_integer_of_a_filler_with_truth_values(void **state) {
    (void)state;
    const char *const fillers[] = {"true", "\\b. if b then 1 else 2", "(\\f. f 1 = 2, false)",
                                   "\\f. if f true then 0 else 1", "3"};
    for (uint64_t seed = 0; seed < 500; seed++) {
        Choices choices = choices_from_seed(seed);
        Program filler = parse(DIALECT_PCF, fillers[seed % COUNT_OF(fillers)]);
        const Term *context = generator_for(DIALECT_PCF)->context(&choices, filler, 12).term;
        assert_true(term_is_closed(context) && term_has_free(context->lam.body, term_hole()));
        assert_typed(term_plug(context->lam.body, filler.term), type_int);
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_closed_well_typed_and_parse_back),
        cmocka_unit_test(terms_keep_to_what_the_language_has),
        cmocka_unit_test(terms_of_size_30_are_rich),
        cmocka_unit_test(enumeration_gives_each_well_typed_term_once),
        cmocka_unit_test(a_context_makes_an_integer_of_a_filler_with_truth_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
