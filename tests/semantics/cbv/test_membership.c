#include "tests/support.h"

#include "generators/cbv/elements.h"

#define M "(\\x. f (\\v. x x v))"
#define Z "(\\f. " M " " M ")"
#define H "(\\r. \\n. if n then n * r (n - 1) else 1)"

enum { FUEL = 1000000 };

static const Semantics *const models[] = {&elementary_semantics, &intersection_semantics,
                                          &filter_semantics, &plotkin_semantics,
                                          &engeler_semantics};

static const Term *term_of(const char *text) { return parse(DIALECT_CBV, text).term; }

static Membership decide(const Semantics *semantics, Claim claim) {
    return meaning_has(semantics->model, &(Run){.fuel = FUEL}, claim);
}

static const char *member(const Semantics *semantics, const char *term, const char *element) {
    Store store = {0};
    const char *error = NULL;
    Source *source = source_from_bytes("d", element, strlen(element), &error);
    Claim claim = {&store, term_of(term), NULL, element_parse(&store, source, false, &error)};
    assert_non_null(claim.element);
    return membership_show(decide(semantics, claim));
}

/* `answers` has one for each of the models. */
static void expect(const char *term, const char *element, const char *answers) {
    Text got = {0};
    for (size_t i = 0; i < COUNT_OF(models); i++)
        text_printf(&got, "%s%s", i ? " " : "", member(models[i], term, element));
    if (strcmp(text_string(&got), answers) != 0)
        fail_msg("%s in %s: %s", element, term, text_string(&got));
}

static void the_shared_memberships_hold(void **state) {
    (void)state;
    Rows rows = read_rows(source_path("tests/vectors/membership.tsv"));
    assert_true(rows.count >= 20);
    for (size_t row = 0; row < rows.count; row++) {
        const char **fields = rows.items[row].items;
        assert_string_equal(member(&elementary_semantics, fields[0], fields[1]), fields[2]);
        assert_string_equal(member(&intersection_semantics, fields[0], fields[1]), fields[2]);
    }
}

static void each_model_answers_by_its_own_figure(void **state) {
    (void)state;
    expect("\\x. x", "{{1 -> {2 -> 3}} -> {1 -> {}}}", "no no yes no yes");
    expect("\\x. x", "{{{} -> 1} -> {{2 -> 3} -> 1}}", "no no yes no no");
    expect("\\f. (\\y. y + y) (f 1)", "{{1 -> 2, 1 -> 3} -> 5}", "no no yes yes yes");
    expect("\\f. f 1", "{{1 -> {1 -> 2}, 1 -> {3 -> 4}} -> {1 -> 2, 3 -> 4}}", "no no yes yes yes");
    expect("\\f. f 1", "{{{} -> 5} -> 5}", "no no no yes yes");
    expect("\\f. (\\y. 1) (f 0)", "{{1 -> 1} -> 1}", "no no no yes yes");
    expect("\\x. 1 1", "{0 -> {}}", "no no no yes yes");
}

static void a_search_without_end_still_finds_a_derivation(void **state) {
    (void)state;
    const char *count = "\\c. " Z " (\\r n. if c 0 then r (n + 3) else n) 0";
    expect(count, "{{0 -> 0, 0 -> 1} -> 300}", "yes yes yes yes yes");
    expect("\\c. if c 0 then " Z " (\\r n. r (n + 1)) 0 else 7", "{{0 -> 1, 0 -> 0} -> 7}",
           "yes yes yes yes yes");
}

static void a_search_without_end_can_still_be_refuted(void **state) {
    (void)state;
    const char *count = "\\c. " Z " (\\r n. if c 0 then r (n + 3) else n) 0";
    expect(count, "{{0 -> 0, 0 -> 1} -> 100}", "no no no no no");
    expect(count, "{{0 -> 0, 0 -> 1} -> -3}", "no no no no no");
    expect("\\c. if c 1 then 1000000 + 1 else " Z " (\\r n. if c 0 then r (n + 1) else n) 0",
           "{{0 -> 0, 0 -> 1, 1 -> 0} -> 9, {1 -> 1} -> 1000002}", "no no no no no");
    expect(Z H, "{3 -> 6, -1 -> 1}", "no no no no no");
    expect(Z " (\\r n. if n then r (n - 2) else 1)", "{101 -> 1}", "no no no no no");
    expect("\\c. " Z " (\\r g. if c 0 then r (\\x. g x) else g) (\\x. x)",
           "{{0 -> 0, 0 -> 1} -> {1 -> 2}}", "no no no no no");
}

static void a_long_table_takes_fuel_in_proportion(void **state) {
    (void)state;
    Text table = {0};
    for (int i = 0; i < 3000; i++) text_printf(&table, "%c%d -> %d", i ? ',' : '{', i, i + 1);
    expect("\\x. x + 1", text_format("%s}", text_string(&table)), "yes yes yes yes yes");
}

/* The tables of §3.3. */

static const Element *f_t(Store *store, int64_t n) {
    if (n < 0) return element_empty(store);
    Int factorial = int_of(1);
    for (int64_t k = 2; k <= n; k++) factorial = int_apply(OP_MUL, factorial, int_of(k));
    return element_entry(store, element_int(store, int_of(n)), element_int(store, factorial));
}

static const Element *h_t(Store *store, int64_t n) {
    if (n < 0) return element_empty(store);
    return element_join(store, h_t(store, n - 1),
                        element_entry(store, f_t(store, n - 1), f_t(store, n)));
}

static const Element *m_t(Store *store, int64_t n) {
    if (n == 0) return element_empty(store);
    const Element *smaller = m_t(store, n - 1);
    return element_join(store, smaller, element_entry(store, smaller, f_t(store, n - 1)));
}

static void the_factorial_tables_are_accepted_up_to_12(void **state) {
    (void)state;
    const Term *z = term_of(Z), *m_m = z->lam.body;
    for (size_t i = 0; i < COUNT_OF(models); i++)
        for (int64_t n = 0; n <= 12; n++) {
            Store store = {0};
            const Element *f = f_t(&store, n), *h = h_t(&store, n);
            const Rho *rho = rho_with(NULL, z->lam.name, h);
            Claim claims[] = {
                {&store, term_of(H), NULL, h},
                {&store, m_m->app.fun, rho, m_t(&store, n + 1)},
                {&store, m_m, rho, f},
                {&store, z, NULL, element_entry(&store, h, f)},
                {&store, term_of(Z H), NULL, f},
                {&store, term_app(term_of(Z H), term_small(n)), NULL, f->entry.out},
            };
            for (size_t k = 0; k < COUNT_OF(claims); k++)
                assert_int_equal(decide(models[i], claims[k]).kind, MEMBER_YES);
            Claim beyond = {&store, m_m, rho, f_t(&store, n + 1)};
            assert_int_equal(decide(models[i], beyond).kind, MEMBER_NO);
        }
}

static bool has_result(const Evidence *evidence, const Element *result) {
    for (size_t i = 0; i < evidence->count; i++)
        if (has_result(evidence->premises[i], result)) return true;
    return evidence->result == result;
}

static void the_finder_comes_upon_the_papers_own_tables(void **state) {
    (void)state;
    Store store = {0};
    Membership found = decide(&elementary_semantics, (Claim){&store, term_of(Z H "12"), 0, 0});
    assert_string_equal(element_show(found.element), "479001600");
    assert_true(has_result(found.evidence, h_t(&store, 12)));
    assert_true(has_result(found.evidence, m_t(&store, 12)));
}

typedef struct {
    const CbvModel *model;
    Claim claim;
    const Evidence *root;
    size_t changes;
} Tampering;

static bool is_accepted(const Tampering *tampering) {
    return tampering->model->accepts(&(Run){.fuel = FUEL}, tampering->claim, tampering->root);
}

/* Changes each entry of each table of the derivation in turn. */
static void tamper(Tampering *tampering, const Evidence *evidence) {
    Store *store = tampering->claim.store;
    const Element *honest = evidence->result, *odd = element_int(store, int_of(-7));
    if (tampering->model->domain != DOMAIN_TABLES) odd = element_entry(store, odd, odd);
    for (size_t i = 0; i < honest->count; i++) {
        Entries entries = element_entries(honest);
        bool is_atom =
            tampering->model->domain != DOMAIN_TABLES && entries.items[i].in->kind == ELEMENT_INT;
        entries.items[i] = is_atom ? odd->entry : (Entry){entries.items[i].in, odd};
        ((Evidence *)evidence)->result = element_table(store, entries.items, entries.count);
        if (is_accepted(tampering))
            fail_msg("%s is accepted for %s", element_show(evidence->result),
                     term_show(evidence->term));
        ((Evidence *)evidence)->result = honest;
        tampering->changes++;
    }
    for (size_t i = 0; i < evidence->count; i++)
        if (evidence->premises[i]) tamper(tampering, evidence->premises[i]);
}

static void a_derivation_with_one_entry_changed_is_rejected(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        Store store = {0};
        Claim claim = {&store, term_of(Z H "6"), NULL, element_int(&store, int_of(720))};
        Tampering tampering = {models[i]->model, claim, decide(models[i], claim).evidence, 0};
        tamper(&tampering, tampering.root);
        assert_true(tampering.changes > 50);
        assert_true(is_accepted(&tampering));
    }
}

static void only_figure_3_introduces_a_meet_at_a_variable(void **state) {
    (void)state;
    MeetTypes types = {.run = &(Run){.fuel = FUEL}};
    const MeetType *top = meet_top();
    const MeetTyping once = {.rule = TYPING_VAR, .type = top};
    const MeetTyping twice = {TYPING_BOTH, meet_both(top, top), &once, &once};
    const Gamma gamma = {name_letter('x'), top, NULL};
    const Term *x = term_var(gamma.name);
    assert_true(meet_typing_holds(&filter_system, &types, &twice, &gamma, x));
    assert_false(meet_typing_holds(&intersection_system, &types, &twice, &gamma, x));
}

static void no_refutation_is_overturned_by_searching_longer(void **state) {
    (void)state;
    enum { SHORT = 1000, WANTED = 8 };
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        Choices choices = choices_from_seed(i);
        TermSpec spec = {.dialect = DIALECT_CBV, .size = 60, .open = true};
        for (int endless = 0, drawn = 0; endless < WANTED; drawn++) {
            assert_true(drawn < 50000);
            Region mark = region_open();
            Claim claim = {.store = &(Store){0}, .term = generate(&choices, &spec).term};
            claim.rho = choose_rho(&choices, claim.store, claim.term);
            claim.element = choose_element(&choices, claim.store, 1);
            if (meaning_has(models[i]->model, &(Run){.fuel = SHORT}, claim).kind == MEMBER_NO) {
                Run longer = {.fuel = (int64_t)100 * SHORT, .without_provers = true};
                MemberKind kind = meaning_has(models[i]->model, &longer, claim).kind;
                assert_true(kind == MEMBER_NO || kind == MEMBER_UNKNOWN);
                endless += kind == MEMBER_UNKNOWN;
            }
            region_close(mark);
        }
    }
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shared_memberships_hold),
        cmocka_unit_test(each_model_answers_by_its_own_figure),
        cmocka_unit_test(a_search_without_end_still_finds_a_derivation),
        cmocka_unit_test(a_search_without_end_can_still_be_refuted),
        cmocka_unit_test(a_long_table_takes_fuel_in_proportion),
        cmocka_unit_test(the_factorial_tables_are_accepted_up_to_12),
        cmocka_unit_test(the_finder_comes_upon_the_papers_own_tables),
        cmocka_unit_test(a_derivation_with_one_entry_changed_is_rejected),
        cmocka_unit_test(only_figure_3_introduces_a_meet_at_a_variable),
        cmocka_unit_test(no_refutation_is_overturned_by_searching_longer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
