#include "tests/support.h"

#include "generators/shrink.h"
#include "syntax/equal.h"
#include "syntax/typing.h"

typedef bool Predicate(const Sample *sample, void *data);

static const char *shrunk(Dialect dialect, const char *text, Predicate *fails, const void *data) {
    Sample sample = {.count = 1};
    sample.programs[0] = parse(dialect, text);
    ShrinkSpec spec = {.still_fails = fails, .data = (void *)data};
    assert_true(fails(&sample, spec.data));
    return term_show(shrink(sample, &spec).programs[0].term);
}

static bool has_kind(const Sample *sample, void *kind) {
    Program program = sample->programs[0], checked;
    assert_true(program_check(program.dialect, program.term, false, &checked, NULL));
    return term_contains(program.term, *(TermKind *)kind);
}

static void keeps_terms_closed_and_typed(void **state) {
    (void)state;
    const char *term = "let g = \\p. \\n. fst p + n in g (3, \\z. z) (if 1 then 2 else 7)";
    assert_string_equal(shrunk(DIALECT_EAGER, term, has_kind, &(TermKind){TERM_IF}),
                        "if 0 then 0 else 0");
    assert_string_equal(shrunk(DIALECT_EAGER, term, has_kind, &(TermKind){TERM_FST}), "fst (0, 0)");
    assert_string_equal(shrunk(DIALECT_EAGER, term, has_kind, &(TermKind){TERM_LAM}), "\\x:int. 0");
    assert_string_equal(shrunk(DIALECT_SYSTEMF, "(/\\b. \\y:b. y) [int -> int] (\\n:int. n + 1) 4",
                               has_kind, &(TermKind){TERM_TYPE_APP}),
                        "(/\\b. 0) [int]");
}

static bool exceeds_a_thousand(const Sample *sample, void *data) {
    (void)data;
    Run run = {.fuel = 100000};
    Outcome outcome = semantics_eval(semantics_find("eager-op"), &run, sample->programs[0]);
    return outcome.kind == OUTCOME_VALUE && outcome.term->kind == TERM_NUM &&
           int_compare(outcome.term->num, int_of(1000)) > 0;
}

static void evaluates_and_finds_the_least_integer(void **state) {
    (void)state;
    assert_string_equal(shrunk(DIALECT_EAGER, "(rec f. \\n. if n then 1 else n * f (n - 1)) 9",
                               exceeds_a_thousand, NULL),
                        "1001");
}

static bool shadows(const Term *term, NameSet scope) {
    for (size_t i = 0; i < term_arity(term); i++) {
        Name name = term_binds_in(term, i);
        if (name && names_have(scope, name)) return true;
        if (shadows(term->child[i], name ? names_add(scope, name) : scope)) return true;
    }
    return false;
}

static bool has_shadowing(const Sample *sample, void *data) {
    (void)data;
    return shadows(sample->programs[0].term, (NameSet){0});
}

static void keeps_names_equal_where_that_matters(void **state) {
    (void)state;
    assert_string_equal(
        shrunk(DIALECT_LAMBDA, "\\long. (\\q. q q) (\\k. \\long. k long)", has_shadowing, NULL),
        term_show(parse(DIALECT_LAMBDA, "\\x. \\x. x").term));
}

static bool rebinds_a_function_in_use(const Term *term, NameSet scope) {
    if (term->kind == TERM_LET && term->let.bound->kind == TERM_APP &&
        names_have(scope, term->let.name) && term_has_free(term->let.bound, term->let.name))
        return true;
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        if (rebinds_a_function_in_use(term->child[i], binds ? names_add(scope, binds) : scope))
            return true;
    }
    return false;
}

static bool has_such_a_let(const Sample *sample, void *data) {
    (void)data;
    return sample->programs[0].type == type_int &&
           rebinds_a_function_in_use(sample->programs[0].term, (NameSet){0});
}

static void a_binder_that_matters_only_by_its_name_becomes_a_let(void **state) {
    (void)state;
    assert_string_equal(shrunk(DIALECT_EAGER, "(rec f. \\x. if x then 0 else let f = f 0 in f) 1",
                               has_such_a_let, NULL),
                        "let f = \\x:int. 0 in let f = f 0 in 0");
}

static bool differ_at_one_type(const Sample *sample, void *data) {
    (void)data;
    Program left = sample->programs[0], right = sample->programs[1];
    return type_equal(left.type, right.type) && !term_alpha_equal(left.term, right.term);
}

static void simplifies_a_type_in_all_terms_at_once(void **state) {
    (void)state;
    Sample sample = {{parse(DIALECT_LAZY, "\\f:int->int. (f 1, \\p:int*int. fst p)"),
                      parse(DIALECT_LAZY, "\\f:int->int. (f 2, \\p:int*int. snd p)")},
                     2};
    sample = shrink(sample, &(ShrinkSpec){.still_fails = differ_at_one_type});
    assert_int_equal(sample_size(&sample), 2);
}

static bool counted_has_product(const Sample *sample, void *calls) {
    ++*(size_t *)calls;
    return strchr(term_show(sample->programs[0].term), '*') != NULL;
}

static void cuts_a_long_chain_in_few_tries(void **state) {
    (void)state;
    Text text = {0};
    text_add(&text, "let v0 = 1 in ");
    for (int i = 1; i <= 3000; i++)
        text_printf(&text, "let v%d = v%d %c %d in ", i, i - 1, i == 1234 ? '*' : '+', i);
    text_add(&text, "v3000");
    size_t calls = 0;
    assert_string_equal(shrunk(DIALECT_EAGER, text_string(&text), counted_has_product, &calls),
                        "0 * 0");
    assert_in_range(calls, 1, 400);
}

static bool is_an_integer_with_a_product(const Sample *sample, void *calls) {
    assert_ptr_equal(sample->programs[0].type, type_int);
    return counted_has_product(sample, calls);
}

static void with_the_same_types_it_asks_about_no_other_and_starts_from_the_smallest(void **state) {
    (void)state;
    Text text = {0};
    for (int i = 0; i < 100; i++) text_add(&text, "let f = \\x. (x, 1) in fst (f 2) + ");
    text_add(&text, "3 * 4");
    size_t calls = 0;
    Sample sample = {{parse(DIALECT_EAGER, text_string(&text))}, 1};
    ShrinkSpec spec = {is_an_integer_with_a_product, &calls, .same_types = true};
    assert_string_equal(term_show(shrink(sample, &spec).programs[0].term), "0 * 0");
    assert_in_range(calls, 1, 11); /* the literals, the sums, the differences, and then this */
}

static bool has_a_pair_at_type_int(const Sample *sample, void *data) {
    (void)data;
    assert_ptr_equal(sample->programs[0].type, type_int);
    return sample_size(sample) > 7 && term_contains(sample->programs[0].term, TERM_PAIR);
}

static void with_the_same_types_those_of_binders_may_still_change(void **state) {
    (void)state;
    Sample sample = {{parse(DIALECT_EAGER, "(\\f. \\p. f (snd p) 1) (\\x y. x) (\\z. z, 2)")}, 1};
    sample = shrink(sample, &(ShrinkSpec){has_a_pair_at_type_int, .same_types = true});
    assert_int_equal(sample_size(&sample), 8);
}

static void stops_after_its_tries(void **state) {
    (void)state;
    size_t calls = 0;
    Sample sample = {{parse(DIALECT_CBV, "(\\x. x + 2 * x) (7 - 3)")}, 1};
    shrink(sample,
           &(ShrinkSpec){.still_fails = counted_has_product, .data = &calls, .max_tries = 3});
    assert_int_equal(calls, 3);
}

static bool has_a_high_byte_after_a_one(Bytes bytes, void *data) {
    (void)data;
    for (size_t i = 1; i < bytes.count; i++)
        if (bytes.items[i - 1] >= 1 && bytes.items[i] >= 100) return true;
    return false;
}

static void makes_bytes_fewer_and_then_lower(void **state) {
    (void)state;
    uint8_t items[] = {9, 0, 4, 77, 3, 250, 18, 0, 6};
    Bytes bytes = shrink_bytes((Bytes){items, 9, 9}, has_a_high_byte_after_a_one, NULL);
    assert_int_equal(bytes.count, 2);
    assert_memory_equal(bytes.items, ((uint8_t[]){1, 100}), 2);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_terms_closed_and_typed),
        cmocka_unit_test(evaluates_and_finds_the_least_integer),
        cmocka_unit_test(keeps_names_equal_where_that_matters),
        cmocka_unit_test(a_binder_that_matters_only_by_its_name_becomes_a_let),
        cmocka_unit_test(simplifies_a_type_in_all_terms_at_once),
        cmocka_unit_test(cuts_a_long_chain_in_few_tries),
        cmocka_unit_test(with_the_same_types_it_asks_about_no_other_and_starts_from_the_smallest),
        cmocka_unit_test(with_the_same_types_those_of_binders_may_still_change),
        cmocka_unit_test(stops_after_its_tries),
        cmocka_unit_test(makes_bytes_fewer_and_then_lower),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
