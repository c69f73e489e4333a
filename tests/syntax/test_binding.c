/* Names and their sets, substitution, and α-equivalence. */
#include "tests/support.h"

#include "generators/choices.h"
#include "syntax/equal.h"
#include "syntax/reader.h"
#include "syntax/subst.h"

static const Term *lazy(const char *literal) { return term_constant(DIALECT_LAZY, literal); }

static const char *with_x_as(const char *replacement, const char *term) {
    return term_show(term_subst(lazy(term), name_of("x"), lazy(replacement)));
}

static void substitution_stops_at_a_binder_of_the_same_name(void **state) {
    (void)state;
    assert_string_equal(with_x_as("1", "(x, (\\x. x) (rec x. x))"), "(1, (\\x. x) (rec x. x))");
    assert_string_equal(with_x_as("1", "let x = x in x"), "let x = 1 in x");
    assert_string_equal(with_x_as("1", "if x then fst x else x * x"), "if 1 then fst 1 else 1 * 1");
}

static void a_binder_is_renamed_only_where_it_would_capture(void **state) {
    (void)state;
    assert_string_equal(with_x_as("y", "\\y:int. x y"), "\\y':int. y y'");
    assert_string_equal(with_x_as("y", "\\y. x y y'"), "\\y''. y y'' y'");
    assert_string_equal(with_x_as("y", "\\y. \\y'. x y y'"), "\\y'. \\y''. y y' y''");
    assert_string_equal(with_x_as("y", "let y = y in x y"), "let y' = y in y y'");
    assert_string_equal(with_x_as("y", "let y = x in y"), "let y = y in y");
    assert_string_equal(with_x_as("y", "x (\\y. y)"), "y (\\y. y)");
    assert_string_equal(with_x_as("\\y. y", "\\y. x"), "\\y. \\y. y");
}

static void plugging_a_context_captures(void **state) {
    (void)state;
    assert_string_equal(term_show(term_plug(lazy("\\y. hole + 1"), lazy("y"))), "\\y. y + 1");
}

static void alpha_equivalence_forgets_bound_names_and_nothing_else(void **state) {
    (void)state;
    assert_true(term_alpha_equal(lazy("\\x y. x z"), lazy("\\y x:int. y z")));
    assert_true(term_alpha_equal(lazy("\\x x. x"), lazy("\\x y. y")));
    assert_true(term_alpha_equal(lazy("let x = x in x"), lazy("let y = x in y")));
    assert_false(term_alpha_equal(lazy("let x = x in x"), lazy("let y = y in y")));
    assert_false(term_alpha_equal(lazy("\\x x. x"), lazy("\\x y. x")));
    assert_false(term_alpha_equal(lazy("\\x. y"), lazy("\\y. y")));
    assert_false(term_alpha_equal(lazy("\\x. y"), lazy("\\x. z")));
    assert_false(term_alpha_equal(lazy("\\x. x"), lazy("rec x. x")));
    assert_false(term_alpha_equal(lazy("1 + 2"), lazy("1 - 2")));
    assert_false(term_equal(lazy("\\x. 1"), lazy("\\y. 1")));
}

static void a_shared_open_subterm_is_compared_under_its_binders(void **state) {
    (void)state;
    const Term *body = lazy("x y");
    assert_false(
        term_alpha_equal(term_lam(name_of("x"), NULL, body), term_lam(name_of("y"), NULL, body)));
}

static void equal_terms_hash_alike(void **state) {
    (void)state;
    assert_int_equal(term_hash(lazy("\\x:int. x + 99999999999999999999")),
                     term_hash(lazy("\\x. (x + 99999999999999999999)")));
    assert_int_not_equal(term_hash(lazy("x - y")), term_hash(lazy("y - x")));
}

static void free_names_come_in_order_of_first_occurrence(void **state) {
    (void)state;
    const Term *term = lazy("(\\a. a c) (let b = b in b a c)");
    for (int i = 0; i < 60; i++) term = term_app(term, term);
    Names free = term_free_names(term_app(term, lazy("d")));
    assert_int_equal(free.count, 4);
    for (size_t i = 0; i < free.count; i++) assert_ptr_equal(free.items[i], name_letter("cbad"[i]));
}

static void a_fresh_name_avoids_the_set(void **state) {
    (void)state;
    static const char *const expected[] = {"q", "q'", "q''", "q'3", "q'4"};
    NameSet taken = {0};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        Name fresh = name_fresh(name_of("q"), taken);
        assert_string_equal(fresh->text, expected[i]);
        taken = names_add(taken, fresh);
    }
}

enum { MANY_NAMES = 500, SETS = 4 };

typedef struct {
    NameSet set;
    bool has[MANY_NAMES];
} Modelled;

static void assert_related_as_modelled(const Modelled *a, const Modelled *b, const Name *names) {
    bool empty = true, subset = true, overlap = false;
    for (size_t i = 0; i < MANY_NAMES; i++) {
        assert_int_equal(names_have(a->set, names[i]), a->has[i]);
        empty &= !a->has[i];
        subset &= !a->has[i] || b->has[i];
        overlap |= a->has[i] && b->has[i];
    }
    assert_int_equal(names_empty(a->set), empty);
    assert_int_equal(names_subset(a->set, b->set), subset);
    assert_int_equal(names_overlap(a->set, b->set), overlap);
}

static void name_sets_agree_with_arrays_of_flags_past_the_bitmap(void **state) {
    (void)state;
    Name names[MANY_NAMES];
    for (size_t i = 0; i < MANY_NAMES; i++) names[i] = name_of(text_format("n%zu", i));
    Choices choices = choices_from_seed(1);
    for (int round = 0; round < 200; round++) {
        Modelled sets[SETS] = {0};
        size_t stride = choose_between(&choices, 1, 100), first = choose(&choices, MANY_NAMES);
        for (int step = 0; step < 40; step++) {
            Modelled *a = &sets[choose(&choices, SETS)], *b = &sets[choose(&choices, SETS)];
            size_t i = (first + stride * choose(&choices, 6)) % MANY_NAMES;
            if (choose_chance(&choices, 20)) {
                a->set = names_union(a->set, b->set);
                for (i = 0; i < MANY_NAMES; i++) a->has[i] |= b->has[i];
            } else {
                a->has[i] = choose_chance(&choices, 50);
                a->set = (a->has[i] ? names_add : names_remove)(a->set, names[i]);
            }
            assert_related_as_modelled(a, b, names);
        }
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(substitution_stops_at_a_binder_of_the_same_name),
        cmocka_unit_test(a_binder_is_renamed_only_where_it_would_capture),
        cmocka_unit_test(plugging_a_context_captures),
        cmocka_unit_test(alpha_equivalence_forgets_bound_names_and_nothing_else),
        cmocka_unit_test(a_shared_open_subterm_is_compared_under_its_binders),
        cmocka_unit_test(equal_terms_hash_alike),
        cmocka_unit_test(free_names_come_in_order_of_first_occurrence),
        cmocka_unit_test(a_fresh_name_avoids_the_set),
        cmocka_unit_test(name_sets_agree_with_arrays_of_flags_past_the_bitmap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
