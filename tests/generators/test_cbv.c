#include "tests/support.h"

#include "generators/cbv/cbv.h"
#include "syntax/equal.h"
#include "syntax/support/map.h"

enum { DRAWN = 2000 };

static void terms_are_closed_and_have_about_the_size_asked_for(void **state) {
    (void)state;
    Choices choices = choices_from_seed(1);
    for (size_t size = 10; size <= 250; size *= 5) {
        size_t nodes = 0;
        for (int i = 0; i < DRAWN; i++) {
            Program program = generate(&choices, &(TermSpec){.dialect = DIALECT_CBV, .size = size});
            assert_true(term_is_closed(program.term));
            nodes += program.term->size;
        }
        assert_in_range(nodes / DRAWN, size * 8 / 10, size * 12 / 10);
    }
}

static void terms_keep_to_what_a_language_has(void **state) {
    (void)state;
    Choices choices = choices_from_seed(2);
    for (int i = 0; i < DRAWN; i++) {
        TermSpec spec = {.dialect = DIALECT_CBV, .size = 50, .vary_mix = i % 2, .open = i % 3 == 0};
        spec.without = (unsigned)choose(&choices, (uint64_t)2 * WITHOUT_SHADOWING);
        spec.int_bits = (unsigned)choose(&choices, 9);
        const Term *term = generate(&choices, &spec).term;
        if (!spec_allows(&spec, term)) fail_msg("%s breaks %x", term_show(term), spec.without);
    }
}

static void count_outcomes(const Type *type, size_t *integers, size_t kinds[OUTCOME_KIND_COUNT]) {
    Choices choices = choices_from_seed(3);
    for (int i = 0; i < DRAWN; i++) {
        TermSpec spec = {.dialect = DIALECT_CBV, .size = 40, .type = type};
        Outcome outcome = semantics_eval(semantics_find("cbv-big"), &(Run){.fuel = 4000},
                                         generate(&choices, &spec));
        kinds[outcome.kind]++;
        *integers += outcome.kind == OUTCOME_VALUE && outcome.term->kind == TERM_NUM;
    }
}

static void terms_reach_every_outcome_but_int_terms_never_stick(void **state) {
    (void)state;
    size_t integers = 0, any[OUTCOME_KIND_COUNT] = {0}, of_int[OUTCOME_KIND_COUNT] = {0};
    count_outcomes(type_int, &integers, of_int);
    assert_true(integers > DRAWN * 95 / 100);
    assert_int_equal(of_int[OUTCOME_STUCK], 0);
    count_outcomes(NULL, &integers, any);
    assert_true(any[OUTCOME_DIVERGES] > DRAWN / 50 && any[OUTCOME_STUCK] > DRAWN / 50);
}

static void enumeration_lists_each_term_once(void **state) {
    (void)state;
    /* 0 and 1; λx over 0, 1 or x; λx. λy over four leaves, and four operations on two literals. */
    static const uint64_t counts[] = {0, 2, 3, 4 + 4 * 2 * 2};
    for (size_t size = 1; size <= 6; size++) {
        TermSpec spec = {.dialect = DIALECT_CBV, .size = size};
        uint64_t count = cbv_count(&spec);
        if (size < COUNT_OF(counts)) assert_int_equal(count, counts[size]);
        Map seen = {0};
        for (uint64_t i = 0; i < count; i++) {
            const Term *term = cbv_nth(&spec, i).term;
            assert_true(term->size == size && term_is_closed(term));
            map_put(&seen, term_hash(term), term);
        }
        assert_int_equal(seen.count, count);
    }
}

static void generation_ends_when_the_bytes_run_out(void **state) {
    (void)state;
    Choices choices = choices_from_bytes(NULL, 0);
    Program program = generate(&choices, &(TermSpec){.dialect = DIALECT_CBV, .size = 30});
    assert_true(term_is_closed(cbv_generator.context(&choices, program, 10).term));
}

static void each_property_has_the_verdict_of_its_source(void **state) {
    (void)state;
    size_t tried = 0;
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        if (!strstr(property->name, "elementary/") && !strstr(property->name, "plotkin")) continue;
        const PropertyResult *result =
            run_property(property->name, 7, property->expected == EXPECT_HOLDS ? 500 : 0);
        if (result_status(result, true) != STATUS_AS_EXPECTED) fail_msg("%s", property->name);
        tried++;
    }
    assert_true(tried >= 37);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_closed_and_have_about_the_size_asked_for),
        cmocka_unit_test(terms_keep_to_what_a_language_has),
        cmocka_unit_test(terms_reach_every_outcome_but_int_terms_never_stick),
        cmocka_unit_test(enumeration_lists_each_term_once),
        cmocka_unit_test(generation_ends_when_the_bytes_run_out),
        cmocka_unit_test(each_property_has_the_verdict_of_its_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
