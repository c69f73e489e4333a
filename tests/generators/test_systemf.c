#include "tests/support.h"

#include "syntax/equal.h"
#include "syntax/subst.h"
#include "syntax/support/map.h"

enum { TERMS = 2000 };

static Program drawn(uint64_t seed, TermSpec spec) {
    Choices choices = choices_from_seed(seed);
    spec.dialect = DIALECT_SYSTEMF;
    return generate(&choices, &spec);
}

static void assert_well_typed(Program program) {
    Program read = parse(DIALECT_SYSTEMF, term_show(program.term));
    assert_true(term_equal(read.term, program.term));
    assert_true(type_equal(read.type, program.type));
}

static void terms_have_the_type_that_is_claimed_and_about_the_size(void **state) {
    (void)state;
    for (size_t size = 30; size <= 300; size *= 10) {
        size_t nodes = 0, count = 30 * (size_t)TERMS / size;
        for (uint64_t seed = 0; seed < count; seed++) {
            Program program = drawn(seed, (TermSpec){.size = size, .vary_mix = seed % 2});
            assert_well_typed(program);
            nodes += program.term->size;
        }
        assert_in_range(nodes / count, size * 8 / 10, size * 12 / 10);
    }
}

static bool mentions_forall(const Type *type) {
    if (type->kind != TYPE_FUN) return type->kind == TYPE_FORALL;
    return mentions_forall(type->fun.from) || mentions_forall(type->fun.to);
}

static bool has_polymorphic_annotation(const Term *term, TermKind kind) {
    if (term->kind == kind && mentions_forall(term_annotation(term))) return true;
    for (size_t i = 0; i < term_arity(term); i++)
        if (has_polymorphic_annotation(term->child[i], kind)) return true;
    return false;
}

static void many_terms_are_of_higher_rank_or_impredicative(void **state) {
    (void)state;
    size_t higher_rank = 0, impredicative = 0;
    for (uint64_t seed = 0; seed < TERMS; seed++) {
        const Term *term = drawn(seed, (TermSpec){.size = 30, .type = type_int}).term;
        higher_rank += has_polymorphic_annotation(term, TERM_LAM);
        impredicative += has_polymorphic_annotation(term, TERM_TYPE_APP);
    }
    assert_true(higher_rank > TERMS / 3);
    assert_true(impredicative > TERMS / 5);
}

static void terms_keep_to_a_smaller_language(void **state) {
    (void)state;
    TermSpec spec = {.size = 40,
                     .without = WITHOUT_REC | WITHOUT_SHADOWING | WITHOUT_MUL | WITHOUT_NEGATIVES,
                     .int_bits = 8};
    for (uint64_t seed = 0; seed < TERMS; seed++)
        assert_true(spec_allows(&spec, drawn(seed, spec).term));
}

static void the_empty_type_gets_a_loop(void **state) {
    (void)state;
    const Type *empty = type_forall(name_letter('a'), type_var(0));
    for (uint64_t seed = 0; seed < 100; seed++)
        assert_well_typed(drawn(seed, (TermSpec){.size = seed + 1, .type = empty}));
}

static void any_bytes_give_a_term(void **state) {
    (void)state;
    for (int fill = 0; fill < 256; fill++) {
        uint8_t bytes[512];
        memset(bytes, fill, sizeof bytes);
        Choices choices = choices_from_bytes(bytes, fill ? sizeof bytes : 0);
        assert_well_typed(generate(&choices, &(TermSpec){.dialect = DIALECT_SYSTEMF, .size = 30}));
    }
}

static void a_context_uses_its_hole_and_gives_an_integer(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < TERMS; seed++) {
        Program filler = drawn(seed, (TermSpec){.size = 10});
        Choices choices = choices_from_seed(seed + 1);
        Program context = generator_for(DIALECT_SYSTEMF)->context(&choices, filler, 20);
        assert_well_typed(context);
        assert_true(term_has_free(context.term->lam.body, term_hole()));
        assert_true(type_equal(context.type->fun.to, type_int));
    }
}

static void enumeration_lists_each_term_once(void **state) {
    (void)state;
    const Generator *generator = generator_for(DIALECT_SYSTEMF);
    Map seen = {0};
    for (TermSpec spec = {.dialect = DIALECT_SYSTEMF, .size = 1}; spec.size <= 5; spec.size++) {
        for (uint64_t i = 0, count = generator->count(&spec); i < count; i++) {
            Program program = generator->nth(&spec, i);
            assert_well_typed(program);
            assert_int_equal(program.term->size, spec.size);
            const char *text = term_show(program.term);
            assert_null(map_get(&seen, hash_bytes(text, strlen(text))));
            map_put(&seen, hash_bytes(text, strlen(text)), text);
        }
    }
    /* Of size 2: two literals under Λ or any of three λs, `fix f. f`, and the identities at int and
     * int → int. That at ∀a. a → a has too large a type. */
    assert_int_equal(generator->count(&(TermSpec){.dialect = DIALECT_SYSTEMF, .size = 2}), 11);
}

static void each_property_gets_the_verdict_of_its_source(void **state) {
    (void)state;
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        if (property->dialect != DIALECT_SYSTEMF) continue;
        bool holds = property->expected == EXPECT_HOLDS;
        const PropertyResult *result = run_property(property->name, 7, holds ? 500 : 0);
        if (result->verdict != (holds ? VERDICT_HELD : VERDICT_REFUTED))
            fail_msg("%s is %s", property->name, verdict_name(result->verdict));
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_have_the_type_that_is_claimed_and_about_the_size),
        cmocka_unit_test(many_terms_are_of_higher_rank_or_impredicative),
        cmocka_unit_test(terms_keep_to_a_smaller_language),
        cmocka_unit_test(the_empty_type_gets_a_loop),
        cmocka_unit_test(any_bytes_give_a_term),
        cmocka_unit_test(a_context_uses_its_hole_and_gives_an_integer),
        cmocka_unit_test(enumeration_lists_each_term_once),
        cmocka_unit_test(each_property_gets_the_verdict_of_its_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
