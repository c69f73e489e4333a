#include "tests/support.h"

#include "generators/stress.h"
#include "syntax/equal.h"

static void terms_are_well_formed_and_keep_to_the_language(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(seed);
        TermSpec spec = {.dialect = seed % DIALECT_COUNT, .size = 30};
        if (spec.dialect != DIALECT_LAMBDA) spec.type = type_int;
        if (seed % 5 == 0) {
            spec.without = WITHOUT_LET | WITHOUT_SHADOWING | WITHOUT_NEGATIVES;
            spec.int_bits = 16;
        }
        StressAim aim = {.normalizes = spec.dialect == DIALECT_LAMBDA};
        const Term *term = stress_term(&choices, &spec, aim).term;
        assert_true(term_is_closed(term));
        assert_true(term_equal(term, parse(spec.dialect, term_show(term)).term));
        if (!spec_allows(&spec, term)) fail_msg("%s", term_show(term));
        region_close(mark);
    }
}

static void terms_use_the_names_that_a_program_made_up(void **state) {
    (void)state;
    Name suspect = name_of("tmp_7");
    StressAim aim = {.normalizes = true, .suspects = {&suspect, 1, 1}};
    size_t uses = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Choices choices = choices_from_seed(seed);
        TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = 20};
        uses += names_have(term_all_names(stress_term(&choices, &spec, aim).term), suspect);
    }
    assert_in_range(uses, 20, 100);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_well_formed_and_keep_to_the_language),
        cmocka_unit_test(terms_use_the_names_that_a_program_made_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
