#include "tests/support.h"

#include "syntax/equal.h"
#include "syntax/notation/notation.h"
#include "syntax/notation/target.h"

static const char *written(const Notation *notation, Dialect dialect, const char *term) {
    Text text = {0};
    notation->print(&text, parse(dialect, term).term);
    return text_string(&text);
}

static const Term *read_as(const Notation *notation, Dialect dialect, const char *text) {
    NotationInput input = {.text = text, .dialect = dialect};
    const Term *term = notation_read(notation, &input);
    assert_true(term || input.error);
    return term;
}

static void writes_each_notation_as_documented(void **state) {
    (void)state;
    assert_string_equal(written(&sexp_notation, DIALECT_EAGER, "(\\x':int*int. fst x') (1, -2)"),
                        "(app (lambda |x'| (* int int) (fst |x'|)) (pair 1 -2))");
    assert_string_equal(written(&sexp_notation, DIALECT_SYSTEMF, "(/\\a. \\x:a. x) [int]"),
                        "(tapp int (tlambda (lambda x (tvar 0) x)))");
    assert_string_equal(written(&json_notation, DIALECT_EAGER, "\\x:int. x - 1"),
                        "{\"tag\":\"lambda\",\"name\":\"x\",\"type\":{\"tag\":\"int\"},\"body\":"
                        "{\"tag\":\"-\",\"left\":{\"tag\":\"var\",\"name\":\"x\"},"
                        "\"right\":{\"tag\":\"num\",\"value\":\"1\"}}}");
    assert_string_equal(written(&de_bruijn_notation, DIALECT_LAMBDA, "\\f x. f (f x) b a"),
                        "\\ \\ 1 (1 0) 2 3");
    assert_string_equal(written(&binary_notation, DIALECT_LAMBDA, "\\x y z. x z (y z)"),
                        "00000001011110100111010");
}

static void reads_back_what_it_writes(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        TermSpec spec = {.dialect = seed % DIALECT_SYSTEMF, .size = 30, .open = seed % 2};
        if (!generator_for(spec.dialect)) continue;
        if (spec.dialect == DIALECT_LAMBDA) spec.without = WITHOUT_LET;
        Region mark = region_open();
        Choices choices = choices_from_seed(seed);
        const Term *term = generate(&choices, &spec).term;
        for (size_t i = 0; notation_at(i); i++) {
            if (notation_at(i)->nameless && spec.dialect != DIALECT_LAMBDA) continue;
            Text text = {0};
            notation_at(i)->print(&text, term);
            NotationInput input = {
                .text = text_string(&text), .dialect = spec.dialect, .free = term_free_names(term)};
            const Term *back = notation_read(notation_at(i), &input);
            if (!back || !term_alpha_equal(term, back)) fail_msg("%s", input.text);
        }
        region_close(mark);
    }
}

static void allows_other_spacing_and_spelling(void **state) {
    (void)state;
    const Term *twice = parse(DIALECT_LAMBDA, "\\f x. f (f x)").term;
    assert_true(
        term_alpha_equal(twice, read_as(&de_bruijn_notation, DIALECT_LAMBDA, "λ.λ(1(1 0))")));
    assert_true(term_alpha_equal(twice, read_as(&sexp_notation, DIALECT_LAMBDA,
                                                " ( lambda g(lambda |y'|(app g(app g y'))) ) ")));
    assert_string_equal(term_show(read_as(&json_notation, DIALECT_EAGER, " -7")), "-7");
}

static void rejects_what_is_cut_short_or_goes_on(void **state) {
    (void)state;
    static const char *const bad[] = {"",
                                      "(",
                                      ")",
                                      "(app x",
                                      "(app x y z)",
                                      "\\",
                                      "0 0) (",
                                      "{\"tag\"",
                                      "{}",
                                      "{\"tag\":\"app\"}",
                                      "[1.5]",
                                      "(lambda ())",
                                      "|x",
                                      "{\"tag\":\"num\"}"};
    for (size_t i = 0; notation_at(i); i++)
        for (size_t j = 0; j < COUNT_OF(bad); j++) {
            const Term *term = read_as(notation_at(i), DIALECT_LAMBDA, bad[j]);
            bool is_atom = notation_at(i) == &sexp_notation && term && term->kind == TERM_VAR;
            if (term && !is_atom && notation_at(i) != &text_notation) fail_msg("%s", bad[j]);
        }
    assert_null(read_as(&text_notation, DIALECT_LAMBDA, "\\x. (x"));
    assert_null(read_as(&binary_notation, DIALECT_LAMBDA, "00100"));
}

static void bars_enclose_a_whole_symbol(void **state) {
    (void)state;
    assert_null(read_as(&sexp_notation, DIALECT_LAMBDA, "x|'"));
    assert_null(read_as(&sexp_notation, DIALECT_LAMBDA, "(app x|y|)"));
    Text text = {0};
    sexp_notation.print(&text, read_as(&sexp_notation, DIALECT_LAMBDA, "(app |a b| |(|)"));
    assert_string_equal(text_string(&text), "(app |a b| |(|)");
}

static void keeps_names_apart_in_a_target(void **state) {
    (void)state;
    Text text = {0};
    text_add(&text,
             target_show(target_at(0), parse(DIALECT_EAGER, "\\x'. \\x_27. x' * (-3)").term));
    assert_string_equal(text_string(&text),
                        "(fn v_x_27 => (fn v_x_5f27 => (v_x_27 * (~3 : IntInf.int))))");
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_each_notation_as_documented),
        cmocka_unit_test(reads_back_what_it_writes),
        cmocka_unit_test(allows_other_spacing_and_spelling),
        cmocka_unit_test(rejects_what_is_cut_short_or_goes_on),
        cmocka_unit_test(bars_enclose_a_whole_symbol),
        cmocka_unit_test(keeps_names_apart_in_a_target),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
