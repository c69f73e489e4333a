/* The proofs of divergence: that they reach far, and that none is false. */
#include "tests/support.h"

#include "generators/lambda/combinators.h"
#include "generators/lambda/enumerate.h"
#include "semantics/lambda/loops.h"

#include <string.h>

#define Y "(\\f. (\\x. f (x x)) (\\x. f (x x)))"
#define YV "(\\f. (\\x. f (\\y. x x y)) (\\x. f (\\y. x x y)))"
#define SUCC "(\\n f x. f (n f x))"

enum { FUEL = 300 };

/* A term that is said to diverge must not come to an end with a hundred times the fuel. */
static size_t check_claims(const Term *term) {
    size_t claims = 0;
    Program program = {DIALECT_LAMBDA, term, NULL};
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        if (semantics->dialect != DIALECT_LAMBDA || semantics_refusal(semantics, program)) continue;
        for (size_t depth = 0; depth <= semantics->takes_bound; depth++) {
            Run run = {.fuel = FUEL, .bounded = depth > 0, .bound = depth};
            if (semantics_eval(semantics, &run, program).kind != OUTCOME_DIVERGES) continue;
            run.fuel = 100L * FUEL;
            run.without_provers = true;
            Outcome again = semantics_eval(semantics, &run, program);
            if (outcome_is_decided(again))
                fail_msg("without provers, %s gives %s for %s", semantics->name,
                         outcome_show(again), term_show(term));
            claims++;
        }
    }
    return claims;
}

static void no_random_term_is_falsely_said_to_diverge(void **state) {
    (void)state;
    size_t claims = 0;
    for (uint64_t seed = 0; claims < 600 && seed < 5000; seed++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(seed);
        TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = 25, .open = seed % 4 == 0};
        const Term *term = generate(&choices, &spec).term;
        if (seed % 3 == 0) term = term_app(combinator_term(COMBINATOR_Y + seed % 2), term);
        if (seed % 5 == 0) term = term_app(term, term);
        claims += check_claims(term);
        region_close(mark);
    }
    assert_true(claims >= 600);
}

/* Self-application makes long computations and loops of every kind out of small terms. */
static void the_three_kinds_of_proof_never_contradict_a_result(void **state) {
    (void)state;
    static const char *const normalizers[] = {"normal-order", "nbe", "nbe-fast"};
    size_t divergent = 0;
    for (uint64_t index = 0; index < lambda_count_by_nodes(9, false); index++) {
        Region mark = region_open();
        const Term *half = lambda_nth_by_nodes(9, false, index);
        Program program = {DIALECT_LAMBDA, term_app(half, half), NULL};
        bool seen[OUTCOME_KIND_COUNT] = {0};
        for (size_t n = 0; n < COUNT_OF(normalizers); n++) {
            Run run = {.fuel = 2000};
            seen[semantics_eval(semantics_find(normalizers[n]), &run, program).kind] = true;
        }
        if (seen[OUTCOME_VALUE] && seen[OUTCOME_DIVERGES]) fail_msg("%s", term_show(program.term));
        divergent += seen[OUTCOME_DIVERGES];
        region_close(mark);
    }
    assert_true(divergent > 100);
}

static void the_rewriting_prover_is_right_about_small_applications(void **state) {
    (void)state;
    static const char *const judges[] = {[AIM_CANONICAL_FORM] = "by-name-den",
                                         [AIM_HEAD_NORMAL_FORM] = "d-infinity",
                                         [AIM_NORMAL_FORM] = "nbe",
                                         [AIM_VALUE] = "by-value-den"};
    static const uint64_t small = 130; /* all closed terms of up to 6 nodes, and some of 7 */
    TermSpec spec = {.dialect = DIALECT_LAMBDA};
    size_t proved = 0;
    for (uint64_t index = 0; index < small * small; index++) {
        Region mark = region_open();
        Program fun = {0}, arg = {0};
        assert_true(enumerate(&spec, index / small, &fun) && enumerate(&spec, index % small, &arg));
        Program program = {DIALECT_LAMBDA, term_app(fun.term, arg.term), NULL};
        for (Aim aim = 0; aim < COUNT_OF(judges); aim++) {
            if (!loops_for_ever(program.term, aim, 100)) continue;
            Run run = {.fuel = 1000};
            if (semantics_eval(semantics_find(judges[aim]), &run, program).kind == OUTCOME_VALUE)
                fail_msg("%s has a result for %s", judges[aim], term_show(program.term));
            proved++;
        }
        region_close(mark);
    }
    assert_true(proved > 100);
    const Term *shadowed = parse(DIALECT_LAMBDA, "(\\x. \\x. x x) (\\x. x x)").term;
    assert_false(loops_for_ever(shadowed, AIM_NORMAL_FORM, 100));
}

static void assert_diverges(const char *const *names, const char *term) {
    for (; *names; names++) {
        Run run = {.fuel = 10000};
        Outcome outcome = semantics_eval(semantics_find(*names), &run, parse(DIALECT_LAMBDA, term));
        if (outcome.kind != OUTCOME_DIVERGES)
            fail_msg("%s gives %s for %s", *names, outcome_show(outcome), term);
    }
}

#define NORMALIZERS "normal-order", "normal-order-eta", "nbe", "nbe-fast"

static void loops_that_grow_are_proved_to_be_loops(void **state) {
    (void)state;
    static const char *const by_name[] = {NORMALIZERS, "by-name", "by-name-den", "d-infinity",
                                          NULL};
    static const char *const by_value[] = {"by-value", "by-value-den", NULL};
    static const char *const steps[] = {"by-name-steps", "by-value-steps", NULL};
    assert_diverges(by_name, "(\\x. x x x) (\\x. x x x)");
    assert_diverges(by_value, "(\\x. x x x) (\\x. x x x)");
    assert_diverges(steps, "(\\x. x x x) (\\x. x x x)");
    assert_diverges(by_name, "(\\x. x x) (\\x. x (x x))");
    assert_diverges(by_name, "(\\x. x x) (\\x. x (\\y. y) x x)");
    assert_diverges(by_name, Y " (\\f n. f (" SUCC " n)) (\\f x. x)");
    assert_diverges(by_value, YV " (\\f n. f (" SUCC " n)) (\\f x. x)");
}

static void infinite_normal_forms_are_proved_infinite(void **state) {
    (void)state;
    static const char *const normalizers[] = {NORMALIZERS, NULL};
    static const char *const models[] = {"d-infinity", NULL};
    assert_diverges(normalizers, Y);
    assert_diverges(normalizers, Y " (\\r x. x r)");
    assert_diverges((const char *const[]){"normal-order", NULL},
                    Y " (\\from n c. c n (from (" SUCC " n))) (\\f x. x)");
    assert_diverges(normalizers, Y " (\\x y. x)");
    assert_diverges(models, Y " (\\x y. x)");
}

static void a_long_countdown_is_not_taken_for_a_loop(void **state) {
    (void)state;
    const char *term = "let two = \\f x. f (f x); n = two two two (\\n z s. s n) (\\z s. z) in " YV
                       " (\\down n. n (\\x. x) (\\m. down m)) n";
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        Program program = parse(DIALECT_LAMBDA, term);
        if (semantics->dialect != DIALECT_LAMBDA || semantics_refusal(semantics, program)) continue;
        Run run = {.fuel = 100000};
        /* These two may reduce the fixed point under its λ, where it unfolds for ever. */
        bool unfolds =
            !strcmp(semantics->name, "applicative-order") || !strcmp(semantics->name, "any-order");
        assert_int_equal(semantics_eval(semantics, &run, program).kind == OUTCOME_VALUE, !unfolds);
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_random_term_is_falsely_said_to_diverge),
        cmocka_unit_test(the_three_kinds_of_proof_never_contradict_a_result),
        cmocka_unit_test(the_rewriting_prover_is_right_about_small_applications),
        cmocka_unit_test(loops_that_grow_are_proved_to_be_loops),
        cmocka_unit_test(infinite_normal_forms_are_proved_infinite),
        cmocka_unit_test(a_long_countdown_is_not_taken_for_a_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
