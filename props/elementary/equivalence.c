/* Equal meanings and contextual equivalence: Siek's §5.3, the optimizer of §6, and §3.2. */
#include "props/elementary/claims.h"

#include "generators/cbv/cbv.h"
#include "props/decision_trees.h"
#include "props/elementary/testers.h"
#include "semantics/cbv/optimize.h"
#include "syntax/equal.h"
#include "syntax/subst.h"

/* Another term with the same meaning, or NULL. */
typedef const Term *Rewrite(Trial *trial, const Term *term);

static const Term *by_laws(Trial *trial, const Term *term) {
    for (uint64_t laws = choose_between(trial->choices, 1, 3); laws > 0; laws--)
        term = cbv_lawful_variant(trial->choices, term);
    return term;
}

static const Term *by_optimizer(Trial *trial, const Term *term) {
    size_t depth = choose(trial->choices, 5);
    TRIAL_NOTE(trial, "at depth %zu", depth);
    Run run = trial_run(trial);
    return cbv_optimize(&run, term, depth);
}

typedef CaseResult Compare(Trial *trial, const Semantics *semantics, const Term *left,
                           const Term *right);

/* Compares C[e] with C[e'], where C also binds the free variables, each to a value. */
static CaseResult in_context(Trial *trial, Rewrite *rewrite, Compare *compare) {
    const Term *term = trial_term(trial, 0), *context = trial_term(trial, 1);
    if (context->kind != TERM_LAM) return CASE_DISCARDED;
    const Term *other = rewrite(trial, term);
    if (!other) return CASE_DISCARDED;
    trial_witness(trial, term, other);
    const Term *body = term_subst(context->lam.body, context->lam.name, term_var(term_hole()));
    const Term *left = term_plug(body, term), *right = term_plug(body, other);
    Names free = term_free_names(term_app(left, right));
    for (size_t i = 0; i < free.count; i++) {
        const Term *value = cbv_value_for(trial->choices, free.items[i]);
        left = term_let(free.items[i], NULL, value, left);
        right = term_let(free.items[i], NULL, value, right);
    }
    return compare(trial, trial->semantics[0], left, right);
}

static CaseResult check_congruence(Trial *trial) {
    return in_context(trial, by_laws, same_meaning);
}

/* A change by the laws or by chance, if no probe of the two meanings shows it. */
static const Term *unnoticed(Trial *trial, const Term *term) {
    const Term *other = choose_chance(trial->choices, 50) ? cbv_near_miss(trial->choices, term)
                                                          : by_laws(trial, term);
    return same_meaning(trial, trial->semantics[1], term, other) == CASE_HOLDS ? other : NULL;
}

/* If the context tells the meanings apart too, the probes missed that the premise is false. */
static CaseResult alike_unless_meanings_differ(Trial *trial, const Semantics *semantics,
                                               const Term *left, const Term *right) {
    CaseResult conclusion = same_behaviour(trial, semantics, left, right);
    if (conclusion != CASE_FAILS) return conclusion;
    CaseResult premise = same_behaviour(trial, trial->semantics[1], left, right);
    return premise == CASE_HOLDS ? CASE_FAILS : premise == CASE_FAILS ? CASE_DISCARDED : premise;
}

static CaseResult check_contextual(Trial *trial) {
    return in_context(trial, unnoticed, alike_unless_meanings_differ);
}

static CaseResult check_optimizer_meaning(Trial *trial) {
    const Term *term = trial_term(trial, 0), *optimized = by_optimizer(trial, term);
    trial_witness(trial, term, optimized);
    return same_meaning(trial, trial->semantics[0], term, optimized);
}

static CaseResult check_optimizer_contextual(Trial *trial) {
    return in_context(trial, by_optimizer, same_behaviour);
}

static bool can_be_folded(const Term *term) {
    stack_check();
    for (size_t i = 0; i < term_arity(term); i++)
        if (can_be_folded(term->child[i])) return true;
    if (term->kind == TERM_IF) return term->cond.test->kind == TERM_NUM;
    return term->kind == TERM_ARITH && term->arith.left->kind == TERM_NUM &&
           term->arith.right->kind == TERM_NUM;
}

/* An optimizer that does nothing keeps every meaning. Figure 7 leaves nothing to fold, and with k
 * to spend it inlines a closed value, and then goes on with k - 1. */
static CaseResult check_optimizer_works(Trial *trial) {
    const Term *term = trial_term(trial, 0), *value = cbv_random_value(trial->choices, 4);
    Run run = trial_run(trial);
    Name x = name_letter(CBV_FREE_NAMES[choose(trial->choices, 2)]);
    size_t k = choose(trial->choices, 3);
    if (choose_chance(trial->choices, 20)) value = term_app(term_var(x), value);
    const Term *body = cbv_optimize(&run, term, k), *operand = cbv_optimize(&run, value, k);
    const Term *given = term_let(x, NULL, value, term), *wanted = term_let(x, NULL, operand, body);
    if (choose_chance(trial->choices, 50))
        given = let_as_redex(given), wanted = let_as_redex(wanted);
    if (k > 0 && term_is_closed(operand))
        wanted = cbv_optimize(&run, term_subst(body, x, operand), k - 1);
    const Term *optimized = cbv_optimize(&run, given, k);
    trial_witness(trial, given, optimized);
    TRIAL_NOTE(trial, "at depth %zu, the first becomes the second", k);
    return holds_if(term_equal(optimized, wanted) && !can_be_folded(optimized));
}

/* Two testers differ only in what they return for a function that has some facts. If no function
 * that a term defines has them, they are contextually equivalent. */
static CaseResult fully_abstract(Trial *trial, bool with_relations) {
    Facts facts = facts_choose(trial->choices);
    if (!with_relations && !facts_are_consistent(facts)) return CASE_DISCARDED;
    const Term *testers[] = {facts_tester(facts, 0), facts_tester(facts, 1)};
    trial_witness(trial, testers[0], testers[1]);

    Trial quiet = *trial;
    quiet.evidence = NULL;
    Terms arguments = decision_trees(true);
    for (size_t i = 0; i < arguments.count; i++) {
        CaseResult alike =
            same_behaviour(&quiet, trial->semantics[1], term_app(testers[0], arguments.items[i]),
                           term_app(testers[1], arguments.items[i]));
        if (alike == CASE_FAILS) return CASE_DISCARDED;
        if (alike != CASE_HOLDS) return alike;
    }
    TRIAL_NOTE(trial, "tested: no decision tree on two thunks tells them apart");

    Store store = {0};
    Claim claim = {.store = &store, .term = testers[0]};
    claim.element =
        element_entry(&store, facts_table(facts, &store), element_int(&store, int_of(0)));
    Membership in_first = claim_decide(trial, trial->semantics[0], claim);
    claim.term = testers[1];
    return memberships_agree(in_first, claim_decide(trial, trial->semantics[0], claim));
}

static CaseResult check_on_functions(Trial *trial) { return fully_abstract(trial, false); }
static CaseResult check_on_relations(Trial *trial) { return fully_abstract(trial, true); }

#define LAW(name, statement, source, semantics, draw, check, count)                                \
    {                                                                                              \
        "elementary/" name, statement, "Siek, " source, EXPECT_HOLDS, DIALECT_CBV, {semantics},    \
            draw, check, .cases = (count), .open = true                                            \
    }
#define FULL_ABSTRACTION(variant, statement, check)                                                \
    {                                                                                              \
        "elementary/full-abstraction/" variant, statement, "Siek, §3.2", EXPECT_FAILS,             \
            DIALECT_CBV, {"elementary", "cbv-big"}, NULL, check, .cases = 20000                    \
    }

const Property elementary_equivalence_properties[] = {
    LAW("congruence", "if E⟦e⟧ = E⟦e'⟧, then E⟦C[e]⟧ = E⟦C[e']⟧", "Lemma 9", "elementary",
        draw_cbv_in_context, check_congruence, 4000),
    {"elementary/contextual",
     "if E⟦e⟧ = E⟦e'⟧, then C[e] ⇓ just if C[e'] ⇓",
     "Siek, Theorem 4",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"cbv-small", "elementary"},
     draw_cbv_in_context,
     check_contextual,
     .cases = 10000,
     .open = true},
    LAW("optimizer/meaning", "E⟦O⟦e⟧k⟧ = E⟦e⟧", "Lemma 10", "elementary", draw_cbv_open,
        check_optimizer_meaning, 6000),
    LAW("optimizer/contextual", "e ≃ O⟦e⟧k", "Theorem 5", "cbv-big", draw_cbv_in_context,
        check_optimizer_contextual, 10000),
    LAW("optimizer/works", "O⟦e⟧k folds every constant, and inlines closed values to depth k",
        "Figure 7", NULL, draw_cbv_open, check_optimizer_works, 4000),
    FULL_ABSTRACTION("functions",
                     "if e ≃ e', then their meanings agree on tables that are functions",
                     check_on_functions),
    FULL_ABSTRACTION("relations", "if e ≃ e', then E⟦e⟧ = E⟦e'⟧", check_on_relations),
    {0},
};
