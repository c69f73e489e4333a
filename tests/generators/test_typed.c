/* The typed generator: its terms are well formed, and they are the kind that finds bugs. */
#include "tests/support.h"

#include "generators/typed/typed.h"
#include "semantics/semantics.h"
#include "syntax/equal.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/map.h"
#include "syntax/typing.h"

static const Dialect dialects[] = {DIALECT_EAGER, DIALECT_LAZY};

static const Type *read_type(const char *text) {
    const char *error = NULL;
    const Type *type = reader_type("test", text, DIALECT_LAZY, &error);
    assert_non_null(type);
    return type;
}

static Program sample(const TermSpec *spec, uint64_t index) {
    Choices choices = choices_from_seed(index);
    return generate(&choices, spec);
}

static Outcome run_for(Program program, int64_t fuel) {
    const char *name = program.dialect == DIALECT_EAGER ? "eager-op" : "lazy-op";
    return semantics_eval(semantics_find(name), &(Run){.fuel = fuel}, program);
}

static void assert_well_formed(Program program, const TermSpec *spec) {
    Program checked;
    if (!program_check(spec->dialect, program.term, spec->open, &checked, NULL) ||
        !type_infer(spec->dialect, program.term, program.type, NULL, NULL) ||
        !spec_allows(spec, program.term))
        fail_msg("ill formed: %s", term_show(program.term));
    if (!spec->open) assert_true(type_equal(checked.type, program.type));
    if (spec->type) assert_true(type_equal(spec->type, program.type));
}

static void terms_keep_to_every_spec(void **state) {
    (void)state;
    for (uint64_t index = 0; index < 6000; index++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(~index);
        TermSpec spec = {.dialect = dialects[index % 2], .size = 1 + index % 89};
        spec.open = choose_chance(&choices, 20);
        spec.vary_mix = choose_chance(&choices, 30);
        spec.int_bits = choose_chance(&choices, 30) ? 4 + index % 61 : 0;
        spec.without = (unsigned)choose(&choices, 1024);
        if (index % 16) spec.without &= (unsigned)choose(&choices, 1024);
        if (index % 3 == 0) spec.type = typed_random_type(&choices, &spec, 30);
        assert_well_formed(generate(&choices, &spec), &spec);
        region_close(mark);
    }
}

typedef struct {
    size_t terms, nodes, lambdas, using_lambdas, distinct, recursive, looping, divergent;
    size_t shadowing, negative, near[3];
} Census;

typedef struct {
    bool recursive, shadowing, negative, near[3];
} Features;

static void survey(const Term *term, NameSet bound, Census *census, Features *has) {
    static const size_t widths[] = {31, 53, 63};
    Name name = term_binds(term);
    if (term->kind == TERM_LAM || term->kind == TERM_REC) assert_non_null(term->lam.type);
    if (term->kind == TERM_LAM) {
        census->lambdas++;
        census->using_lambdas += term_has_free(term->lam.body, name);
    }
    has->recursive |= term->kind == TERM_REC && term_has_free(term->rec.body, name);
    has->shadowing |= name && names_have(bound, name);
    if (term->kind == TERM_NUM) {
        has->negative |= int_sign(term->num) < 0;
        for (size_t i = 0; i < COUNT_OF(widths); i++)
            has->near[i] |= int_bits(term->num) == widths[i];
    }
    for (size_t i = 0; i < term_arity(term); i++)
        survey(term->child[i], name && term_binds_in(term, i) ? names_add(bound, name) : bound,
               census, has);
}

static Census take_census(const TermSpec *spec, size_t terms) {
    Census census = {.terms = terms};
    Map seen = {0};
    for (uint64_t index = 0; index < terms; index++) {
        Program program = sample(spec, index);
        Features has = {0};
        survey(program.term, (NameSet){0}, &census, &has);
        census.nodes += program.term->size;
        census.distinct += !map_get(&seen, term_hash(program.term));
        map_put(&seen, term_hash(program.term), program.term);
        census.recursive += has.recursive;
        census.shadowing += has.shadowing;
        census.negative += has.negative;
        for (size_t i = 0; i < COUNT_OF(has.near); i++) census.near[i] += has.near[i];

        Region mark = region_open();
        OutcomeKind kind = run_for(program, 4000).kind;
        census.divergent += kind == OUTCOME_DIVERGES;
        /* Without a loop, few terms take twice as many steps as they have nodes. */
        census.looping += has.recursive && kind == OUTCOME_VALUE &&
                          run_for(program, 2 * (int64_t)program.term->size).kind == OUTCOME_UNKNOWN;
        region_close(mark);
    }
    return census;
}

static void terms_of_thirty_nodes_use_their_parts(void **state) {
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        TermSpec spec = {.dialect = dialects[i % 2], .size = 30, .type = i < 2 ? NULL : type_int};
        Census census = take_census(&spec, 3000);
        size_t percent = census.terms / 100;
        print_message("%s, %s: mean size %.1f, λs that use their parameter %zu%%, distinct %zu%%, "
                      "recursive %zu%%, looping %zu%%, divergent %zu%%, shadowing %zu%%\n",
                      dialect_name(spec.dialect), spec.type ? "int" : "any type",
                      (double)census.nodes / (double)census.terms,
                      100 * census.using_lambdas / census.lambdas, census.distinct / percent,
                      census.recursive / percent, census.looping / percent,
                      census.divergent / percent, census.shadowing / percent);
        assert_in_range(100 * census.using_lambdas / census.lambdas, 75, 97);
        assert_in_range(census.distinct / percent, 95, 100);
        assert_in_range(census.recursive / percent, 35, 80);
        assert_in_range(census.looping / percent, 5, 100);
        assert_in_range(census.divergent / percent, 7, 30);
        assert_in_range(census.shadowing / percent, 25, 100);
        assert_in_range(census.negative / percent, 25, 100);
        for (size_t k = 0; k < COUNT_OF(census.near); k++) assert_true(census.near[k] >= 10);
    }
}

static void the_mean_size_is_the_one_asked_for(void **state) {
    (void)state;
    static const size_t sizes[] = {1, 2, 3, 5, 10, 30, 100, 1000, 20000};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        TermSpec spec = {.dialect = dialects[i % 2], .size = sizes[i / 2]};
        size_t terms = 12 + 20000 / (spec.size + 10), nodes = 0;
        for (uint64_t index = 0; index < terms; index++) {
            Region mark = region_open();
            nodes += sample(&spec, index).term->size;
            region_close(mark);
        }
        assert_in_range(100 * nodes / terms / spec.size, 85, 118);
    }
}

static Program from_bytes(const TermSpec *spec, Bytes bytes) {
    Choices choices = choices_from_bytes(bytes.items, bytes.count);
    return generate(&choices, spec);
}

static void no_bytes_and_constant_bytes_give_terms(void **state) {
    (void)state;
    uint8_t bytes[400];
    for (size_t i = 0; i < 512; i++) {
        TermSpec spec = {.dialect = dialects[i % 2], .size = 40};
        memset(bytes, (int)(i / 2), sizeof bytes);
        assert_well_formed(from_bytes(&spec, (Bytes){bytes, i < 2 ? 0 : sizeof bytes, 0}), &spec);
    }
}

/* The nodes of `left` that lie under a place where `right` has another kind of node. */
static size_t changed_nodes(const Term *left, const Term *right) {
    if (left->kind != right->kind) return left->size;
    size_t changed = term_arity(left) == 0 && !term_equal(left, right);
    for (size_t i = 0; i < term_arity(left); i++)
        changed += changed_nodes(left->child[i], right->child[i]);
    return changed;
}

static void a_changed_byte_mostly_changes_a_small_part(void **state) {
    (void)state;
    size_t changes = 0, small = 0;
    for (uint64_t index = 0; index < 2000; index++) {
        TermSpec spec = {.dialect = dialects[index % 2], .size = 60};
        Bytes bytes = {0};
        Choices choices = choices_from_seed(index);
        choices.record = &bytes;
        const Term *term = generate(&choices, &spec).term;
        assert_true(term_equal(term, sample(&spec, index).term));
        assert_true(term_equal(term, from_bytes(&spec, bytes).term));

        bytes.items[hash_mix(index) % bytes.count] += 1 + hash_mix(~index) % 255;
        const Term *changed = from_bytes(&spec, bytes).term;
        changes += !term_equal(term, changed);
        small += !term_equal(term, changed) && 4 * changed_nodes(term, changed) <= term->size;
    }
    assert_in_range(changes, 300, 2000);
    assert_in_range(100 * small / changes, 58, 100);
}

static void terms_use_the_scope_that_they_are_given(void **state) {
    (void)state;
    Assumption scope[] = {{name_of("x"), type_int},
                          {name_of("outside"), read_type("int -> int * int")}};
    size_t uses = 0;
    for (uint64_t index = 0; index < 1000; index++) {
        Choices choices = choices_from_seed(index);
        TermSpec spec = {.dialect = dialects[index % 2], .size = 15, .type = type_int};
        const Term *term = typed_random_term(&choices, &spec, scope, COUNT_OF(scope));
        uses += term_has_free(term, scope[0].name) && term_has_free(term, scope[1].name);
        for (size_t i = 0; i < COUNT_OF(scope); i++)
            term = term_lam(scope[i].name, scope[i].type, term);
        assert_true(term_is_closed(term));
        assert_non_null(type_infer(spec.dialect, term, NULL, NULL, NULL));
    }
    assert_in_range(uses, 600, 1000);
}

static void the_divergent_term_diverges_at_every_type(void **state) {
    (void)state;
    for (uint64_t index = 0; index < 100; index++) {
        Choices choices = choices_from_seed(index);
        TermSpec spec = {.dialect = dialects[index % 2]};
        const Type *type = typed_random_type(&choices, &spec, 30);
        Program program = {spec.dialect, typed_divergent(spec.dialect, type), type};
        assert_well_formed(program, &spec);
        assert_int_equal(run_for(program, 100).kind, OUTCOME_DIVERGES);
    }
}

static size_t separating_contexts(Dialect dialect, const char *left, const char *right) {
    Program fillers[] = {parse(dialect, left), parse(dialect, right)};
    size_t separating = 0;
    for (uint64_t index = 0; index < 300; index++) {
        Choices choices = choices_from_seed(index);
        Program context = typed_generator.context(&choices, fillers[0], 12);
        assert_well_formed(
            context, &(TermSpec){.dialect = dialect, .type = type_fun(fillers[0].type, type_int)});
        assert_true(term_has_free(context.term->lam.body, term_hole()));
        Outcome seen[2];
        for (size_t i = 0; i < 2; i++) {
            const Term *whole = term_plug(context.term->lam.body, fillers[i].term);
            seen[i] = run_for((Program){dialect, whole, type_int}, 2000);
        }
        separating += outcome_is_decided(seen[0]) && outcome_is_decided(seen[1]) &&
                      !outcome_equal(seen[0], seen[1]);
    }
    return separating;
}

static void contexts_see_values_and_strictness(void **state) {
    (void)state;
    assert_true(separating_contexts(DIALECT_LAZY, "(1, \\x. x + 0)", "(1, \\x. x + 1)") > 60);
    assert_true(separating_contexts(DIALECT_LAZY, "\\x:int. 0", "\\x. x * 0") > 15);
    assert_true(separating_contexts(DIALECT_EAGER, "\\f:int->int. 0", "\\f. f 0 * 0") > 5);
    assert_int_equal(separating_contexts(DIALECT_EAGER, "\\x:int. 0", "\\x. x * 0"), 0);
}

static void assert_listed_once(TermSpec spec) {
    Map seen = {0};
    uint64_t count = typed_generator.count(&spec);
    assert_true(count > 50);
    for (uint64_t index = 0; index < count; index++) {
        Program program = typed_generator.nth(&spec, index);
        assert_well_formed(program, &spec);
        assert_int_equal(program.term->size, spec.size);
        const char *text = term_show(program.term);
        assert_null(map_get(&seen, hash_bytes(text, strlen(text))));
        map_put(&seen, hash_bytes(text, strlen(text)), text);
    }
}

static void enumeration_lists_each_term_of_a_size_once(void **state) {
    (void)state;
    assert_listed_once((TermSpec){.dialect = DIALECT_EAGER, .size = 6});
    assert_listed_once((TermSpec){.dialect = DIALECT_LAZY, .size = 5});
    assert_listed_once((TermSpec){.dialect = DIALECT_LAZY, .size = 4, .open = true});
    assert_listed_once(
        (TermSpec){.dialect = DIALECT_LAZY, .size = 5, .without = WITHOUT_PAIRS | WITHOUT_LET});
    assert_listed_once((TermSpec){
        .dialect = DIALECT_EAGER, .size = 6, .type = read_type("int * (int -> int) -> int")});
}

static void enumeration_counts_small_sizes_exactly_and_saturates(void **state) {
    (void)state;
    /* 12 sums, differences and products of 0 and 1, and `let x = n in t` for t among 0, 1, x. */
    TermSpec spec = {.dialect = DIALECT_EAGER, .size = 3, .type = type_int};
    assert_int_equal(typed_generator.count(&spec), 12 + 2 * 3);
    spec.size = 40;
    assert_true(typed_generator.count(&spec) == UINT64_MAX);
    assert_int_equal(typed_generator.nth(&spec, UINT64_MAX - 1).term->size, 40);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_keep_to_every_spec),
        cmocka_unit_test(terms_of_thirty_nodes_use_their_parts),
        cmocka_unit_test(the_mean_size_is_the_one_asked_for),
        cmocka_unit_test(no_bytes_and_constant_bytes_give_terms),
        cmocka_unit_test(a_changed_byte_mostly_changes_a_small_part),
        cmocka_unit_test(terms_use_the_scope_that_they_are_given),
        cmocka_unit_test(the_divergent_term_diverges_at_every_type),
        cmocka_unit_test(contexts_see_values_and_strictness),
        cmocka_unit_test(enumeration_lists_each_term_of_a_size_once),
        cmocka_unit_test(enumeration_counts_small_sizes_exactly_and_saturates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
