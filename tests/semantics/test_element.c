#include "tests/support.h"

#include "semantics/element.h"

static const Element *read_element(Store *store, const char *text, const char **error) {
    return element_parse(store, source_from_bytes("d", text, strlen(text), error), true, error);
}

static const Element *element(Store *store, const char *text) {
    const char *error = NULL;
    const Element *read = read_element(store, text, &error);
    if (!read) fail_msg("%s", error);
    return read;
}

static void equal_tables_are_one_object_and_print_sorted(void **state) {
    (void)state;
    Store store = {0};
    const Element *table = element(&store, "{{} -> 3, 1 -> 2, -1 -> thunk(none), 1 -> 2}");
    assert_ptr_equal(table, element(&store, "{(-1) -> thunk(none), 1 -> 2, {} -> 3}"));
    assert_string_equal(element_show(table), "{-1 -> thunk(none), 1 -> 2, {} -> 3}");
}

static void the_order_does_not_look_inside_entries(void **state) {
    (void)state;
    Store store = {0};
    assert_true(element_below(element(&store, "thunk({})"), element(&store, "thunk({1 -> 2})")));
    assert_false(element_below(element(&store, "{1 -> {}}"), element(&store, "{1 -> {2 -> 3}}")));
    assert_false(element_below(element(&store, "{}"), element(&store, "0")));
    assert_null(element_join(&store, element(&store, "0"), element(&store, "1")));
}

static const Element *table_of_bits(Store *store, uint64_t bits) {
    Entries entries = {0};
    for (int i = 0; i < 64; i++) {
        const Element *n = element_int(store, int_of(i));
        if (bits >> i & 1) VEC_PUSH(&entries, (Entry){n, n});
    }
    return element_table(store, entries.items, entries.count);
}

static void tables_behave_as_sets_of_bits(void **state) {
    (void)state;
    Choices choices = choices_from_seed(1);
    for (int round = 0; round < 2000; round++) {
        Store store = {0};
        uint64_t a = UINT64_MAX, b = UINT64_MAX;
        for (int i = round % 6; i >= 0; i--) a &= choose(&choices, UINT64_MAX);
        for (int i = round % 5; i >= 0; i--) b &= choose(&choices, UINT64_MAX);
        const Element *left = table_of_bits(&store, a), *right = table_of_bits(&store, b);
        assert_ptr_equal(element_join(&store, left, right), table_of_bits(&store, a | b));
        assert_int_equal(element_below(left, right), (a & ~b) == 0);
        assert_true(element_below(table_of_bits(&store, a & b), left));
        assert_int_equal(element_entries(left).count, __builtin_popcountll(a));
    }
}

static void an_exponential_table_prints_briefly_and_parses_back(void **state) {
    (void)state;
    Store store = {0};
    const Element *doll = element_empty(&store);
    for (int n = 0; n < 40; n++)
        doll = element_join(&store, doll, element_entry(&store, doll, doll));
    assert_in_range(strlen(element_show(doll)), 1, 20000);
    assert_ptr_equal(element(&store, element_show(doll)), doll);
}

static void an_error_points_at_its_token(void **state) {
    (void)state;
    Store store = {0};
    const char *error = NULL;
    assert_null(read_element(&store, "{1 -> 2 3}", &error));
    assert_non_null(strstr(error, "d:1:9: error: expected `,` or `}`, but found `3`"));
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_tables_are_one_object_and_print_sorted),
        cmocka_unit_test(the_order_does_not_look_inside_entries),
        cmocka_unit_test(tables_behave_as_sets_of_bits),
        cmocka_unit_test(an_exponential_table_prints_briefly_and_parses_back),
        cmocka_unit_test(an_error_points_at_its_token),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
