#include "tests/support.h"

#include "semantics/pcf/reduction.h"
#include "semantics/pcf/step_check.h"
#include "syntax/reader.h"

static const Term *term(const char *text) { return term_constant(DIALECT_PCF, text); }

static bool is_step(const char *before, const char *after) {
    return pcf_is_step(&(Run){.fuel = 10000}, term(before), term(after));
}

static bool reduces_to(const char *from, const char *to) {
    return pcf_reduces_to(&(Run){.fuel = 100000}, term(from), term(to));
}

static const char *shown(Terms sequence) {
    Text text = {0};
    for (size_t i = 0; i < sequence.count; i++)
        text_printf(&text, "%s%s", i ? " -> " : "", term_show(sequence.items[i]));
    return text_string(&text);
}

static void the_checker_accepts_each_rule_in_any_context(void **state) {
    (void)state;
    assert_true(is_step("(\\x. x + x) (1 + 2)", "1 + 2 + (1 + 2)"));
    assert_true(is_step("\\y. (y, let x = y in x)", "\\z. (z, z)"));
    assert_true(is_step("fix f", "f (fix f)"));
    assert_true(is_step("if c then fst (a, b) else snd (a, b)", "if c then fst (a, b) else b"));
    assert_true(is_step("if false then a else b", "b"));
    assert_true(is_step("g (7 / (-2))", "g (-3)"));
    assert_true(is_step("2 = 2", "true"));
    assert_true(is_step("(\\x. x x) (\\x. x x)", "(\\x. x x) (\\x. x x)"));
}

static void the_checker_rejects_capture(void **state) {
    (void)state;
    assert_true(is_step("(\\x y. x) y", "\\z. y"));
    assert_false(is_step("(\\x y. x) y", "\\y. y"));
    assert_false(is_step("\\y. (\\x y. x) y", "\\y y. y"));
    assert_false(is_step("(\\x x. x) 1", "\\x. 1"));
    assert_true(is_step("\\x. let x = x + 1 in x", "\\x. x + 1"));
}

static void the_checker_rejects_no_step_two_steps_and_wrong_values(void **state) {
    (void)state;
    assert_false(is_step("1 + 2", "1 + 2"));
    assert_false(is_step("(1 + 2, 1 + 2)", "(3, 3)"));
    assert_false(is_step("(1 + 2, 4)", "(3, 5)"));
    assert_false(is_step("1 + 2", "4"));
    assert_false(is_step("1 = 2", "0"));
    assert_false(is_step("1 / 0", "0"));
    assert_false(is_step("if 0 then a else b", "a"));
    assert_false(is_step("fix f", "f f"));
}

static void the_two_orders_take_different_steps(void **state) {
    (void)state;
    Run run = {.fuel = 1000};
    assert_string_equal(shown(pcf_eager_sequence(&run, term("(\\x. 0) (1 + 2)"))),
                        "(\\x. 0) (1 + 2) -> (\\x. 0) 3 -> 0");
    assert_string_equal(shown(pcf_lazy_sequence(&run, term("(\\x. 0) (1 + 2)"))),
                        "(\\x. 0) (1 + 2) -> 0");
    assert_string_equal(shown(pcf_eager_sequence(&run, term("fix (\\x. 0)"))),
                        "fix (\\x. 0) -> (\\x. 0) (fix (\\x. 0)) -> 0");
}

static void reachability_looks_under_binders_and_past_endless_branches(void **state) {
    (void)state;
    assert_true(reduces_to("\\x. (\\y. y + x) (1 + 2)", "\\z. 3 + z"));
    assert_true(reduces_to("(\\a. (\\b. b) 1) (fix (\\w. w))", "(\\b. b) 1"));
    assert_true(reduces_to("fix (\\s. (1, s))", "(1, (1, fix (\\s. (1, s))))"));
    assert_false(reduces_to("\\x. 3", "\\x. 1 + 2"));
    assert_false(reduces_to("\\x y. x", "\\y x. x"));
}

static void every_pcf_property_gets_the_verdict_of_its_source(void **state) {
    (void)state;
    size_t ran = 0;
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        if (property->dialect != DIALECT_PCF) continue;
        const PropertyResult *result = run_property(property->name, 7, 1000);
        if (result_status(result, true) != STATUS_AS_EXPECTED) fail_msg("%s", property->name);
        ran++;
    }
    assert_true(ran >= 18);
}

static void the_errata_have_small_witnesses(void **state) {
    (void)state;
    const Counterexample *strict_let =
        run_property("errata/pcf-lazy-let/printed", 3, 0)->counterexamples.items[0];
    assert_in_range(strict_let->size, 5, 7);
    assert_non_null(strstr(strict_let->terms.items[0], "let "));
    assert_int_equal(
        run_property("errata/pcf-completeness/printed", 3, 0)->counterexamples.items[0]->size, 3);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_checker_accepts_each_rule_in_any_context),
        cmocka_unit_test(the_checker_rejects_capture),
        cmocka_unit_test(the_checker_rejects_no_step_two_steps_and_wrong_values),
        cmocka_unit_test(the_two_orders_take_different_steps),
        cmocka_unit_test(reachability_looks_under_binders_and_past_endless_branches),
        cmocka_unit_test(every_pcf_property_gets_the_verdict_of_its_source),
        cmocka_unit_test(the_errata_have_small_witnesses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
