#include "tests/support.h"

#include "generators/generator.h"
#include "semantics/systemf/finder.h"
#include "semantics/systemf/membership.h"
#include "semantics/systemf/type_meaning.h"
#include "syntax/reader.h"
#include "syntax/typing.h"

#define LOOP "(fix f:int->int. \\x:int. f x)"
#define NAT "(forall a. (a->a)->a->a)"
#define TWO "(/\\a. \\s:a->a. \\z:a. s (s z))"

static void both_give(const char *term, const char *outcome) {
    assert_string_equal(eval_text("f-op", term), outcome);
    assert_string_equal(eval_text("f-elementary", term), outcome);
}

static const Element *element(Store *store, const char *text) {
    const char *error = NULL;
    Source *source = source_from_bytes("test", text, strlen(text), &error);
    const Element *parsed = element_parse(store, source, true, &error);
    if (!parsed) fail_msg("%s", error);
    return parsed;
}

static void the_vectors_pass(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/outcomes.tsv"));
    size_t checked = 0;
    for (size_t i = 0; i < rows.count; i++) {
        if (strcmp(rows.items[i].items[0], "f-op,f-elementary") != 0) continue;
        both_give(rows.items[i].items[1], rows.items[i].items[2]);
        checked++;
    }
    assert_true(checked >= 5);
}

static void self_application_and_church_numerals_compute(void **state) {
    (void)state;
    both_give("(\\i:forall a. a->a. i [forall a. a->a] i) (/\\a. \\x:a. x) [int] 7", "7");
    both_give("(\\t:" NAT
              ". t [(int->int)->int->int] (t [int->int]) (t [int]) (\\x:int. x * 2) 1) " TWO,
              "65536");
}

static void loops_are_proved_whatever_their_arguments_do(void **state) {
    (void)state;
    both_give("(fix f:int->int. \\x:int. 1 + f (x + 1)) 0", "<diverges>");
    both_give("(fix f:int->int->int. \\x:int. \\y:int. f (x + y) x) 0 1", "<diverges>");
    both_give("(fix f:(int->int)->int. \\g:int->int. f (\\x:int. g (g x))) (\\x:int. x)",
              "<diverges>");
    both_give(
        "(fix f:int->forall a. a->int. \\n:int. /\\a. \\x:a. f n [a->a] (\\y:a. x)) 0 [int] 1",
        "<diverges>");
    both_give("(fix f:int->int. \\x:int. " TWO " [int] f (x - 1)) 9", "<diverges>");
}

static void a_type_abstraction_delays_its_body(void **state) {
    (void)state;
    both_give("(/\\a. " LOOP " 1) [int]", "<diverges>");
    both_give("(fix f:int->int. \\x:int. (\\t:forall a. int. x) (/\\a. f (x + 1))) 4", "4");
    assert_string_equal(eval_text("f-elementary", "/\\a. " LOOP " 1"), "/\\a. <diverges>");
    assert_string_equal(eval_text("f-elementary", "(\\g:int->int. /\\a. g 1) (\\x:int. x)"),
                        "/\\a. 1");
}

static void fix_of_itself_means_the_empty_table_but_unrolls_for_ever(void **state) {
    (void)state;
    assert_string_equal(eval_text("f-op", "fix f:int->int. f"), "<diverges>");
    assert_string_equal(eval_text("f-elementary", "fix f:int->int. f"), "<fun>");
    both_give("(fix f:int->int. f) 1", "<diverges>");
}

static void types_are_substituted_under_other_binders(void **state) {
    (void)state;
    assert_string_equal(eval_text("f-op", "(/\\a. /\\b. \\x:a->b. x) [forall c. c]"),
                        "/\\b. \\x:(forall c. c)->b. x");
}

static void a_table_lists_exactly_the_calls(void **state) {
    (void)state;
    Store store = {0};
    const FProof *proof =
        f_find(&(Run){.fuel = 10000}, &store,
               parse(DIALECT_SYSTEMF, "(\\i:forall a. a->a. i [int] 1 + i [int->int] (i [int]) 2) "
                                      "(/\\a. \\x:a. x)"));
    assert_ptr_equal(proof->second->element,
                     element(&store, "thunk({1 -> 1, 2 -> 2, {2 -> 2} -> {2 -> 2}})"));
}

static void the_checker_rejects_a_changed_entry(void **state) {
    (void)state;
    Store store = {0};
    Run run = {.fuel = 10000};
    Program program = parse(DIALECT_SYSTEMF, "(\\x:int. x + 1) 2");
    FProof *proof = (FProof *)f_find(&run, &store, program);
    FChecker checker = {.run = &run, .store = &store};
    assert_true(f_check(&checker, program.term, NULL, proof));
    proof->element = proof->entry.out = element(&store, "4");
    assert_false(f_check(&checker, program.term, NULL, proof));
    ((FProof *)proof->first)->element = element(&store, "{2 -> 4}");
    assert_false(f_check(&checker, program.term, NULL, proof));
}

static void the_checker_doubts_thunk_none_for_a_body_with_a_result(void **state) {
    (void)state;
    Store store = {0};
    FProof none = {.element = element_thunk(&store, NULL)};
    FChecker checker = {.run = &(Run){.fuel = 10000}, .store = &store, .may_prove_emptiness = true};
    assert_true(f_check(&checker, parse(DIALECT_SYSTEMF, "/\\a. " LOOP " 1").term, NULL, &none));
    assert_int_equal(checker.doubts.count, 0);
    assert_true(f_check(&checker, parse(DIALECT_SYSTEMF, "/\\a. 1 + 1").term, NULL, &none));
    assert_int_equal(checker.doubts.count, 1);
}

static void member_is(const char *expected, const char *term, const char *text) {
    Store store = {0};
    FMembership answer = f_member(&(Run){.fuel = 200000}, &store, parse(DIALECT_SYSTEMF, term),
                                  element(&store, text));
    const char *actual = answer.proof ? "yes" : answer.refuted ? "no" : "<unknown>";
    if (strcmp(actual, expected) != 0) fail_msg("%s in %s: %s", text, term, actual);
}

static void a_given_table_is_a_relation_and_inclusion_is_not_deep(void **state) {
    (void)state;
    member_is("yes", "\\f:int->int. f 1 + f 1", "{{1 -> 2, 1 -> 3} -> 5, {1 -> 2, 1 -> 3} -> 6}");
    member_is("no", "\\f:int->int. (\\y:int. y + y) (f 1)", "{{1 -> 2, 1 -> 3} -> 5}");
    member_is("no", "\\f:int->int. (\\p:forall a. int. p [int] + p [int]) (/\\a. f 1)",
              "{{1 -> 2, 1 -> 3} -> 5}");
    member_is("yes", "/\\a. \\x:a. x", "thunk({{1 -> 2, 3 -> 4} -> {1 -> 2}})");
    member_is("no", "/\\a. \\x:a. x", "thunk({{1 -> {2 -> 3}} -> {1 -> {}}})");
    member_is("yes", "\\h:(int->int)->int. h (\\x:int. x * x)",
              "{{{2 -> 5} -> 0, {3 -> 9} -> 1} -> 1}");
    member_is("no", "\\h:(int->int)->int. h (\\x:int. x * x)",
              "{{{2 -> 5} -> 0, {3 -> 9} -> 1} -> 0}");
}

static void the_members_of_a_fix_are_those_of_its_iterates(void **state) {
    (void)state;
    const char *fix = "\\g:(int->int)->int->int. fix f:int->int. g f";
    member_is("yes", fix, "{{{} -> {0 -> 1}, {0 -> 1} -> {1 -> 1}} -> {1 -> 1}}");
    member_is("no", fix, "{{{} -> {0 -> 1}} -> {1 -> 1}}");
    member_is("yes", LOOP, "{}");
    member_is("no", LOOP, "{1 -> 1}");
    member_is("no", "fix f:int->int. f", "{1 -> 1}");
    member_is("yes", "\\h:(int->int)->int. h " LOOP, "{{{1 -> 1} -> 0, {} -> 0} -> 0}");
    member_is("yes", "fix f:int->int. \\x:int. x * 2 + f x", "{{} -> wrong}");
    member_is("<unknown>", "\\g:int->int. fix f:int->int. g", "{3 -> 3}"); /* never `no` */
}

static void thunk_none_is_a_member_only_for_an_empty_body(void **state) {
    (void)state;
    member_is("yes", "/\\a. " LOOP " 1", "thunk(none)");
    member_is("no", "/\\a. " LOOP " 1", "thunk(1)");
    member_is("no", "\\x:int. /\\a. x + 1", "{1 -> thunk(none)}");
    member_is("yes", "(\\g:int->int. /\\a. g 1) (\\x:int. x)", "thunk(none)"); /* with g := {} */
    member_is("no", "\\p:forall a. int. p [int]", "{thunk(none) -> 1}");
    member_is("<unknown>", "\\g:int->int. /\\a. g 1", "{{2 -> 2} -> thunk(none)}"); /* never `no` */
}

static bool has_type(const char *text, const char *type) {
    const char *error = NULL;
    return f_in_type(&(Run){.fuel = 10000}, element(&(Store){0}, text),
                     reader_type("test", type, DIALECT_SYSTEMF, &error), NULL);
}

static void a_polymorphic_type_holds_only_parametric_tables(void **state) {
    (void)state;
    assert_true(has_type("thunk({1 -> 1, {1 -> 2} -> {}})", "forall a. a -> a"));
    assert_false(has_type("thunk({1 -> 1, 2 -> 1})", "forall a. a -> a"));
    assert_false(has_type("thunk({{} -> {1 -> 2}})", "forall a. a -> a"));
    assert_true(has_type("thunk(none)", "forall a. a"));
    assert_false(has_type("thunk(0)", "forall a. a"));
    assert_true(has_type("{thunk({1 -> 2}) -> wrong}", "(forall a. a -> a) -> int"));
    assert_false(has_type("{thunk({1 -> 1}) -> wrong}", "(forall a. a -> a) -> int"));
}

static void figure_9_refuses_what_it_should(void **state) {
    (void)state;
    static const char *const refused[] = {
        "/\\a. \\x:a. /\\b. (\\y:b. y) x",
        "fix f:int. 1",
        "fix f:int->int. 1",
        "(\\x:int. x) [int]",
        "(/\\a. 1) + 1",
        "(/\\a. \\x:a. x) 1",
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_null(type_check_systemf(term_constant(DIALECT_SYSTEMF, refused[i]), NULL));
    assert_string_equal(type_show(parse(DIALECT_SYSTEMF, "/\\a. \\x:a. /\\b. x").type),
                        "forall a. a -> forall b. a");
}

static void proved_loops_do_not_end_with_the_provers_off(void **state) {
    (void)state;
    static const char *const names[] = {"f-op", "f-elementary"};
    for (size_t side = 0; side < COUNT_OF(names); side++) {
        const Semantics *semantics = semantics_find(names[side]);
        size_t proved = 0;
        for (uint64_t seed = 0; proved < 20; seed++) {
            assert_true(seed < 2000);
            Choices choices = choices_from_seed(seed);
            Program program =
                generate(&choices, &(TermSpec){DIALECT_SYSTEMF, 30, .type = type_int});
            if (semantics_eval(semantics, &(Run){.fuel = 1000}, program).kind != OUTCOME_DIVERGES)
                continue;
            Run longer = {.fuel = 100000, .without_provers = true};
            assert_int_equal(semantics_eval(semantics, &longer, program).kind, OUTCOME_UNKNOWN);
            proved++;
        }
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_vectors_pass),
        cmocka_unit_test(self_application_and_church_numerals_compute),
        cmocka_unit_test(loops_are_proved_whatever_their_arguments_do),
        cmocka_unit_test(a_type_abstraction_delays_its_body),
        cmocka_unit_test(fix_of_itself_means_the_empty_table_but_unrolls_for_ever),
        cmocka_unit_test(types_are_substituted_under_other_binders),
        cmocka_unit_test(a_table_lists_exactly_the_calls),
        cmocka_unit_test(the_checker_rejects_a_changed_entry),
        cmocka_unit_test(the_checker_doubts_thunk_none_for_a_body_with_a_result),
        cmocka_unit_test(a_given_table_is_a_relation_and_inclusion_is_not_deep),
        cmocka_unit_test(the_members_of_a_fix_are_those_of_its_iterates),
        cmocka_unit_test(thunk_none_is_a_member_only_for_an_empty_body),
        cmocka_unit_test(a_polymorphic_type_holds_only_parametric_tables),
        cmocka_unit_test(figure_9_refuses_what_it_should),
        cmocka_unit_test(proved_loops_do_not_end_with_the_provers_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
