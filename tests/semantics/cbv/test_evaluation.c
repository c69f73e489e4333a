#include "tests/support.h"

#include "semantics/cbv/optimize.h"
#include "syntax/reader.h"

#define Z "(\\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v)))"
#define OMEGA "((\\x. x x) (\\x. x x))"

static const char *const all[] = {"cbv-small", "cbv-big", "elementary", "intersection",
                                  "filter",    "plotkin", "engeler"};
enum { OPERATIONAL = 2, BY_VALUE = 5 };

static void expect(size_t from, size_t to, const char *term, const char *outcome) {
    for (size_t i = from; i < to; i++) {
        const char *got = eval_text(all[i], term);
        if (strcmp(got, outcome) != 0) fail_msg("%s gives %s for %s", all[i], got, term);
    }
}

static void the_shared_outcomes_hold(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/outcomes.tsv"));
    size_t tried = 0;
    for (size_t row = 0; row < rows.count; row++) {
        const char **fields = rows.items[row].items;
        for (size_t i = 0; i < COUNT_OF(all); i++) {
            if (!strstr(text_format(",%s,", fields[0]), text_format(",%s,", all[i]))) continue;
            expect(i, i + 1, fields[1], fields[2]);
            tried++;
        }
    }
    assert_true(tried >= 17);
}

static void loops_that_never_repeat_are_proved_to_diverge(void **state) {
    (void)state;
    static const char *const loops[] = {
        "(\\x. x x x) (\\x. x x x)",
        Z " (\\r n. r (n + 1)) 0",
        Z " (\\r n. if n then n * r (n - 1) else 1) (-1)",
        Z " (\\r n. if n - 7 then 1 + r (n * 3) else r (n - 2)) 1",
        "(\\s. s s) (\\s n. if n - 2 then s s (n * n) else 0) 4",
        Z " (\\r g. r (\\x. g x)) (\\x. x)",
        Z " (\\r p. r (\\s. s (p (\\a b. b) + 1) (p (\\a b. a)))) (\\s. s 1 2)",
        Z " (\\r n. r (n + " Z " (\\r n. if n then 1 + r (n - 1) else 1) n)) 3",
    };
    for (size_t i = 0; i < COUNT_OF(loops); i++) expect(0, COUNT_OF(all), loops[i], "<diverges>");
}

static void a_long_loop_that_ends_is_not_taken_for_divergence(void **state) {
    (void)state;
    expect(0, COUNT_OF(all), Z " (\\r n. if n - 700 then r (n + 1) else 5) 1", "5");
    expect(0, COUNT_OF(all), Z " (\\r n. if n then r (n + 1) else 5) (-700)", "5");
    expect(0, OPERATIONAL, Z " (\\r n. if n - 700 then r (n + 1) else 1 2) 1", "<stuck>");
}

static void both_operands_are_evaluated_before_a_term_sticks(void **state) {
    (void)state;
    expect(0, OPERATIONAL, "1 " OMEGA, "<diverges>");
    expect(0, OPERATIONAL, "(\\x. x) + " OMEGA, "<diverges>");
    expect(0, OPERATIONAL, "if \\x. x then " OMEGA " else 0", "<stuck>");
    expect(OPERATIONAL, COUNT_OF(all), "1 2", "<diverges>");
}

static void figure_2_does_not_need_an_argument_that_is_not_used(void **state) {
    (void)state;
    expect(BY_VALUE, COUNT_OF(all), "(\\x. 1) " OMEGA, "1");
}

static void only_engeler_gives_a_useless_function_no_meaning(void **state) {
    (void)state;
    expect(OPERATIONAL, COUNT_OF(all) - 1, "\\x. " OMEGA, "<fun>");
    assert_string_equal(eval_text("engeler", "\\x. " OMEGA), "<diverges>");
    assert_string_equal(eval_text("engeler", "\\x y. x + y + " OMEGA), "<diverges>");
    assert_string_equal(eval_text("engeler", "\\x f. if x - 5 then " OMEGA " else f x"), "<fun>");
}

static void a_closure_is_shown_with_its_environment_substituted(void **state) {
    (void)state;
    expect(0, OPERATIONAL, "let x = 1; f = \\y. x; x = 2 in \\z. f x", "\\z. (\\y. 1) 2");
}

static void a_distant_variable_is_found_past_many_binders(void **state) {
    (void)state;
    Text nest = {0};
    for (int i = 0; i < 300; i++)
        text_printf(&nest, "let %s = %d in y + z + (", i == 150 ? "y" : "x", i);
    text_add(&nest, "0");
    for (int i = 0; i < 300; i++) text_add(&nest, ")");
    expect(0, COUNT_OF(all), text_format("let y = 1; z = 2 in %s", text_string(&nest)), "23250");
}

static void deep_recursion_works(void **state) {
    (void)state;
    const char *sum = Z " (\\r n. if n then n + r (n - 1) else 0)";
    expect(0, OPERATIONAL, text_format("%s 50000", sum), "1250025000");
    expect(OPERATIONAL, COUNT_OF(all), text_format("%s 1000", sum), "500500");
}

static void no_proof_of_divergence_is_refuted_by_running_longer(void **state) {
    (void)state;
    enum { FUEL = 1000, WANTED = 30 };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        const Semantics *semantics = semantics_find(all[i]);
        Choices choices = choices_from_seed(i);
        for (int proofs = 0, drawn = 0; proofs < WANTED; drawn++) {
            assert_true(drawn < 20000);
            Region mark = region_open();
            Program program = generate(&choices, &(TermSpec){.dialect = DIALECT_CBV, .size = 60});
            Outcome outcome = semantics_eval(semantics, &(Run){.fuel = FUEL}, program);
            if (outcome.kind == OUTCOME_DIVERGES) {
                Run longer = {.fuel = (int64_t)100 * FUEL, .without_provers = true};
                if (outcome_is_decided(semantics_eval(semantics, &longer, program)))
                    fail_msg("%s is wrong about %s", all[i], term_show(program.term));
                proofs += longer.fuel < 0 || i >= OPERATIONAL;
            }
            region_close(mark);
        }
    }
}

static void the_optimizer_follows_figure_7(void **state) {
    (void)state;
    static const struct {
        size_t depth;
        const char *term, *optimized;
    } cases[] = {
        {0, "\\x. (1 + 2 * 3) - x", "\\x. 7 - x"},
        {0, "(\\x. x + 1) (1 + 1)", "(\\x. x + 1) 2"},
        {1, "(\\f. f 1) (\\x. x + 1)", "(\\x. x + 1) 1"},
        {2, "(\\f. f 1) (\\x. x + 1)", "2"},
        {1, "let f = \\x. x + 1 in f 1", "(\\x. x + 1) 1"},
        {0, "let x = 1 + 1 in x + 2 * 2", "let x = 2 in x + 4"},
        {1, "let x = 2 in x * x", "4"},
        {5, "(\\x. 1) (y 0)", "(\\x. 1) (y 0)"},
        {5, "(\\f. f) (\\x. y)", "(\\f. f) (\\x. y)"},
        {0, "if 1 - 1 then y else 2 + 2", "4"},
        {0, "if y then 1 + 1 else 2 + 2", "if y then 2 else 4"},
        {9, OMEGA, OMEGA},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Term *term = term_constant(DIALECT_CBV, cases[i].term);
        assert_string_equal(term_show(cbv_optimize(&(Run){.fuel = 1000}, term, cases[i].depth)),
                            term_show(term_constant(DIALECT_CBV, cases[i].optimized)));
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shared_outcomes_hold),
        cmocka_unit_test(loops_that_never_repeat_are_proved_to_diverge),
        cmocka_unit_test(a_long_loop_that_ends_is_not_taken_for_divergence),
        cmocka_unit_test(both_operands_are_evaluated_before_a_term_sticks),
        cmocka_unit_test(figure_2_does_not_need_an_argument_that_is_not_used),
        cmocka_unit_test(only_engeler_gives_a_useless_function_no_meaning),
        cmocka_unit_test(a_closure_is_shown_with_its_environment_substituted),
        cmocka_unit_test(a_distant_variable_is_found_past_many_binders),
        cmocka_unit_test(deep_recursion_works),
        cmocka_unit_test(no_proof_of_divergence_is_refuted_by_running_longer),
        cmocka_unit_test(the_optimizer_follows_figure_7),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
