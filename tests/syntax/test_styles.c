/* Each way to write terms reads back what it prints. */
#include "tests/support.h"

#include "generators/stress.h"
#include "outside/name_class.h"
#include "syntax/conventions.h"
#include "syntax/equal.h"
#include "syntax/reader.h"

enum { SEEDS = 400 };

static const Term *read_in(const Style *style, Dialect dialect, const char *text) {
    const char *error = NULL;
    Conventions conventions = {.style = style};
    Reader reader = {.source = source_from_bytes("printed", text, strlen(text), &error),
                     .dialect = dialect,
                     .conventions = &conventions};
    Program program;
    if (!reader_next(&reader, &program, &error)) fail_msg("--read %s: %s", style->name, error);
    assert_true(reader_at_end(&reader));
    return program.term;
}

/* How many random terms it could print. */
static size_t round_trips(const Style *style, Dialect dialect) {
    const Notation *notation = style_notation(style, dialect);
    NameClass *names = name_class_new(
        style->names,
        notation->spelling ? spelling_keywords(notation->spelling, dialect) : (NameSet){0});
    size_t printed = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(seed);
        const Term *term =
            stress_term(&choices, &(TermSpec){.dialect = dialect, .size = 25}, (StressAim){0}).term;
        if ((term = name_class_fit(names, term)) && !notation_refusal(notation, term)) {
            const char *text = notation_show(notation, term);
            const Term *back = read_in(style, dialect, text);
            if (!term_alpha_equal(term_without_lets(term), term_without_lets(back)))
                fail_msg("--read %s: `%s` reads as `%s`", style->name, text, term_show(back));
            if (!notation->spelling) assert_string_equal(notation_show(notation, back), text);
            printed++;
        }
        region_close(mark);
    }
    return printed;
}

static void every_style_round_trips_in_lambda(void **state) {
    (void)state;
    for (size_t i = 0; style_at(i); i++)
        assert_true(round_trips(style_at(i), DIALECT_LAMBDA) > SEEDS - 10);
}

static void scheme_and_js_round_trip_with_numbers(void **state) {
    (void)state;
    for (int dialect = 0; dialect < DIALECT_SYSTEMF; dialect++) {
        assert_true(round_trips(style_named("scheme"), dialect) > SEEDS - 10);
        assert_true(round_trips(style_named("js"), dialect) > SEEDS - 10);
    }
}

static void sexp_and_json_round_trip_with_types(void **state) {
    (void)state;
    for (int dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        assert_int_equal(round_trips(style_named("sexp"), dialect), SEEDS);
        assert_int_equal(round_trips(style_named("json"), dialect), SEEDS);
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_round_trips_in_lambda),
        cmocka_unit_test(scheme_and_js_round_trip_with_numbers),
        cmocka_unit_test(sexp_and_json_round_trip_with_types),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
