/* The three denotational semantics, their approximants, and their proofs of ⊥. */
#include "tests/support.h"

#include "generators/typed/finite.h"

static const char *const models[] = {"eager-den", "eager-den-alberto", "lazy1-den", "lazy2-den"};

static const char *eval_with(const char *name, Run run, const char *text) {
    const Semantics *semantics = semantics_find(name);
    return outcome_show(semantics_eval(semantics, &run, parse(semantics->dialect, text)));
}

static const char *approximant(const char *name, size_t n, const char *text) {
    return eval_with(name, (Run){.fuel = 100000, .bounded = true, .bound = n}, text);
}

static void all_models_give(const char *outcome, const char *text) {
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        const char *given = eval_with(models[i], (Run){.fuel = 100000}, text);
        if (strcmp(given, outcome) != 0) fail_msg("%s gives %s for %s", models[i], given, text);
    }
}

static void the_nth_approximant_of_factorial_is_defined_below_n(void **state) {
    (void)state;
    const char *factorial = "(rec f. \\x. if x then 1 else x * f (x - 1)) 3";
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        assert_string_equal(approximant(models[i], 3, factorial), "<diverges>");
        assert_string_equal(approximant(models[i], 4, factorial), "6");
    }
}

static void each_chain_starts_from_its_own_least_element(void **state) {
    (void)state;
    const char *identity = "rec f. \\x. x";
    assert_string_equal(approximant("eager-den", 0, identity), "<fun>");
    assert_string_equal(approximant("eager-den-alberto", 0, identity), "<diverges>");
    assert_string_equal(approximant("lazy1-den", 0, identity), "<diverges>");
    assert_string_equal(approximant("lazy2-den", 0, identity), "<fun>");
}

static void a_pair_grows_along_its_chain(void **state) {
    (void)state;
    const char *pair = "rec p. (snd p + 1, 4)";
    assert_string_equal(approximant("lazy1-den", 1, pair), "(<diverges>, 4)");
    assert_string_equal(approximant("lazy1-den", 2, pair), "(5, 4)");
}

static void loops_that_never_repeat_a_call_are_proved(void **state) {
    (void)state;
    static const char *const loops[] = {
        "(rec f. \\x. if x then 0 else f (x - 2)) 7",
        "(rec f. \\x. if x - 5 then 0 else f (x + 1)) 6",
        "(rec f. \\x. if x then 0 else f (x * x + 1)) 2",
        "(rec f. \\x. \\a. if x then a else f (x - 1) (a * x)) (-1) 1",
        "(rec f. \\p. if fst p then snd p else f (fst p - 1, snd p + 1)) (-3, 0)",
        "(rec f. \\n. \\k. if n then k 0 else f (n + 1) (\\r. k (r + 1))) 1 (\\r. r)",
        "(rec f. \\x. if x then (rec g. \\y. g y) x else f (x - 1)) 100",
        "(rec f. \\x. \\y. if x - y then 0 else f (x + 1) (y + 1)) 0 1",
        "(rec f. \\p. if snd p - fst p + 3 then 0 else f (fst p - 2, snd p - 2)) (5, 1)",
        "(rec f. \\x. f (f (f x))) 0",
        "fst ((rec p. \\u. (\\x. snd (p u) (x + 1), \\x. fst (p u) (x + 1))) 0) 0",
        "(rec w. \\f. \\x. f (w f) x) (\\g. \\n. \\x. if n then x else g (n + 1) n) 1 1",
    };
    for (size_t i = 0; i < COUNT_OF(loops); i++) all_models_give("<diverges>", loops[i]);
}

static void long_recursions_that_end_are_not_taken_for_loops(void **state) {
    (void)state;
    all_models_give("7", "(rec f. \\x. if x - 900 then 7 else f (x + 1)) 1");
    all_models_give("0", "(rec f. \\x. if x then 0 else f (x + 3)) (-900)");
    all_models_give("1", "(rec f. \\x. if x - 1267650600228229401496703205376 then 1 "
                         "else f (x * 2)) 1");
    all_models_give("50", "(rec f. \\g. if g 0 - 50 then 50 else f (\\u. g u + 1)) (\\u. 0)");
    all_models_give("3", "(rec f. \\x. \\y. if x then 3 else f y (x - 1)) 40 45");
    all_models_give("4", "(rec f. \\x y. if x - y then 4 else f (x + 2) (y + 1)) 0 200");
    all_models_give("5", "(rec f. \\x y. if x + y then 5 else f (x + 1) (y + 1)) 0 (-400)");
    all_models_give("6", "(rec f. \\x y. if x - y then 6 "
                         "else f (x + 1) (if x - 200 then x + 1 else y + 1)) 0 1");
}

static void a_step_function_may_be_defined_at_an_offset(void **state) {
    (void)state;
    Meta meta = {.run = &(Run){.fuel = 100}};
    Value step = finite_value(finite_step(finite_int(int_of(0)), finite_int(int_of(7))));
    assert_string_equal(value_show(apply(&meta, step, (Value){VALUE_OFFSET, .num = int_of(4)})),
                        "7");
}

static void what_was_cut_short_by_a_proof_is_not_remembered(void **state) {
    (void)state;
    /* The proof about `f` fires while `n` is being computed, and `n` is needed again. */
    const char *text = "let f = rec f. \\x. \\k. if x then k else if x - 9 then k + f x k else "
                       "f (x + 1) k in let n = f (-3) 5 in (f 1 n, n)";
    assert_string_equal(eval_text("lazy1-den", text), "(<diverges>, 5)");
}

static void without_provers_a_loop_is_unknown(void **state) {
    (void)state;
    Run run = {.fuel = 10000, .without_provers = true};
    for (size_t i = 0; i < COUNT_OF(models); i++)
        assert_string_equal(eval_with(models[i], run, "(rec f. \\x. f x + 1) 0"), "<unknown>");
}

static void generated_terms_that_diverge_have_no_result_with_100_times_the_fuel(void **state) {
    (void)state;
    enum { TERMS = 400, FUEL = 1000 };
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        const Semantics *semantics = semantics_find(models[i]);
        TermSpec spec = {.dialect = semantics->dialect, .size = 30, .type = type_int};
        size_t proved = 0;
        for (uint64_t seed = 0; seed < TERMS; seed++) {
            Region mark = region_open();
            Choices choices = choices_from_seed(hash_combine(i, seed));
            Program program = generate(&choices, &spec);
            Run run = {.fuel = FUEL}, blind = {.fuel = 100L * FUEL, .without_provers = true};
            if (semantics_eval(semantics, &run, program).kind == OUTCOME_DIVERGES) {
                proved++;
                if (outcome_is_decided(semantics_eval(semantics, &blind, program)))
                    fail_msg("%s: %s", models[i], term_show(program.term));
            }
            region_close(mark);
        }
        assert_true(proved > TERMS / 20);
    }
}

static void a_variable_is_found_in_a_long_environment(void **state) {
    (void)state;
    Text text = {0};
    for (int i = 0; i < 300; i++) text_printf(&text, "let x%d = %d in ", i % 200, i);
    text_add(&text, "(x0, (x150, x99))");
    all_models_give("(200, (150, 299))", text_string(&text));
}

static const Finite *number(int64_t n) { return finite_int(int_of(n)); }

static const Finite *parallel_or(void) {
    const Finite *left = finite_step(number(0), finite_step(NULL, number(0)));
    const Finite *right = finite_step(NULL, finite_step(number(0), number(0)));
    const Finite *both = finite_step(number(1), finite_step(number(1), number(1)));
    return finite_join(finite_join(left, right), both);
}

static const char *at_parallel_or(const char *name, const char *text) {
    Run run = {.fuel = 10000};
    Meta meta = model_start(semantics_find(name), &run);
    Value fun = force(&meta, model_denote(&meta, parse(DIALECT_LAZY, text).term, NULL));
    return outcome_show(
        model_observe(&meta, apply(&meta, fun, finite_value(parallel_or())), type_int));
}

static void a_denotation_can_be_applied_to_parallel_or(void **state) {
    (void)state;
    for (size_t i = 2; i < COUNT_OF(models); i++) {
        assert_string_equal(at_parallel_or(models[i], "\\p. p (rec x. x) 0 + p 0 (rec x. x)"), "0");
        assert_string_equal(at_parallel_or(models[i], "\\p. p 1 1 + 0"), "1");
        assert_string_equal(at_parallel_or(models[i], "\\p. p 1 (rec x. x) + 0"), "<diverges>");
    }
}

static void steps_that_overlap_and_disagree_are_inconsistent(void **state) {
    (void)state;
    const Finite *zero_to_one = finite_step(number(0), number(1));
    assert_true(finite_consistent(zero_to_one, finite_step(number(1), number(2))));
    assert_true(finite_consistent(zero_to_one, finite_step(NULL, number(1))));
    assert_false(finite_consistent(zero_to_one, finite_step(NULL, number(2))));
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nth_approximant_of_factorial_is_defined_below_n),
        cmocka_unit_test(each_chain_starts_from_its_own_least_element),
        cmocka_unit_test(a_pair_grows_along_its_chain),
        cmocka_unit_test(loops_that_never_repeat_a_call_are_proved),
        cmocka_unit_test(long_recursions_that_end_are_not_taken_for_loops),
        cmocka_unit_test(a_step_function_may_be_defined_at_an_offset),
        cmocka_unit_test(what_was_cut_short_by_a_proof_is_not_remembered),
        cmocka_unit_test(without_provers_a_loop_is_unknown),
        cmocka_unit_test(generated_terms_that_diverge_have_no_result_with_100_times_the_fuel),
        cmocka_unit_test(a_variable_is_found_in_a_long_environment),
        cmocka_unit_test(a_denotation_can_be_applied_to_parallel_or),
        cmocka_unit_test(steps_that_overlap_and_disagree_are_inconsistent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
