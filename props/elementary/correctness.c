/* The denotational semantics against the operational ones: Siek's §5.1 and §5.2. */
#include "props/elementary/claims.h"

#include "generators/cbv/cbv.h"
#include "semantics/cbv/cbv_small.h"
#include "syntax/subst.h"

static CaseResult check_operational(Trial *trial) {
    Outcome small = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    return outcomes_agree(small, trial_eval(trial, trial->semantics[1], trial_program(trial, 0)));
}

/* v ∈ G(d), tried on the entries of d whose input is an integer. */
static CaseResult is_related(Trial *trial, const Term *term, const Element *d) {
    stack_check();
    Outcome outcome = trial_eval(trial, trial->semantics[1], cbv_program(term));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    if (d->kind == ELEMENT_INT) return outcomes_agree(outcome, outcome_value(term_num(d->num)));
    CaseResult result = holds_if(outcome.kind == OUTCOME_VALUE && !gives_integer(outcome));
    Entries entries = element_entries(d);
    for (size_t i = 0; i < entries.count && result == CASE_HOLDS; i++) {
        Entry entry = entries.items[i];
        if (entry.in->kind == ELEMENT_INT)
            result = is_related(trial, term_app(term, term_num(entry.in->num)), entry.out);
    }
    return result;
}

/* Lemma 4, of which Theorem 2 is the case d = n. */
static CaseResult check_sound(Trial *trial) {
    Claim claim = claim_about(trial, &(Store){0});
    claim.element = claim_candidate(trial, trial->semantics[0], claim);
    Membership premise = claim_decide(trial, trial->semantics[0], claim);
    if (premise.kind == MEMBER_NO) return CASE_DISCARDED;
    if (premise.kind != MEMBER_YES) return membership_is(premise, MEMBER_YES);
    return is_related(trial, claim.term, claim.element);
}

/* The meaning is {n}: it has n, and not the next integer, nor the least function. */
static CaseResult check_complete(Trial *trial) {
    Outcome outcome = trial_eval(trial, trial->semantics[1], trial_program(trial, 0));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    if (!gives_integer(outcome)) return CASE_DISCARDED;
    Run run = claim_run(trial);
    Outcome seen = semantics_eval(trial->semantics[0], &run, trial_program(trial, 0));
    TRIAL_NOTE(trial, "%s gives %s", trial->semantics[0]->name, outcome_show(seen));
    if (seen.limit == ESCAPE_REJECTED) return CASE_FAILS;
    CaseResult result = outcomes_agree(outcome, seen);
    if (result != CASE_HOLDS) return result;
    Claim claim = claim_about(trial, &(Store){0});
    claim.element = choose_chance(trial->choices, 30)
                        ? element_empty(claim.store)
                        : element_int(claim.store, int_apply(OP_ADD, outcome.term->num, int_of(1)));
    return membership_is(claim_decide(trial, trial->semantics[0], claim), MEMBER_NO);
}

/* Proposition 5, with what Lemma 4 and Corollary 1 add to it. Each side proves its own ∅. */
static CaseResult check_empty(Trial *trial) {
    Outcome outcome = trial_eval(trial, trial->semantics[1], trial_program(trial, 0));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    Membership some = claim_decide(trial, trial->semantics[0], claim_about(trial, &(Store){0}));
    return membership_is(some, outcome.kind == OUTCOME_VALUE ? MEMBER_YES : MEMBER_NO);
}

static void draw_substitution(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.open = true;
    spec.size = spec.size / 2 + 1;
    trial_add_program(trial, trial_generate(trial, spec));
    trial_add(trial, cbv_random_value(trial->choices, trial->size / 6 + 1));
}

/* Lemmas 5 and 7 at once: E⟦(λy. e) v⟧ρ is the union of E⟦e⟧ρ(y:=d') over each d' ∈ E⟦v⟧∅. */
static CaseResult check_substitution(Trial *trial) {
    const Term *term = trial_term(trial, 0), *value = trial_term(trial, 1);
    Names free = term_free_names(term);
    if (!free.count || !cbv_is_value(value) || !term_is_closed(value)) return CASE_DISCARDED;
    Name y = free.items[choose(trial->choices, free.count)];
    return same_meaning(trial, trial->semantics[0], term_subst(term, y, value),
                        term_app(term_lam(y, NULL, term), value));
}

static void draw_redex(Trial *trial) {
    TermSpec spec = trial_spec(trial, type_int);
    spec.open = true;
    spec.size = spec.size / 3 + 1;
    trial_add_program(trial, trial_generate(trial, spec));
    spec.size = 4;
    trial_add_program(trial, generate(trial->choices, &spec));
}

/* Where a variable stands for a set, each use may take another member, so β holds for more than
 * values. Figure 3 still needs the argument to have some type. */
static CaseResult check_beta(Trial *trial) {
    const CbvModel *model = trial->semantics[0]->model;
    const Term *body = trial_term(trial, 0), *arg = trial_term(trial, 1);
    Name x = name_letter(CBV_FREE_NAMES[0]);
    const Term *reduct = term_subst(body, x, arg);
    if (model->domain == DOMAIN_FILTERS)
        reduct = term_let(name_fresh(x, reduct->free), NULL, arg, reduct);
    return same_meaning(trial, trial->semantics[0], term_app(term_lam(x, NULL, body), arg), reduct);
}

static CaseResult check_reduction(Trial *trial) {
    Run run = trial_run(trial);
    const Term *term = trial_term(trial, 0), *reduct = cbv_reduce(&run, term);
    if (!reduct) return CASE_DISCARDED;
    for (uint64_t more = choose(trial->choices, 8); more > 0; more--) {
        const Term *next = cbv_reduce(&run, reduct);
        if (next) reduct = next;
    }
    return same_meaning(trial, trial->semantics[0], term, reduct);
}

#define LAW(name, statement, source, model, operational, draw, check, count)                       \
    {                                                                                              \
        "elementary/" name, statement, "Siek, " source, EXPECT_HOLDS, DIALECT_CBV,                 \
            {model, operational}, draw, check, .cases = (count)                                    \
    }
#define SOUND(model, source)                                                                       \
    LAW("sound/" model, "if d ∈ E⟦e⟧∅, then e ⇒ v for a v that behaves as d says", source, model,  \
        "cbv-big", draw_cbv_closed, check_sound, 5000)
#define COMPLETE(model, source)                                                                    \
    LAW("complete/" model, "if e ⇓ n, then E⟦e⟧∅ = {n}", source, model, "cbv-small",               \
        draw_int_term, check_complete, 6000)
#define INVARIANT(model, source)                                                                   \
    LAW("reduction/" model, "if e →* e', then E⟦e⟧ = E⟦e'⟧", source, model, NULL, draw_cbv_closed, \
        check_reduction, 5000)

#define BETA(model, statement, source)                                                             \
    {                                                                                              \
        "elementary/beta/" model, statement, "Siek, " source, EXPECT_HOLDS, DIALECT_CBV, {model},  \
            draw_redex, check_beta, .cases = 15000, .open = true                                   \
    }

const Property elementary_correctness_properties[] = {
    LAW("small-step-big-step", "reduction and Kahn's rules give the same outcome", "§5",
        "cbv-small", "cbv-big", draw_any_term, check_operational, 20000),
    SOUND("elementary", "Lemma 4 and Theorem 2"),
    SOUND("intersection", "Theorems 1 and 2"),
    SOUND("filter", "§2.2"),
    COMPLETE("elementary", "Theorem 3"),
    COMPLETE("intersection", "Theorems 1 and 3"),
    COMPLETE("filter", "§2.2"),
    LAW("divergence", "E⟦e⟧∅ is empty just if e diverges or is stuck", "Proposition 5",
        "elementary", "cbv-small", draw_any_term, check_empty, 20000),
    {"elementary/substitution",
     "d ∈ E⟦e[v/y]⟧ρ just if d ∈ E⟦e⟧ρ(y:=d') for some d' ∈ E⟦v⟧∅",
     "Siek, Lemmas 5 and 7",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_substitution,
     check_substitution,
     .cases = 5000,
     .open = true},
    INVARIANT("elementary", "Corollary 1"),
    INVARIANT("filter", "§2.2"),
    BETA("filter", "if e' has a type, then (λx. e) e' has the types of e[e'/x]", "Figure 3"),
    BETA("plotkin", "E⟦(λx. e) e'⟧ = E⟦e[e'/x]⟧ for any e'", "Figure 2"),
    BETA("engeler", "E⟦(λx. e) e'⟧ = E⟦e[e'/x]⟧ for any e'", "Figure 2"),
    {0},
};
