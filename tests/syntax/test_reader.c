/* Files of many terms, and the errors in them. */
#include "tests/support.h"

#include "syntax/reader.h"

/* A line for each term: the term, or its whole error. */
static const char *transcript(Dialect dialect, const char *text) {
    const char *error = NULL;
    Reader reader = {.source = source_from_bytes("f", text, strlen(text), &error),
                     .dialect = dialect};
    Text lines = {0};
    while (!reader_at_end(&reader)) {
        Program program;
        bool good = reader_next(&reader, &program, &error);
        text_printf(&lines, "%s\n", good ? term_show(program.term) : error);
    }
    return text_string(&lines);
}

static void assert_reports(Dialect dialect, const char *text, const char *part) {
    const char *lines = transcript(dialect, text);
    if (!strstr(lines, part)) fail_msg("`%s` is not in:\n%s", part, lines);
}

static void a_line_break_ends_a_complete_term_before_column_one(void **state) {
    (void)state;
    assert_string_equal(transcript(DIALECT_LAMBDA, "f\n x\n\n-- note\n\ty\ng -- more\n(h)"),
                        "f x y\ng\nh\n");
    assert_string_equal(transcript(DIALECT_LAZY, "1\n-2\n3\n -4\n5 +\n6"), "1\n-2\n3 - 4\n5 + 6\n");
    assert_string_equal(transcript(DIALECT_LAMBDA, "let\na = f\nx;\nb = (a\na)\nin\nb\nc"),
                        "let a = f x in let b = a a in b\nc\n");
    assert_string_equal(transcript(DIALECT_LAMBDA, "-- nothing\n\n"), "");
}

static void a_binder_of_system_f_needs_its_type_even_when_types_are_not_checked(void **state) {
    (void)state;
    const char *error = NULL;
    Reader reader = {.source = source_from_bytes("f", "x -> 0", strlen("x -> 0"), &error),
                     .dialect = DIALECT_SYSTEMF,
                     .unchecked = true};
    assert_false(reader_next(&reader, &(Program){0}, &error));
    assert_non_null(strstr(error, "f:1:1: error: expected a type on this binder"));
}

static void an_error_has_a_position_a_line_a_caret_and_an_expectation(void **state) {
    (void)state;
    assert_string_equal(transcript(DIALECT_LAZY, "1\n\nif 1 then 2 )"),
                        "1\n"
                        "f:3:13: error: expected `else`, but found `)`\n"
                        "  if 1 then 2 )\n"
                        "              ^\n");
}

static void a_column_counts_characters_and_the_caret_follows_tabs(void **state) {
    (void)state;
    assert_string_equal(transcript(DIALECT_LAMBDA, "λα.\tα $"),
                        "f:1:7: error: expected the end of the term, but found `$`\n"
                        "  λα.\tα $\n"
                        "     \t  ^\n");
}

static void a_long_line_is_shown_only_near_the_caret(void **state) {
    (void)state;
    const char *lines = transcript(DIALECT_LAMBDA, text_format("x%5000s$%5000sy", "", ""));
    assert_non_null(strstr(lines, "f:1:5002: "));
    assert_in_range(strlen(lines), 100, 400);
}

static void each_construct_says_what_it_lacks(void **state) {
    (void)state;
    assert_reports(DIALECT_LAZY, "1 +", "f:1:4: error: expected a term, but found the end");
    assert_reports(DIALECT_LAZY, "\\rec. 1", "f:1:2: error: expected a variable name");
    assert_reports(DIALECT_LAZY, "\\x ) x", "f:1:4: error: expected `.`, but found `)`");
    assert_reports(DIALECT_LAZY, "\\x:nat. x", "f:1:4: error: expected a type");
    assert_reports(DIALECT_LAZY, "let x 1", "f:1:7: error: expected `=`");
    assert_reports(DIALECT_LAZY, "let x = 1", "f:1:10: error: expected `in`");
    assert_reports(DIALECT_LAZY, "(1, 2, 3)", "f:1:6: error: expected `)`");
    assert_reports(DIALECT_LAZY, "-x", "f:1:2: error: expected a number");
    assert_reports(DIALECT_SYSTEMF, "\\x. x", "f:1:3: error: expected `:`");
    assert_reports(DIALECT_SYSTEMF, "\\x:a. x",
                   "f:1:4: error: expected a type variable that is in");
    assert_reports(DIALECT_SYSTEMF, "1 [int", "f:1:7: error: expected `]`");
}

static void scope_and_type_errors_point_at_the_subterm(void **state) {
    (void)state;
    assert_reports(DIALECT_CBV, "(\\y. y)\n  y",
                   "f:2:3: error: expected a bound variable, but `y`");
    assert_reports(DIALECT_LAZY, "1 + (2, 3)",
                   "f:1:5: error: expected type int, but this has type int * int");
    assert_reports(DIALECT_LAZY, "if 0 then \\x:int. x else 1",
                   "f:1:26: error: expected type int -> int, but this has type int");
    assert_reports(DIALECT_LAZY, "\\x. x x",
                   "f:1:1: error: expected a finite type, but here a "
                   "type t must equal t -> _");
    assert_reports(DIALECT_EAGER, "rec x. x + 1", "f:1:8: error: expected a λ");
}

static void a_term_of_another_dialect_gets_a_hint(void **state) {
    (void)state;
    assert_reports(DIALECT_EAGER, "rec x. x + 1", "it is one of `lazy`");
    assert_reports(DIALECT_LAZY, "if 1 = 2 then 3 else 4", "it is one of `pcf`");
    assert_reports(DIALECT_LAZY, "fix (\\f. f)", "it is one of `pcf`");
    assert_reports(DIALECT_LAZY, "\\x. x x", "it is one of `lambda`");
    assert_reports(DIALECT_LAZY, "(\\x. x x) (\\x. 1)", "it is one of `cbv`");
    assert_reports(DIALECT_LAMBDA, "\\x. x + 1", "it is one of `lazy`");
    assert_reports(DIALECT_PCF, "/\\a. \\x:a. x", "it is one of `systemf`");
    assert_null(strstr(transcript(DIALECT_LAZY, "(1, 2) 3"), "hint"));
}

static void a_bad_term_does_not_hide_the_others(void **state) {
    (void)state;
    assert_string_equal(transcript(DIALECT_LAMBDA, "a\n(b\nc\n  d\ne"),
                        "a\n"
                        "f:2:3: error: expected `)`, but found the end of the line\n"
                        "  (b\n"
                        "    ^\n"
                        "c d\ne\n");
    assert_reports(DIALECT_LAZY, "1 2\n3", "\n3\n");
    assert_reports(DIALECT_LAZY, "1 $\n  + 2\n3", "^\n3\n");
    assert_reports(DIALECT_LAMBDA, "(a\nb\nc $\nd", "`$` (in the term that starts on line 1)");
}

static void bytes_that_are_not_text_are_named_and_never_echoed(void **state) {
    (void)state;
    assert_reports(DIALECT_LAMBDA, "caf\xe9", "the byte \\xe9, which is not UTF-8");
    assert_reports(DIALECT_LAMBDA, "x \x1b[2J", "\n  x \\x1b[2J\n");
    assert_reports(DIALECT_LAZY, "1 — 2", "an em dash");
    assert_string_equal(transcript(DIALECT_LAMBDA, "x -- caf\xe9\ny"), "x\ny\n");
}

static void one_term_means_exactly_one(void **state) {
    (void)state;
    Program program;
    const char *error = NULL;
    assert_false(reader_one("f", "1\n2", DIALECT_LAZY, &program, &error));
    assert_non_null(strstr(error, "f:2:1: error: expected one term"));
    assert_false(reader_one("f", "", DIALECT_LAZY, &program, &error));
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_break_ends_a_complete_term_before_column_one),
        cmocka_unit_test(a_binder_of_system_f_needs_its_type_even_when_types_are_not_checked),
        cmocka_unit_test(an_error_has_a_position_a_line_a_caret_and_an_expectation),
        cmocka_unit_test(a_column_counts_characters_and_the_caret_follows_tabs),
        cmocka_unit_test(a_long_line_is_shown_only_near_the_caret),
        cmocka_unit_test(each_construct_says_what_it_lacks),
        cmocka_unit_test(scope_and_type_errors_point_at_the_subterm),
        cmocka_unit_test(a_term_of_another_dialect_gets_a_hint),
        cmocka_unit_test(a_bad_term_does_not_hide_the_others),
        cmocka_unit_test(bytes_that_are_not_text_are_named_and_never_echoed),
        cmocka_unit_test(one_term_means_exactly_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
