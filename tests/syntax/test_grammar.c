/* The parser and the printer, in every dialect. */
#include "tests/support.h"

#include "generators/choices.h"
#include "syntax/equal.h"
#include "syntax/reader.h"

/* By the grammar alone. */
static const Term *read_term(Dialect dialect, const char *text) {
    const char *error = NULL;
    Reader reader = {source_from_bytes("test", text, strlen(text), &error), dialect,
                     .unchecked = true};
    Program program;
    if (!reader_next(&reader, &program, &error)) fail_msg("%s", error);
    assert_true(reader_at_end(&reader));
    return program.term;
}

static void assert_reads_as(Dialect dialect, const char *text, const char *explicit) {
    assert_string_equal(term_show(read_term(dialect, text)),
                        term_show(read_term(dialect, explicit)));
    assert_true(term_equal(read_term(dialect, text), read_term(dialect, explicit)));
}

static void assert_prints_as(Dialect dialect, const char *text, const char *printed) {
    assert_string_equal(term_show(read_term(dialect, text)), printed);
}

static void application_binds_tighter_than_products_and_sums_all_to_the_left(void **state) {
    (void)state;
    assert_reads_as(DIALECT_LAZY, "f x y", "(f x) y");
    assert_reads_as(DIALECT_LAZY, "a - b + c", "(a - b) + c");
    assert_reads_as(DIALECT_LAZY, "a + f x * b * c", "a + (((f x) * b) * c)");
    assert_reads_as(DIALECT_LAZY, "fst p x", "(fst p) x");
    assert_reads_as(DIALECT_LAZY, "fst snd p", "fst (snd p)");
    assert_reads_as(DIALECT_PCF, "a + b = c / d * e", "(a + b) = ((c / d) * e)");
    assert_reads_as(DIALECT_PCF, "fix f x", "(fix f) x");
    assert_reads_as(DIALECT_SYSTEMF, "f [int] x [int]", "((f [int]) x) [int]");
}

static void binders_and_else_reach_as_far_right_as_they_can(void **state) {
    (void)state;
    assert_reads_as(DIALECT_LAZY, "\\x. x y + 1", "\\x. ((x y) + 1)");
    assert_reads_as(DIALECT_LAZY, "f \\x. x y", "f (\\x. (x y))");
    assert_reads_as(DIALECT_LAZY, "1 + if a then b else c + d", "1 + (if a then b else (c + d))");
    assert_reads_as(DIALECT_LAZY, "(rec x. x, let y = a in y b)",
                    "((rec x. x), (let y = a in (y b)))");
    assert_reads_as(DIALECT_SYSTEMF, "/\\a. \\x:a. x [a]", "/\\a. (\\x:a. (x [a]))");
}

static void a_minus_sign_after_a_term_subtracts(void **state) {
    (void)state;
    assert_int_equal(read_term(DIALECT_LAZY, "f -1")->kind, TERM_ARITH);
    assert_int_equal(read_term(DIALECT_LAZY, "f (-1)")->kind, TERM_APP);
    assert_prints_as(DIALECT_LAZY, "-1 - -2", "(-1) - (-2)");
    assert_prints_as(DIALECT_LAZY, "(-007, -0)", "(-7, 0)");
}

static void abbreviations_nest(void **state) {
    (void)state;
    assert_prints_as(DIALECT_LAMBDA, "\\x y\\z. x", "\\x. \\y. \\z. x");
    assert_prints_as(DIALECT_EAGER, "\\x:int y:int->int. x", "\\x:int. \\y:int->int. x");
    assert_prints_as(DIALECT_CBV, "let a = 1; b <= a; in b", "let a = 1 in let b = a in b");
    assert_prints_as(DIALECT_SYSTEMF, "/\\a b. \\x:forall c d. c. x",
                     "/\\a. /\\b. \\x:forall c. forall d. c. x");
}

static void typeset_symbols_read_as_their_ascii_forms(void **state) {
    (void)state;
    assert_prints_as(DIALECT_LAZY, "let f ⇐ λp:int × int → int. 2 × 3 − 1 in f",
                     "let f = \\p:int*int->int. 2 * 3 - 1 in f");
    assert_prints_as(DIALECT_SYSTEMF, "Λa. λx:∀b. a −> b. x −− why", "/\\a. \\x:forall b. a->b. x");
    assert_prints_as(DIALECT_PCF, "ﬁx (λx′.\u00a0x’\u2009y″)", "fix (\\x'. x' y'')");
    assert_prints_as(DIALECT_LAMBDA, "λαλж₁.α变 _x'1", "\\α. \\ж₁. α变 _x'1");
}

static void a_word_is_reserved_only_where_its_construct_exists(void **state) {
    (void)state;
    assert_prints_as(DIALECT_LAMBDA, "if true then fst rec fix", "if true then fst rec fix");
    assert_int_equal(read_term(DIALECT_LAMBDA, "if true then")->kind, TERM_APP);
    assert_int_equal(read_term(DIALECT_CBV, "fst p")->kind, TERM_APP);
    assert_int_equal(read_term(DIALECT_LAZY, "true")->kind, TERM_VAR);
    assert_int_equal(read_term(DIALECT_PCF, "rec")->kind, TERM_VAR);
    assert_int_equal(read_term(DIALECT_SYSTEMF, "let")->kind, TERM_VAR);
    assert_int_equal(read_term(DIALECT_LAZY, "iffy")->kind, TERM_VAR);
}

static void products_bind_tighter_than_arrows_which_go_right(void **state) {
    (void)state;
    const char *error = NULL;
    const Type *type = reader_type("test", "int * int * int -> int -> int", DIALECT_LAZY, &error);
    assert_true(type_equal(type, type_fun(type_pair(type_pair(type_int, type_int), type_int),
                                          type_fun(type_int, type_int))));
    assert_string_equal(type_show(type), "(int * int) * int -> int -> int");
    assert_ptr_equal(reader_type("test", "bool", DIALECT_PCF, &error), type_bool);
    assert_null(reader_type("test", "bool", DIALECT_LAZY, &error));
}

static void a_shadowed_type_variable_is_renamed_in_print(void **state) {
    (void)state;
    Name a = name_of("a");
    const Type *type = type_forall(a, type_forall(a, type_fun(type_var(1), type_var(0))));
    assert_string_equal(type_show(type), "forall a. forall a1. a -> a1");
}

/* Trees of any shape, well typed or not, which reach corners that the generators do not. */

static const Type *any_type(Choices *choices, Dialect dialect, size_t binders, int depth) {
    uint64_t pick = choose(choices, depth > 0 ? 5 : 2);
    if (pick == 1 && binders) return type_var(choose(choices, binders));
    if (pick <= 1) return pick && dialect == DIALECT_PCF ? type_bool : type_int;
    if (pick == 2 && dialect == DIALECT_SYSTEMF)
        return type_forall(name_of("a"), any_type(choices, dialect, binders + 1, depth - 1));
    const Type *left = any_type(choices, dialect, binders, depth - 1);
    const Type *right = any_type(choices, dialect, binders, depth - 1);
    return (pick == 2 && dialect_has(dialect, TERM_PAIR) ? type_pair : type_fun)(left, right);
}

static const Term *any_term(Choices *choices, Dialect dialect, size_t binders, int depth) {
    TermKind kind;
    do kind = (TermKind)choose(choices, depth > 0 ? TERM_TYPE_APP + 1 : TERM_VAR + 1);
    while (!dialect_has(dialect, kind));
    Name name = name_letter((char)('a' + choose(choices, 3)));
    bool typed = choose_chance(choices, 50) || dialect == DIALECT_SYSTEMF;
    const Type *type = typed ? any_type(choices, dialect, binders, 2) : NULL;
    const Term *child[TERM_MAX_CHILDREN] = {0};
    for (size_t i = 0; i < term_arity(&(Term){.kind = kind}); i++)
        child[i] = any_term(choices, dialect, binders + (kind == TERM_TYPE_LAM), depth - 1);
    switch (kind) {
    case TERM_NUM: return term_num(choose_int(choices));
    case TERM_VAR: return term_var(name);
    case TERM_BOOL: return term_bool(typed);
    case TERM_TYPE_LAM: return term_type_lam(name, child[0]);
    default: {
        uint8_t op = (uint8_t)choose(choices, dialect == DIALECT_PCF ? OP_EQUAL + 1 : OP_MUL + 1);
        return term_rebuild(&(Term){.kind = kind, .op = op}, name, type, child);
    }
    }
}

static void what_is_printed_parses_back_to_the_same_term(void **state) {
    (void)state;
    Choices choices = choices_from_seed(1);
    for (int i = 0; i < 30000; i++) {
        Region mark = region_open();
        Dialect dialect = (Dialect)(i % DIALECT_COUNT);
        const Term *term = any_term(&choices, dialect, 0, 4);
        const Term *again = read_term(dialect, term_show(term));
        if (!term_equal(term, again)) fail_msg("%s", term_show(term));
        assert_string_equal(term_show(again), term_show(term));
        region_close(mark);
    }
}

static void only_needed_parentheses_are_printed(void **state) {
    (void)state;
    assert_prints_as(DIALECT_LAZY, "((a - b) - (c - (d * (f (x)))))", "a - b - (c - d * f x)");
    assert_prints_as(DIALECT_LAMBDA, "((\\x. (x x)) (y z))", "(\\x. x x) (y z)");
    assert_prints_as(DIALECT_LAZY, "if (\\x. x) then (a, (b)) else (fst (p))",
                     "if \\x. x then (a, b) else fst p");
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(application_binds_tighter_than_products_and_sums_all_to_the_left),
        cmocka_unit_test(binders_and_else_reach_as_far_right_as_they_can),
        cmocka_unit_test(a_minus_sign_after_a_term_subtracts),
        cmocka_unit_test(abbreviations_nest),
        cmocka_unit_test(typeset_symbols_read_as_their_ascii_forms),
        cmocka_unit_test(a_word_is_reserved_only_where_its_construct_exists),
        cmocka_unit_test(products_bind_tighter_than_arrows_which_go_right),
        cmocka_unit_test(a_shadowed_type_variable_is_renamed_in_print),
        cmocka_unit_test(what_is_printed_parses_back_to_the_same_term),
        cmocka_unit_test(only_needed_parentheses_are_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
