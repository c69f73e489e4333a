/* The normalizers, against published results and at the edges. */
#include "tests/support.h"

#include "generators/lambda/enumerate.h"
#include "syntax/equal.h"
#include "syntax/reader.h"

#include <stdlib.h>

#define OMEGA "((\\x. x x) (\\x. x x))"
#define Y "(\\f. (\\x. f (x x)) (\\x. f (x x)))"

static const char *const normalizers[] = {"normal-order", "nbe", "nbe-fast"};

static Outcome eval_with(const char *semantics, Run run, const Term *term) {
    return semantics_eval(semantics_find(semantics), &run, (Program){DIALECT_LAMBDA, term, NULL});
}

static const Term *term_of(const char *text) { return parse(DIALECT_LAMBDA, text).term; }

static void assert_outcome(const char *semantics, const char *term, const char *wanted) {
    const char *line = eval_text(semantics, term);
    bool same = wanted[0] == '<' || line[0] == '<'
                    ? strcmp(line, wanted) == 0
                    : term_alpha_equal(term_of(line), term_of(wanted));
    if (!same) fail_msg("%s gives %s for %s, not %s", semantics, line, term, wanted);
}

static void every_lambda_row_of_the_vectors_passes(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/outcomes.tsv"));
    size_t checked = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const char **row = rows.items[i].items;
        for (const char *rest = row[0]; *rest; rest += strspn(rest, ",")) {
            const char *name = text_format("%.*s", (int)strcspn(rest, ","), rest);
            rest += strlen(name);
            const Semantics *semantics = semantics_find(name);
            if (!semantics || semantics->dialect != DIALECT_LAMBDA) continue;
            assert_outcome(name, row[1], row[2]);
            checked++;
        }
    }
    assert_true(checked >= 50);
}

static Terms terms_in(const char *file) {
    const char *error = NULL;
    Reader reader = {.source = source_from_file(shared_path(file), &error),
                     .dialect = DIALECT_LAMBDA};
    Terms terms = {0};
    for (Program program; reader.source && !reader_at_end(&reader);) {
        if (!reader_next(&reader, &program, &error)) break;
        VEC_PUSH(&terms, program.term);
    }
    if (error) fail_msg("%s", error);
    return terms;
}

static void normalizers_give_the_published_normal_forms(void **state) {
    (void)state;
    static const char *const files[] = {"capture10", "constructed20", "full", "id", "lennart",
                                        "onesubst",  "random15",      "t1",   "t5", "tests"};
    for (size_t f = 0; f < COUNT_OF(files); f++) {
        Terms terms = terms_in(text_format("lambda-n-ways/%s.lam", files[f]));
        Terms normal = terms_in(text_format("lambda-n-ways/%s.nf.lam", files[f]));
        assert_true(terms.count > 0 && terms.count == normal.count);
        for (size_t i = 0; i < terms.count && i < normal.count; i++)
            for (size_t n = 0; n < COUNT_OF(normalizers); n++) {
                Run run = {.fuel = SEMANTICS_EVAL_FUEL};
                if (!outcome_equal(eval_with(normalizers[n], run, terms.items[i]),
                                   outcome_value(normal.items[i])))
                    fail_msg("%s on term %zu of %s", normalizers[n], i + 1, files[f]);
            }
    }
}

static void census_is_reproduced_and_most_of_the_rest_is_proved_divergent(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/census.tsv"));
    assert_true(rows.count > 0);
    for (size_t i = 0; i < rows.count; i++) {
        size_t bits = strtoul(rows.items[i].items[0], NULL, 10);
        uint64_t count = lambda_count_by_bits(bits), kinds[OUTCOME_KIND_COUNT] = {0};
        assert_int_equal(count, strtoul(rows.items[i].items[1], NULL, 10));
        for (uint64_t index = 0; index < count; index++) {
            Region mark = region_open();
            const Term *term = lambda_nth_by_bits(bits, index);
            kinds[eval_with("nbe-fast", (Run){.fuel = 20000}, term).kind]++;
            region_close(mark);
        }
        assert_int_equal(kinds[OUTCOME_VALUE], strtoul(rows.items[i].items[2], NULL, 10));
        assert_true(10 * kinds[OUTCOME_DIVERGES] >= 9 * (count - kinds[OUTCOME_VALUE]));
    }
}

static void fresh_names_start_after_every_free_one(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"\\y. g0", "\\g1. g0"},
        {"\\y. \\g4. z", "\\g0. \\g1. z"},
        {"\\y. g7 g2 (\\z. z) (\\z. y)", "\\g8. g7 g2 (\\g9. g9) (\\g9. g8)"},
        {"\\y. g007 g g1x h3", "\\g0. g007 g g1x h3"},
        {"\\y. g18446744073709551615", "\\g18446744073709551616. g18446744073709551615"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(eval_text("nbe", cases[i][0]), cases[i][1]);
        assert_string_equal(eval_text("nbe-fast", cases[i][0]), cases[i][1]);
    }
}

static void bohm_trees_show_bottom_and_stop_at_their_depth(void **state) {
    (void)state;
    static const struct {
        const char *term;
        size_t depth;
        const char *tree;
    } cases[] = {
        {Y " f", 3, "f (f (f ...))"},
        {Y " f", 0, "..."},
        {"x " OMEGA " (y z) (\\z. " OMEGA ")", 2, "x <diverges> (y ...) <diverges>"},
        {"\\x. " OMEGA, 1, "<diverges>"},
        {"x (" Y " (\\a b. a))", 5, "x <diverges>"},
    };
    for (size_t n = 0; n < COUNT_OF(normalizers); n++)
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            Run run = {.fuel = 10000, .bounded = true, .bound = cases[i].depth};
            Outcome tree = eval_with(normalizers[n], run, term_of(cases[i].term));
            assert_string_equal(outcome_show(tree), cases[i].tree);
        }
}

static void a_trace_shows_each_step_on_the_whole_term(void **state) {
    (void)state;
    Trace trace = {.max_bytes = 1000};
    eval_with("normal-order-eta", (Run){.fuel = 100, .trace = &trace},
              term_of("\\y. f ((\\x. x) z) ((\\x. x) y)"));
    assert_string_equal(text_string(&trace.text), "   \\y. f ((\\x. x) z) ((\\x. x) y)\n"
                                                  "-> \\y. f z ((\\x. x) y)\n"
                                                  "-> \\y. f z y\n"
                                                  "-> f z\n");
}

static void typed_nbe_expands_free_variables_and_refuses_untypable_terms(void **state) {
    (void)state;
    assert_outcome("nbe-typed", "(\\h:(int->int)->int. h) g0", "\\f. g0 (\\x. f x)");
    const Semantics *typed = semantics_find("nbe-typed");
    assert_non_null(semantics_refusal(typed, parse(DIALECT_LAMBDA, "\\x. x x")));
}

static void fuel_ends_a_normal_form_that_doubles_sixty_times(void **state) {
    (void)state;
    Text text = {0};
    text_add(&text, "\\f x. (\\d. ");
    for (int i = 0; i < 60; i++) text_add(&text, "d (");
    text_add(&text, "x");
    for (int i = 0; i < 60; i++) text_add(&text, ")");
    text_add(&text, ") (\\t. f t t)");
    for (size_t n = 0; n < COUNT_OF(normalizers); n++) {
        Outcome outcome =
            eval_with(normalizers[n], (Run){.fuel = 30000}, term_of(text_string(&text)));
        assert_int_equal(outcome.limit, ESCAPE_FUEL);
    }
}

/* 2^12 = 4,096 cells stay live while the numeral is used twice, so the heap has to grow. */
static void the_graph_survives_its_collections(void **state) {
    (void)state;
    const char *term = "let two = \\f x. f (f x); twelve = \\f. two (two (\\x. f (f (f x))));"
                       "    big = twelve two s z in pair big big";
    assert_string_equal(eval_text("nbe-fast", term), eval_text("nbe", term));
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lambda_row_of_the_vectors_passes),
        cmocka_unit_test(normalizers_give_the_published_normal_forms),
        cmocka_unit_test(census_is_reproduced_and_most_of_the_rest_is_proved_divergent),
        cmocka_unit_test(fresh_names_start_after_every_free_one),
        cmocka_unit_test(bohm_trees_show_bottom_and_stop_at_their_depth),
        cmocka_unit_test(a_trace_shows_each_step_on_the_whole_term),
        cmocka_unit_test(typed_nbe_expands_free_variables_and_refuses_untypable_terms),
        cmocka_unit_test(fuel_ends_a_normal_form_that_doubles_sixty_times),
        cmocka_unit_test(the_graph_survives_its_collections),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
