/* Each cell of the tables is computed: it flips when a broken semantics takes a real one's place.
 */
#include "tests/support.h"

#include "props/tables.h"
#include "props/typed/sequential.h"
#include "semantics/typed/model.h"

static const Cell *find_cell(const Report *report, const char *table, const char *row,
                             const char *column) {
    for (size_t i = 0; i < report->cells.count; i++) {
        const Cell *cell = &report->cells.items[i];
        if (!strcmp(cell->table, table) && !strcmp(cell->row, row) && !strcmp(cell->column, column))
            return cell;
    }
    return NULL;
}

static Verdict cell_verdict(const char *table, const char *row, const char *column) {
    enum { CASES = 500 };
    Report report = {0};
    tables_fill(&report);
    Strings names = find_cell(&report, table, row, column)->properties;
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(&report.properties, (PropertyResult *)run_property(names.items[i], 1, CASES));
    tables_fill(&report);
    return find_cell(&report, table, row, column)->verdict;
}

static void assert_flips(Semantics broken, const char *table, const char *row, const char *column,
                         Verdict to) {
    const Semantics *real = semantics_find(broken.name);
    Verdict before = cell_verdict(table, row, column);
    semantics_register(&broken);
    Verdict after = cell_verdict(table, row, column);
    semantics_register(real);
    assert_int_equal(before, to == VERDICT_HELD ? VERDICT_REFUTED : VERDICT_HELD);
    assert_int_equal(after, to);
}

static Semantics in_place_of(const char *name, const char *impostor) {
    Semantics broken = *semantics_find(impostor);
    broken.name = name;
    broken.dialect = semantics_find(name)->dialect;
    return broken;
}

static void lazy1_without_its_lifting_gains_eta_and_loses_adequacy(void **state) {
    (void)state;
    Semantics unlifted = in_place_of("lazy1-den", "lazy2-den");
    assert_flips(unlifted, "6", "lazy1", "eta", VERDICT_HELD);
    assert_flips(unlifted, "4", "lazy1", "a1", VERDICT_REFUTED);
    assert_flips(unlifted, "6", "lazy1", "adequacy", VERDICT_REFUTED);
    assert_flips(unlifted, "6", "lazy1", "half", VERDICT_REFUTED);
}

static void lazy2_with_lifting_loses_eta_and_gains_adequacy(void **state) {
    (void)state;
    Semantics lifted = in_place_of("lazy2-den", "lazy1-den");
    assert_flips(lifted, "6", "lazy2", "eta", VERDICT_REFUTED);
    assert_flips(lifted, "6", "lazy2", "adequacy", VERDICT_HELD);
    assert_flips(lifted, "6", "lazy2", "half", VERDICT_HELD);
}

static void a_lazy_model_of_eager_gains_beta_and_loses_the_corollary(void **state) {
    (void)state;
    Semantics lazy = in_place_of("eager-den", "lazy1-den");
    assert_flips(lazy, "6", "eager", "beta", VERDICT_HELD);
    assert_flips(lazy, "4", "eager", "a1int", VERDICT_REFUTED);
    assert_flips(lazy, "4", "eager", "a2int", VERDICT_REFUTED);
    assert_flips(lazy, "6", "eager", "int", VERDICT_REFUTED);
    assert_flips(lazy, "8.9", "eager", "iff", VERDICT_REFUTED);
}

static void swapping_the_evaluation_orders_swaps_beta(void **state) {
    (void)state;
    assert_flips(in_place_of("lazy-op", "eager-op"), "5", "lazy", "beta", VERDICT_REFUTED);
    assert_flips(in_place_of("eager-op", "lazy-op"), "5", "eager", "beta", VERDICT_HELD);
}

/* Only an abstraction whose variable is x is defined. */
static Value denote_by_name(Meta *meta, const Term *term, const Env *env) {
    (void)meta, (void)env;
    return term->kind == TERM_LAM && term->lam.name == name_letter('x') ? nowhere_defined()
                                                                        : bottom;
}

static Outcome always_zero(const Semantics *self, Run *run, Program program) {
    (void)self, (void)run, (void)program;
    return outcome_value(term_small(0));
}

static void alpha_follows_whether_names_are_seen(void **state) {
    (void)state;
    Semantics nosy = *semantics_find("lazy1-den"), blind = *semantics_find("lazy-op");
    nosy.model = &(Model){denote_by_name, .lifted = true};
    blind.eval = always_zero;
    assert_flips(nosy, "6", "lazy1", "alpha", VERDICT_REFUTED);
    assert_flips(nosy, "4", "lazy1", "a2", VERDICT_REFUTED);
    assert_flips(blind, "5", "lazy", "alpha", VERDICT_HELD);
    assert_flips(blind, "5", "lazy", "eta", VERDICT_HELD);
}

/* Sees a term's text, and so tells any two testers apart. */
static Outcome eval_to_hash_of_text(const Semantics *self, Run *run, Program program) {
    (void)self, (void)run;
    const char *text = term_show(program.term);
    return outcome_value(term_small((int64_t)(hash_bytes(text, strlen(text)) >> 8)));
}

static void full_abstraction_is_refuted_only_if_both_halves_of_the_evidence_stand(void **state) {
    (void)state;
    const char *name = "typed/full-abstraction/lazy1";
    const Semantics *model = semantics_find("lazy1-den"), *evaluator = semantics_find("lazy-op");
    Semantics coarse = *model, prying = *evaluator;
    coarse.model = &(Model){denote_by_name, .lifted = true};
    prying.eval = eval_to_hash_of_text;
    semantics_register(&coarse);
    assert_int_equal(run_property(name, 1, 0)->verdict, VERDICT_HELD);
    semantics_register(model);
    semantics_register(&prying);
    assert_int_equal(run_property(name, 1, 1)->tally.discarded, 1);
    semantics_register(evaluator);
    assert_int_equal(run_property(name, 1, 1)->verdict, VERDICT_REFUTED);
}

static void facts_that_a_term_can_meet_refute_nothing(void **state) {
    (void)state;
    const Facts left_strict_or = {{{0, FLAT_BOTTOM, 0}, {1, 0, 0}, {1, 1, 1}}, 3};
    const char *names[] = {"typed/full-abstraction/eager", "typed/full-abstraction/lazy1"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Property *real = property_find(names[i]);
        Property definable = *real;
        definable.data = &left_strict_or;
        property_register(&definable);
        const PropertyResult *result = run_property(names[i], 1, 1000);
        property_register(real);
        assert_int_equal(result->verdict, VERDICT_INCONCLUSIVE);
        assert_int_equal(result->tally.cases, 1);
    }
}

static void no_decision_tree_meets_three_facts_of_which_two_ignore_an_argument(void **state) {
    (void)state;
    Facts facts = facts_beyond_decision_trees();
    unsigned without_x = 0, without_y = 0;
    for (size_t i = 0; i < facts.count; i++) {
        without_x += facts.items[i].x == FLAT_BOTTOM;
        without_y += facts.items[i].y == FLAT_BOTTOM;
    }
    assert_int_equal(facts.count, 3);
    assert_int_equal(without_x, 1);
    assert_int_equal(without_y, 1);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lazy1_without_its_lifting_gains_eta_and_loses_adequacy),
        cmocka_unit_test(lazy2_with_lifting_loses_eta_and_gains_adequacy),
        cmocka_unit_test(a_lazy_model_of_eager_gains_beta_and_loses_the_corollary),
        cmocka_unit_test(swapping_the_evaluation_orders_swaps_beta),
        cmocka_unit_test(alpha_follows_whether_names_are_seen),
        cmocka_unit_test(full_abstraction_is_refuted_only_if_both_halves_of_the_evidence_stand),
        cmocka_unit_test(facts_that_a_term_can_meet_refute_nothing),
        cmocka_unit_test(no_decision_tree_meets_three_facts_of_which_two_ignore_an_argument),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
