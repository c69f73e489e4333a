/* The divergence provers of eager-op and lazy-op: what they prove, and that it is true. */
#include "tests/support.h"

#include "generators/generator.h"
#include "semantics/semantics.h"
#include "semantics/typed/estimate.h"
#include "semantics/typed/op_prover.h"

enum { FUEL = 4000 };

static const Dialect dialects[] = {DIALECT_EAGER, DIALECT_LAZY};

static OutcomeKind run_kind(Program program, Run run) {
    const char *name = program.dialect == DIALECT_EAGER ? "eager-op" : "lazy-op";
    return semantics_eval(semantics_find(name), &run, program).kind;
}

static bool proves(Program program) {
    Provers provers = program.dialect == DIALECT_EAGER ? eager_op_provers : lazy_op_provers;
    return provers.quick(program.term) || provers.thorough(program.term);
}

static void assert_diverges(Dialect dialect, const char *text) {
    Program program = parse(dialect, text);
    if (!proves(program)) fail_msg("not proved in %s: %s", dialect_name(dialect), text);
    assert_int_equal(run_kind(program, (Run){.fuel = FUEL}), OUTCOME_DIVERGES);
    assert_int_equal(run_kind(program, (Run){.fuel = FUEL, .without_provers = true}),
                     OUTCOME_UNKNOWN);
}

static void loops_whose_goals_never_repeat_are_proved(void **state) {
    (void)state;
    static const char *const loops[] = {
        "(rec f. \\x. f (x + 1)) 0",
        "(rec f. \\x. if x then 1 else x * f (x - 1)) (-1)",
        "(rec f. \\x. if x - 3 then 1 else f (x + 1)) 5",
        "(rec f. \\x. if x then 1 else f (x - 2)) 18446744073709551617",
        "(rec f. \\x. if x then 1 else f (x * x + 1)) 1",
        "(rec f. \\n a. if n then a else f (n + 1) (a * n)) 1 1",
        "(rec f. \\x y. if x - y then 0 else f (x + 1) (y + 1)) 0 1",
        "(rec f. \\p. if snd p - fst p + 3 then 0 else f (fst p - 2, snd p - 2)) (5, 1)",
        "(rec f. \\k. f (\\x. k (x + 1))) (\\x. x)",
        "(rec f. \\p. if fst p then 0 else f (fst p + snd p, snd p + 1)) (1, 1)",
        "(rec f. \\n. if n then 0 else (rec g. \\m. if m then 1 else f (m - 1)) (n - 1)) (-3)",
        "(rec f. \\n. if n then 0 else f (n - 1)) 9007199254740992 + (rec f. \\x. f (x + 1)) 0",
        ("(rec f. \\x. if (rec g. \\n. if n then 0 else 1 + g (n - 1)) 3 - 3 "
         "then f (x + 1) else 0) 0"),
    };
    for (size_t i = 0; i < 2 * COUNT_OF(loops); i++) assert_diverges(dialects[i % 2], loops[i / 2]);
}

static size_t proofs_begun;

static bool counts_and_fails(const Term *term) {
    (void)term;
    return ++proofs_begun == 0;
}

/* Each goal is new, and none is the last. */
static const Term *counts_for_ever(Goal goal, const Term *term) {
    return last_premise(goal, term_small(goal_run(goal)->fuel + term->size));
}

static void derive_from_a_sum(void *nodes) {
    const Term *sum = term_small(0);
    while (sum->size < *(size_t *)nodes) sum = term_arith(OP_ADD, sum, term_small(0));
    derive(&(Run){.fuel = 3 * (int64_t)sum->size}, sum, counts_for_ever, counts_and_fails);
}

static size_t proofs_at_three_steps_a_node(size_t nodes) {
    proofs_begun = 0;
    assert_int_equal(escape_catch(derive_from_a_sum, &nodes), ESCAPE_FUEL);
    return proofs_begun;
}

static void a_larger_term_gets_no_more_proofs_for_the_same_steps_a_node(void **state) {
    (void)state;
    assert_int_equal(proofs_at_three_steps_a_node(3000), proofs_at_three_steps_a_node(300));
}

static void lazy_recursion_at_any_type_is_proved(void **state) {
    (void)state;
    assert_diverges(DIALECT_LAZY, "rec x. x + 1");
    assert_diverges(DIALECT_LAZY, "fst (rec p. (fst p, 1))");
    assert_diverges(DIALECT_LAZY, "fst (rec p. (\\x. snd p (x + 1), \\y. fst p (y * 2))) 1");
    assert_diverges(DIALECT_LAZY,
                    "(rec f. \\n. if n then \\x. x else let g = f (n - 1) in \\x. g x) (-1) 0");
}

static void loops_that_end_late_are_not_proved(void **state) {
    (void)state;
    static const char *const loops[] = {
        "(rec f. \\x. if x then 1 else f (x - 1)) 18446744073709551616",
        "(rec f. \\x. if x then 1 else f (x - 2)) 4294967296",
        "(rec f. \\x. if x - 4294967296 then 1 else f (x + 1)) 2147483648",
        "(rec f. \\x. if x + 4294967297 then 1 else f (x - 3)) (-2)",
        "(rec f. \\x. if x * x - 1000000 then 1 else f (x - 1)) (-1)",
        "(rec f. \\k. if k 0 - 100000 then 1 else f (\\x. k x + 1)) (\\x. x)",
        "(rec f. \\x y. if y then 1 else f (x + 1) (x - 100000)) 0 1",
        "(rec f. \\x y. if x - y then 0 else f (x + 2) (y + 1)) 0 100000",
        "(rec f. \\x y. if x + y then 0 else f (x + 1) (y + 1)) 0 (-100000)",
        "(rec f. \\x y. if x - y then 0 else f (x + 1) (if x - 999 then x + 1 else y + 1)) 0 1",
    };
    for (size_t i = 0; i < 2 * COUNT_OF(loops); i++)
        if (proves(parse(dialects[i % 2], loops[i / 2]))) fail_msg("proved: %s", loops[i / 2]);
}

static void an_unneeded_operand_diverges_only_in_eager(void **state) {
    (void)state;
    static const char *const terms[] = {
        "(\\x. 1) ((rec f. \\x. f (x + 1)) 0)", "fst (1, (rec f. \\x. f (x + 1)) 0)",
        "snd ((rec f. \\x. f (x + 1)) 0, 1)",   "let x = (rec f. \\x. f (x + 1)) 0 in 1",
        "(rec f. \\x. (\\y. x) (f (x + 1))) 0",
    };
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        assert_diverges(DIALECT_EAGER, terms[i]);
        assert_false(proves(parse(DIALECT_LAZY, terms[i])));
    }
}

/* An estimate that both integers meet, and one of them. */
static Estimate draw_estimate(Choices *choices, Int *member) {
    Int old = choose_int(choices), next = choose_int(choices);
    *member = choose(choices, 2) ? old : next;
    return estimate_widen(&(int64_t){10}, estimate_number(old), estimate_number(next));
}

static void estimated_arithmetic_covers_the_true_result(void **state) {
    (void)state;
    Choices choices = choices_from_seed(1);
    for (int round = 0; round < 20000; round++) {
        Region mark = region_open();
        Int n, m;
        Estimate estimate = draw_estimate(&choices, &n);
        for (int step = 0; step < 3; step++) {
            Op op = (Op)choose(&choices, 3);
            estimate = estimate_arith(op, estimate, draw_estimate(&choices, &m));
            n = int_apply(op, n, m);
            assert_true(estimate_covers(&(int64_t){10}, estimate, estimate_number(n)));
            assert_true(int_is_zero(n) ? estimate_may_be_zero(estimate)
                                       : estimate_may_be_nonzero(estimate));
        }
        region_close(mark);
    }
}

static Program sample(uint64_t index) {
    Choices choices = choices_from_seed(index);
    TermSpec spec = {
        .dialect = dialects[index % 2], .size = 30, .type = index % 4 < 3 ? type_int : NULL};
    return generate(&choices, &spec);
}

static void no_generated_term_that_converges_is_proved_and_few_are_undecided(void **state) {
    (void)state;
    enum { TERMS = 30000 };
    size_t undecided = 0;
    for (uint64_t index = 0; index < TERMS; index++) {
        Region mark = region_open();
        Program program = sample(index);
        OutcomeKind kind = run_kind(program, (Run){.fuel = FUEL});
        undecided += kind == OUTCOME_UNKNOWN;
        if (kind == OUTCOME_VALUE && proves(program))
            fail_msg("proved: %s", term_show(program.term));
        region_close(mark);
    }
    print_message("undecided: %zu of %d\n", undecided, TERMS);
    assert_in_range(undecided, 0, TERMS / 200);
}

static void divergence_stands_without_provers_and_with_100_times_the_fuel(void **state) {
    (void)state;
    enum { LITTLE_FUEL = 400, RERUNS = 400 };
    for (uint64_t index = 0, reruns = 0; reruns < RERUNS; index++) {
        Region mark = region_open();
        Program program = sample(index);
        int64_t fuel = reruns % 16 ? LITTLE_FUEL : FUEL;
        if (run_kind(program, (Run){.fuel = fuel}) == OUTCOME_DIVERGES) {
            reruns++;
            if (run_kind(program, (Run){.fuel = 100 * fuel, .without_provers = true}) !=
                OUTCOME_UNKNOWN)
                fail_msg("has a result: %s", term_show(program.term));
        }
        region_close(mark);
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_whose_goals_never_repeat_are_proved),
        cmocka_unit_test(a_larger_term_gets_no_more_proofs_for_the_same_steps_a_node),
        cmocka_unit_test(lazy_recursion_at_any_type_is_proved),
        cmocka_unit_test(loops_that_end_late_are_not_proved),
        cmocka_unit_test(an_unneeded_operand_diverges_only_in_eager),
        cmocka_unit_test(estimated_arithmetic_covers_the_true_result),
        cmocka_unit_test(no_generated_term_that_converges_is_proved_and_few_are_undecided),
        cmocka_unit_test(divergence_stands_without_provers_and_with_100_times_the_fuel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
