#include "tests/support.h"

#include "semantics/pcf/prover.h"
#include "semantics/range.h"

static const char *const orders[] = {"pcf-eager", "pcf-lazy"};

#define OMEGA "fix (\\w. w)"

static void both_give(const char *text, const char *outcome) {
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        assert_string_equal(eval_text(orders[i], text), outcome);
}

static void the_pcf_vectors_pass(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/outcomes.tsv"));
    size_t checked = 0;
    for (size_t row = 0; row < rows.count; row++) {
        const char **fields = rows.items[row].items;
        for (size_t i = 0; i < COUNT_OF(orders); i++) {
            if (!strstr(fields[0], orders[i])) continue;
            assert_string_equal(eval_text(orders[i], fields[1]), fields[2]);
            checked++;
        }
    }
    assert_true(checked >= 16);
}

static void division_rounds_toward_zero(void **state) {
    (void)state;
    both_give("7 / (-2)", "-3");
    both_give("(-7) / (-2)", "3");
    both_give("(-9223372036854775808) / (-1)", "9223372036854775808");
}

static void premises_are_tried_from_left_to_right(void **state) {
    (void)state;
    both_give("true + " OMEGA, "<stuck>");
    both_give(OMEGA " + true", "<diverges>");
    both_give("1 (" OMEGA ")", "<stuck>");
    assert_string_equal(eval_text("pcf-eager", "(1 / 0, " OMEGA ")"), "<stuck>");
}

static void a_canonical_form_of_the_wrong_kind_is_stuck(void **state) {
    (void)state;
    const char *const terms[] = {"true = true", "fst 1",    "snd (\\x. x)",
                                 "fix 1",       "1 + true", "if (1, 2) then 1 else 2"};
    for (size_t i = 0; i < COUNT_OF(terms); i++) both_give(terms[i], "<stuck>");
}

static void fix_passes_itself_unevaluated_in_both_orders(void **state) {
    (void)state;
    both_give("fix (\\x. 1)", "1");
    both_give("fix ((\\a f y. f) 2)", "\\y. fix ((\\a. \\f. \\y. f) 2)");
}

static void loops_that_never_repeat_a_goal_are_proved_to_diverge(void **state) {
    (void)state;
    const char *const loops[] = {
        "fix (\\f x. if x = 0 then 1 else x * f (x - 1)) (-1)",
        "fix (\\f x. f (x + 1)) 0",
        "fix (\\f x. if x = 0 then 0 else f (x - 2)) 7",
        "fix (\\f x. if x = 0 then 0 else f (x * 2 + 1)) 1",
        "fix (\\f p. f (snd p, fst p + 1)) (0, 0)",
        "fix (\\f g. f (\\x. g (x + 1))) (\\x. x)",
        "fix (\\f x. x / 2 + f (x + 1)) 0",
        "fix (\\f b x. if b then f false (x + 1) else f true x) true 0",
        "(\\x. x x x) (\\x. x x x)",
        "(\\x. x x 0) (\\x n. x x (n + 1))",
    };
    for (size_t i = 0; i < COUNT_OF(loops); i++) both_give(loops[i], "<diverges>");
}

static void a_loop_that_ends_or_gets_stuck_late_is_not_said_to_diverge(void **state) {
    (void)state;
    both_give("fix (\\f x. if x = 700 then x else f (x + 1)) 0", "700");
    both_give("fix (\\f x. 1 / (x - 700) + f (x + 1)) 0", "<stuck>");
    both_give("fix (\\f x. if x = 700 then 1 2 else f (x + 1)) 0", "<stuck>");
    both_give("fix (\\f x. if x = 0 then 1 else f (x / 2)) 18446744073709551616", "1");
    both_give("fix (\\f x. if x = 9007199254741001 then 1 else f (x + 1)) 9007199254740900", "1");
}

static void each_prover_follows_its_own_order(void **state) {
    (void)state;
    const Term *unused = parse(DIALECT_PCF, "(\\x. 1) (" OMEGA ")").term;
    assert_true(pcf_diverges_eagerly(unused));
    assert_false(pcf_diverges_lazily(unused));
    const Term *stuck = parse(DIALECT_PCF, "(\\x. " OMEGA ") (1 / 0)").term;
    assert_false(pcf_diverges_eagerly(stuck));
    assert_true(pcf_diverges_lazily(stuck));
}

static Range some_range(Choices *choices, Int n) {
    Range range = range_of(n);
    if (choose(choices, 2)) range = range_widen(range, range_of(choose_int(choices)));
    return range;
}

static void ranges_cover_every_result(void **state) {
    (void)state;
    Choices choices = choices_from_seed(1);
    for (int i = 0; i < 40000; i++) {
        Op op = (Op)choose(&choices, OP_DIV + 1);
        Int a = choose_int(&choices);
        Int b = choose_int(&choices);
        Range left = some_range(&choices, a);
        Range right = some_range(&choices, b);
        if (op == OP_DIV && range_overlaps(right, (Range){0, 0})) continue;
        Range result = range_apply(op, left, right), exact = range_of(int_apply(op, a, b));
        assert_true(range_is_single(exact) ? range_covers(result, exact)
                                           : range_overlaps(result, exact));
    }
}

static void divergence_stands_without_provers_and_with_100_times_the_fuel(void **state) {
    (void)state;
    enum { FUEL = 300, TERMS = 1500 };
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const Semantics *semantics = semantics_find(orders[i]);
        size_t divergent = 0;
        for (uint64_t seed = 0; seed < TERMS; seed++) {
            Region mark = region_open();
            Choices choices = choices_from_seed(seed);
            Program program = generate(&choices, &(TermSpec){.dialect = DIALECT_PCF, .size = 30});
            if (semantics_eval(semantics, &(Run){.fuel = FUEL}, program).kind == OUTCOME_DIVERGES) {
                Run run = {.fuel = (int64_t)100 * FUEL, .without_provers = true};
                assert_int_equal(semantics_eval(semantics, &run, program).kind, OUTCOME_UNKNOWN);
                divergent++;
            }
            region_close(mark);
        }
        assert_true(divergent > TERMS / 20);
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pcf_vectors_pass),
        cmocka_unit_test(division_rounds_toward_zero),
        cmocka_unit_test(premises_are_tried_from_left_to_right),
        cmocka_unit_test(a_canonical_form_of_the_wrong_kind_is_stuck),
        cmocka_unit_test(fix_passes_itself_unevaluated_in_both_orders),
        cmocka_unit_test(loops_that_never_repeat_a_goal_are_proved_to_diverge),
        cmocka_unit_test(a_loop_that_ends_or_gets_stuck_late_is_not_said_to_diverge),
        cmocka_unit_test(each_prover_follows_its_own_order),
        cmocka_unit_test(ranges_cover_every_result),
        cmocka_unit_test(divergence_stands_without_provers_and_with_100_times_the_fuel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
