/* Type inference, and the operations on types. */
#include "tests/support.h"

#include "syntax/reader.h"
#include "syntax/typing.h"

static const char *inferred(Dialect dialect, const char *literal) {
    const Type *type = type_infer(dialect, term_constant(dialect, literal), NULL, NULL, NULL);
    return type ? type_show(type) : "no type";
}

static const Type *type_of_text(Dialect dialect, const char *text) {
    const char *error = NULL;
    return reader_type("test", text, dialect, &error);
}

static void what_stays_open_is_int(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_LAZY, "\\f g x. f (g x)"),
                        "(int -> int) -> (int -> int) -> int -> int");
    assert_string_equal(inferred(DIALECT_LAZY, "\\p. (snd p, fst p 1)"),
                        "(int -> int) * int -> int * int");
    assert_string_equal(inferred(DIALECT_LAZY, "rec x. x"), "int");
}

static void an_annotation_constrains_its_binder(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_LAZY, "rec x:int*int. x"), "int * int");
    assert_string_equal(inferred(DIALECT_LAZY, "\\x:int->int. x + 1"), "no type");
    assert_string_equal(inferred(DIALECT_LAZY, "let x:int*int = 1 in 2"), "no type");
}

static void let_is_neither_polymorphic_nor_recursive(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_LAZY, "let i = \\x. x in (i 1, i (2, 3))"), "no type");
    assert_string_equal(inferred(DIALECT_LAZY, "\\x. let x = (x, x + 1) in x"), "int -> int * int");
}

static void a_name_gets_its_outer_type_back_after_a_binder(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_LAZY, "\\x:int. (\\x. fst x, x)"),
                        "int -> (int * int -> int) * int");
    assert_string_equal(inferred(DIALECT_LAZY, "((x 1, \\x:int. x), x)"),
                        "(int * (int -> int)) * (int -> int)");
}

static void a_cyclic_type_is_rejected_even_where_the_result_does_not_show_it(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_LAZY, "fst (1, \\x. x x)"), "no type");
    assert_string_equal(inferred(DIALECT_LAZY, "fst (1, rec p. (1, p))"), "no type");
    assert_string_equal(inferred(DIALECT_LAZY, "fst (1, f f)"), "no type");
    assert_string_equal(inferred(DIALECT_PCF, "fst (1, fix (\\f. \\x. f))"), "no type");
}

static void pcf_tests_booleans(void **state) {
    (void)state;
    assert_string_equal(inferred(DIALECT_PCF, "\\b x. if b then x = 1 else false"),
                        "bool -> int -> bool");
    assert_string_equal(inferred(DIALECT_PCF, "if 0 then 1 else 2"), "no type");
}

static void a_wanted_type_is_written_onto_the_binders(void **state) {
    (void)state;
    const Term *term = term_constant(DIALECT_LAZY, "let g = \\y. y in rec f. \\x. g x"), *annotated;
    const Type *wanted = type_of_text(DIALECT_LAZY, "int * int -> int * int");
    assert_true(type_equal(type_infer(DIALECT_LAZY, term, wanted, &annotated, NULL), wanted));
    assert_string_equal(term_show(annotated),
                        "let g = \\y:int*int. y in rec f:int*int->int*int. \\x:int*int. g x");
    assert_string_equal(term_show(term_erase(annotated)), term_show(term));
    assert_null(type_infer(DIALECT_LAZY, term, type_int, NULL, NULL));
}

static void inferring_anew_replaces_written_types_and_keeps_a_term_that_has_them(void **state) {
    (void)state;
    const Term *term = parse(DIALECT_LAZY, "let g:(int->int)->int = \\f:int->int. 0 in 1").term;
    const Term *least = NULL, *again = NULL;
    type_infer_anew(DIALECT_LAZY, term, NULL, &least);
    assert_string_equal(term_show(least), "let g = \\f:int. 0 in 1");
    type_infer_anew(DIALECT_LAZY, least, NULL, &again);
    assert_ptr_equal(again, least);
}

static void a_type_that_doubles_sixty_times_is_refused_at_once(void **state) {
    (void)state;
    Name x = name_of("x");
    const Term *term = term_var(x);
    for (int i = 0; i < 60; i++)
        term = term_let(x, NULL, term_pair(term_var(x), term_var(x)), term);
    TypeError error;
    assert_null(type_infer(DIALECT_LAZY, term, NULL, NULL, &error));
    assert_non_null(strstr(error.message, "larger than the limit"));
}

static void types_are_equal_up_to_the_names_of_their_binders(void **state) {
    (void)state;
    const Type *first = type_of_text(DIALECT_SYSTEMF, "forall a b. a -> b");
    assert_true(type_equal(first, type_of_text(DIALECT_SYSTEMF, "forall b a. b -> a")));
    assert_false(type_equal(first, type_of_text(DIALECT_SYSTEMF, "forall a b. b -> a")));
}

static void substitution_in_types_shifts_past_quantifiers(void **state) {
    (void)state;
    const Type *type = type_forall(name_of("a"), type_fun(type_var(1), type_var(2)));
    assert_string_equal(type_show(type), "forall a. #0 -> #1");
    assert_string_equal(type_show(type_shift(type, 2, 1)), "forall a. #0 -> #3");
    assert_string_equal(type_show(type_subst(type, 0, type_var(5))), "forall a. #5 -> #0");
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_stays_open_is_int),
        cmocka_unit_test(an_annotation_constrains_its_binder),
        cmocka_unit_test(let_is_neither_polymorphic_nor_recursive),
        cmocka_unit_test(a_name_gets_its_outer_type_back_after_a_binder),
        cmocka_unit_test(a_cyclic_type_is_rejected_even_where_the_result_does_not_show_it),
        cmocka_unit_test(pcf_tests_booleans),
        cmocka_unit_test(a_wanted_type_is_written_onto_the_binders),
        cmocka_unit_test(inferring_anew_replaces_written_types_and_keeps_a_term_that_has_them),
        cmocka_unit_test(a_type_that_doubles_sixty_times_is_refused_at_once),
        cmocka_unit_test(types_are_equal_up_to_the_names_of_their_binders),
        cmocka_unit_test(substitution_in_types_shifts_past_quantifiers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
