#include "tests/support.h"

#include "semantics/route.h"
#include "syntax/equal.h"
#include "syntax/translate/translate.h"
#include "syntax/typing.h"

/* One semantics for each translation. */
static const char *const eager_targets[] = {"pcf-eager", "cbv-big", "f-op", "by-value"};
static const char *const lazy_targets[] = {"pcf-lazy", "plotkin", "by-name", "normal-order"};

#define LOOP "(rec f. \\x. f x) 0"

/* The outcome line, or why there is none. The translation goes through its text on the way. */
static const char *routed(const char *semantics, Dialect dialect, const char *text) {
    Route route = route_to(semantics_find(semantics), parse(dialect, text));
    if (route.refusal) return route.refusal;
    Program reread = parse(route.program.dialect, term_show(route.program.term));
    assert_true(term_equal(reread.term, route.program.term));
    Run run = {.fuel = 3000000};
    return outcome_show(route_read_back(&route, semantics_eval(route.semantics, &run, reread)));
}

static void all_give(Dialect dialect, const char *text, const char *outcome) {
    for (size_t i = 0; i < COUNT_OF(eager_targets); i++) {
        const char *target = dialect == DIALECT_EAGER ? eager_targets[i] : lazy_targets[i];
        const char *actual = routed(target, dialect, text);
        if (strcmp(actual, outcome) != 0) fail_msg("%s gives %s for %s", target, actual, text);
    }
}

static void both_orders_give(const char *text, const char *outcome) {
    all_give(DIALECT_EAGER, text, outcome);
    all_give(DIALECT_LAZY, text, outcome);
}

static void zero_alone_takes_the_first_arm(void **state) {
    (void)state;
    both_orders_give("if 0 then 1 else 2", "1");
    both_orders_give("if 3 then 1 else 2", "2");
    both_orders_give("if -3 then 1 else 2", "2");
    both_orders_give("if (-2) * 3 + 7 - 1 then 1 else 2", "1");
}

static void recursion_and_pairs_keep_their_results(void **state) {
    (void)state;
    both_orders_give("(rec f. \\x. if x then 1 else x * f (x - 1)) 6", "720");
    both_orders_give("let p = (1, (\\x. x - 5, 3)) in fst (snd p) (snd (snd p)) - fst p", "-3");
    all_give(DIALECT_LAZY, "fst (rec p. (snd p + 1, 4))", "5");
}

static void integers_stay_unbounded(void **state) {
    (void)state;
    both_orders_give("9223372036854775807 * (-3) - 1", "-27670116110564327422");
    both_orders_give("if 0 then 18446744073709551616 + 1 else 0", "18446744073709551617");
}

static void encoded_arithmetic_is_right_on_small_integers(void **state) {
    (void)state;
    for (int a = -5; a <= 5; a++) {
        for (int b = -5; b <= 5; b++) {
            for (Op op = OP_ADD; op <= OP_MUL; op++) {
                const char *sum = text_format("(%d) %s (%d)", a, op_symbol(op), b);
                const char *value = int_show(int_apply(op, int_of(a), int_of(b)));
                assert_string_equal(routed("by-value", DIALECT_EAGER, sum), value);
                assert_string_equal(routed("nbe-fast", DIALECT_LAZY, sum), value);
                const char *test = text_format("if %s - 2 then 0 else 1", sum);
                assert_string_equal(routed("f-op", DIALECT_EAGER, test),
                                    strcmp(value, "2") == 0 ? "0" : "1");
            }
        }
    }
}

static void divergence_is_kept_just_where_the_order_meets_it(void **state) {
    (void)state;
    const char *const unneeded[] = {"(\\x. 1) (" LOOP ")", "fst (1, " LOOP ")",
                                    "let x = " LOOP " in 1"};
    for (size_t i = 0; i < COUNT_OF(unneeded); i++) {
        all_give(DIALECT_EAGER, unneeded[i], "<diverges>");
        all_give(DIALECT_LAZY, unneeded[i], "1");
    }
    both_orders_give("0 * " LOOP, "<diverges>");
    both_orders_give(LOOP " * 0", "<diverges>");
    both_orders_give("if " LOOP " then 1 else 1", "<diverges>");
    both_orders_give("if 0 then 1 else " LOOP, "1");
    all_give(DIALECT_EAGER, "rec f:int->int. \\x. f x", "<fun>");
    assert_string_equal(routed("by-name", DIALECT_LAZY, "rec p:int*int. p"), "<diverges>");
    assert_string_equal(routed("by-name", DIALECT_LAZY, "(rec x. x, 1)"), "<pair>");
}

static void no_name_is_captured_or_taken_for_a_keyword(void **state) {
    (void)state;
    both_orders_give("let u = 5; s = 1; a = 2 in if s - 1 then snd (a, u) else u + s", "5");
    both_orders_give("let add = 2; add' = 3; Z = 4; return = 1 in add + add' * Z - return", "13");
    both_orders_give("let fix = 7; true = 2; true' = 1 in fix - true - true'", "4");
    assert_string_equal(routed("eager-op", DIALECT_PCF, "(\\rec. rec) 1"), "1");
    assert_string_equal(routed("eager-op", DIALECT_LAMBDA, "\\if fst. if fst"), "<fun>");
}

static void system_f_gets_a_term_of_type_int(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Choices choices = choices_from_seed(seed);
        TermSpec spec = {.dialect = DIALECT_EAGER, .size = 30, .type = type_int};
        const Type *type =
            type_check_systemf(translate_to_systemf(generate(&choices, &spec)), NULL);
        assert_true(type && type_equal(type, type_int));
    }
}

static void only_a_numeral_is_read_as_one(void **state) {
    (void)state;
    Int n;
    assert_true(translate_read_numeral(
        parse(DIALECT_LAMBDA, "\\a b c d. b (\\a b c d. d (\\a b c d. a a))").term, &n));
    assert_string_equal(int_show(n), "2");
    const char *const others[] = {"\\z n o p. o (\\z n o p. z z)", "\\z n o p. z n", "\\z n o. z z",
                                  "\\z z o p. z z", "\\z n o p. q (\\z n o p. z z)"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(translate_read_numeral(parse(DIALECT_LAMBDA, others[i]).term, &n));
}

static void other_dialects_reach_the_chapters_semantics(void **state) {
    (void)state;
    assert_string_equal(routed("eager-op", DIALECT_CBV, "if 0 then 1 else 2"), "2");
    assert_string_equal(routed("eager-op", DIALECT_PCF, "(1 = 1, 1 = 2)"), "(true, false)");
    assert_string_equal(routed("eager-op", DIALECT_PCF, "fix (\\x. if true then 1 else x)"), "1");
    assert_string_equal(routed("lazy-op", DIALECT_PCF, "fix ((\\a x. a) 4)"), "4");
    assert_string_equal(routed("cbv-big", DIALECT_SYSTEMF,
                               "(\\t:forall a. int. 5) (/\\a. (fix f:int->int. \\x:int. f x) 2)"),
                        "5");
}

static void a_refusal_gives_its_reason(void **state) {
    (void)state;
    assert_non_null(strstr(routed("lazy-op", DIALECT_PCF, "4 / 2"), "division"));
    assert_non_null(strstr(routed("cbv-big", DIALECT_PCF, "if 0 then 1 else 2"), "no simple type"));
    assert_non_null(strstr(routed("f-op", DIALECT_LAZY, "rec x. 1"), "must be a λ"));
    assert_non_null(strstr(routed("cbv-big", DIALECT_LAMBDA, "\\x. y"), "open"));
    assert_non_null(strstr(routed("nbe", DIALECT_LAZY, "(1, 2)"), "type `int`"));
}

static bool match(const char *left, const char *right) {
    return route_outcomes_match(FAMILY_LAZY, outcome_value(parse(DIALECT_PCF, left).term),
                                outcome_value(parse(DIALECT_PCF, right).term));
}

static void outcomes_match_wherever_both_show_something(void **state) {
    (void)state;
    assert_true(match("(1 + 2, \\x. x)", "(3, \\y. 0)"));
    assert_false(match("(1 + 2, 4)", "(3, 5)"));
    assert_false(match("true", "false"));
    assert_false(match("1", "\\x. x"));
    assert_false(match("1", "0 + 1"));
    assert_false(route_outcomes_match(FAMILY_LAZY, outcome_value(term_small(1)),
                                      outcome_of_escape(ESCAPE_DIVERGES)));
}

static void every_route_holds_and_every_semantics_is_on_one(void **state) {
    (void)state;
    for (size_t i = 0; i < semantics_count(); i++) {
        const char *name = semantics_at(i)->name;
        Route route = route_to(semantics_at(i), parse(DIALECT_EAGER, "1"));
        if (route.refusal || strcmp(name, "eager-op") == 0 || strcmp(name, "lazy-op") == 0)
            continue;
        const char *property =
            text_format("cross/%s/%s", route.family == FAMILY_EAGER ? "eager" : "lazy", name);
        if (run_property(property, 5, 80)->verdict != VERDICT_HELD) fail_msg("%s", property);
    }
}

static Outcome always_zero(const Semantics *self, Run *run, Program program) {
    (void)self, (void)run, (void)program;
    return outcome_value(term_small(0));
}

static void a_route_refutes_a_broken_semantics(void **state) {
    (void)state;
    const Semantics *real = semantics_find("cbv-big");
    Semantics broken = *real;
    broken.eval = always_zero;
    semantics_register(&broken);
    Verdict verdict = run_property("cross/eager/cbv-big", 1, 100)->verdict;
    semantics_register(real);
    assert_int_equal(verdict, VERDICT_REFUTED);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zero_alone_takes_the_first_arm),
        cmocka_unit_test(recursion_and_pairs_keep_their_results),
        cmocka_unit_test(integers_stay_unbounded),
        cmocka_unit_test(encoded_arithmetic_is_right_on_small_integers),
        cmocka_unit_test(divergence_is_kept_just_where_the_order_meets_it),
        cmocka_unit_test(no_name_is_captured_or_taken_for_a_keyword),
        cmocka_unit_test(system_f_gets_a_term_of_type_int),
        cmocka_unit_test(only_a_numeral_is_read_as_one),
        cmocka_unit_test(other_dialects_reach_the_chapters_semantics),
        cmocka_unit_test(a_refusal_gives_its_reason),
        cmocka_unit_test(outcomes_match_wherever_both_show_something),
        cmocka_unit_test(every_route_holds_and_every_semantics_is_on_one),
        cmocka_unit_test(a_route_refutes_a_broken_semantics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
