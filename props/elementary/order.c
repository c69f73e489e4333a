/* What kind of set a meaning is (Siek's §3.1), and that the finder and the checkers describe it. */
#include "props/elementary/claims.h"

#include "generators/cbv/cbv.h"
#include "generators/cbv/elements.h"
#include "semantics/cbv/atoms.h"
#include "semantics/cbv/cbv_small.h"
#include "semantics/cbv/monadic.h"
#include "syntax/support/memory.h"

static const Rho *rho_above(Trial *trial, Store *store, const Rho *rho) {
    if (!rho) return NULL;
    const Element *larger = choose_element_above(trial->choices, store, rho->element);
    return rho_with(rho_above(trial, store, rho->rest), rho->name, larger);
}

static CaseResult check_subsumption(Trial *trial) {
    const Semantics *semantics = trial->semantics[0];
    Claim claim = claim_about(trial, &(Store){0});
    claim.element = claim_member(trial, semantics, claim);
    if (!claim.element) return CASE_DISCARDED;
    Claim weaker = claim;
    weaker.element = choose_element_below(trial->choices, claim.store, claim.element);
    weaker.rho = rho_above(trial, claim.store, claim.rho);
    Membership premise = claim_decide(trial, semantics, claim);
    return membership_implies(premise, claim_decide(trial, semantics, weaker));
}

/* t ⊆ t', entry by entry. */
static bool is_subset(const Element *part, const Element *whole) {
    Entries some = element_entries(part), all = element_entries(whole);
    size_t found = 0;
    for (size_t i = 0; i < some.count; i++)
        for (size_t j = 0; j < all.count; j++)
            found += some.items[i].in == all.items[j].in && some.items[i].out == all.items[j].out;
    return part == whole ||
           (part->kind == ELEMENT_TABLE && whole->kind == ELEMENT_TABLE && found == some.count);
}

static const Element *choose_related(Trial *trial, Store *store, const Element *element) {
    if (choose_chance(trial->choices, 25)) return choose_element(trial->choices, store, 2);
    return choose_element_below(trial->choices, store, element);
}

static CaseResult check_join(Trial *trial) {
    Store store = {0};
    const Element *d3 = choose_element(trial->choices, &store, 2);
    d3 = choose_element_above(trial->choices, &store, d3);
    const Element *d1 = choose_related(trial, &store, d3), *d2 = choose_related(trial, &store, d3);
    TRIAL_NOTE(trial, "d1 = %s, d2 = %s, d3 = %s", element_show(d1), element_show(d2),
               element_show(d3));
    if (element_below(d1, d2) != is_subset(d1, d2)) return CASE_FAILS;
    const Element *join = element_join(&store, d1, d2);
    bool bounded = is_subset(d1, d3) && is_subset(d2, d3);
    if (!join) return holds_if(!bounded);
    return holds_if(element_below(d1, join) && element_below(d2, join) &&
                    element_below(join, d3) == bounded && join == element_join(&store, d2, d1));
}

static CaseResult check_text(Trial *trial) {
    Store store = {0};
    const Element *d = choose_element(trial->choices, &store, 3);
    for (uint64_t nests = choose(trial->choices, 4); nests > 0; nests--) {
        const Element *near = choose_element_near(trial->choices, &store, d);
        d = choose_element_above(trial->choices, &store, element_entry(&store, d, near));
    }
    const char *text = element_show(d), *error = NULL;
    TRIAL_NOTE(trial, "d = %s", text);
    Source *source = source_from_bytes("d", text, strlen(text), &error);
    return holds_if(source && element_parse(&store, source, false, &error) == d);
}

static void draw_value(Trial *trial) {
    trial_add(trial, cbv_random_value(trial->choices, trial->size / 2 + 1));
}

static CaseResult check_join_on_values(Trial *trial) {
    const Semantics *semantics = trial->semantics[0];
    Claim claim = claim_about(trial, &(Store){0});
    if (!cbv_is_value(claim.term)) return CASE_DISCARDED;
    const Element *d1 = claim_member(trial, semantics, claim);
    const Element *d2 = claim_member(trial, semantics, claim);
    if (!d1 || !d2) return CASE_UNDECIDED;
    claim.element = element_join(claim.store, d1, d2);
    if (!claim.element) return CASE_FAILS;
    return membership_is(claim_decide(trial, semantics, claim), MEMBER_YES);
}

static CaseResult check_values_inhabited(Trial *trial) {
    Claim claim = claim_about(trial, &(Store){0});
    if (!cbv_is_value(claim.term)) return CASE_DISCARDED;
    return membership_is(claim_decide(trial, trial->semantics[0], claim), MEMBER_YES);
}

static bool add_results(Universe *universe, const Evidence *evidence) {
    stack_check();
    for (size_t i = 0; i < evidence->count; i++)
        if (!add_results(universe, evidence->premises[i])) return false;
    return universe_add(universe, evidence->result);
}

/* The universe holds the finder's derivation, if there is one, so Figure 8 must reach the same
 * element. Whatever else Figure 8 reaches, the finder must find too. */
static CaseResult check_monadic(Trial *trial) {
    enum { STOCK = 6, ASKED = 6 };
    const Semantics *semantics = trial->semantics[0];
    Run run = claim_run(trial);
    Claim claim = claim_about(trial, &(Store){0});
    claim.term = cbv_without_let(&run, claim.term);
    claim.element = claim_candidate(trial, semantics, claim);
    Membership found = claim_decide(trial, semantics, claim);
    if (found.kind == MEMBER_REJECTED) return CASE_FAILS;

    Universe universe = {0};
    if (found.kind == MEMBER_YES && !add_results(&universe, found.evidence)) return CASE_DISCARDED;
    if (!universe_add(&universe, claim.element)) return CASE_DISCARDED;
    for (const Rho *rho = claim.rho; rho; rho = rho->rest) universe_add(&universe, rho->element);
    for (int i = 0; i < STOCK; i++)
        universe_add(&universe, choose_element(trial->choices, claim.store, 2));

    Subset meaning = monadic_meaning(&run, &universe, claim.term, claim.rho);
    bool reached = meaning & universe_only(&universe, claim.element);
    TRIAL_NOTE(trial, "Figure 8 %s it", reached ? "reaches" : "does not reach");
    CaseResult result = membership_is(found, reached ? MEMBER_YES : MEMBER_NO);
    for (size_t i = universe.count, asked = 0; i-- > 0 && asked < ASKED && result == CASE_HOLDS;) {
        if (!(meaning >> i & 1)) continue;
        asked++;
        claim.element = universe.elements[i];
        TRIAL_NOTE(trial, "Figure 8 reaches %s", element_show(claim.element));
        result = membership_is(claim_decide(trial, semantics, claim), MEMBER_YES);
    }
    return result;
}

static const Element *as_result(const CbvModel *model, Run *run, Store *store, const Element *d) {
    Embedding embedding = {.domain = model->domain, .run = run, .store = store};
    return atoms_of(&embedding, atoms_spread(&embedding, d));
}

/* Turns a claim about a table into one about its use, on an input that is only near an entry's. */
static Evidence misapplied(Trial *trial, Run *run, Claim *claim, const Evidence *fun) {
    const CbvModel *model = trial->semantics[0]->model;
    Entries entries = element_entries(claim->element);
    Entry entry = entries.items[choose(trial->choices, entries.count)];
    const Element *input = choose_element_near(trial->choices, claim->store, entry.in);
    const Term *arg = term_var(name_fresh(name_letter('d'), claim->term->free));
    *claim = (Claim){claim->store, term_app(claim->term, arg),
                     rho_with(claim->rho, arg->var, input), entry.out};
    const Evidence **premises = NEW_ARRAY(const Evidence *, 2);
    premises[0] = fun;
    premises[1] = NEW(Evidence, arg, as_result(model, run, claim->store, input), .count = 0);
    return (Evidence){claim->term, as_result(model, run, claim->store, entry.out), .count = 2,
                      .premises = premises};
}

/* A good derivation is offered for a slightly different claim. */
static CaseResult check_checker(Trial *trial) {
    const Semantics *semantics = trial->semantics[0];
    const CbvModel *model = semantics->model;
    Run run = claim_run(trial);
    Claim claim = claim_about(trial, &(Store){0});
    claim.term = cbv_without_let(&run, claim.term);
    claim.element = claim_member(trial, semantics, claim);
    if (!claim.element) return CASE_DISCARDED;
    Membership found = claim_decide(trial, semantics, claim);
    if (found.kind != MEMBER_YES) return membership_is(found, MEMBER_YES);

    Evidence offered = *found.evidence;
    if (claim.element->count && choose_chance(trial->choices, 30)) {
        offered = misapplied(trial, &run, &claim, found.evidence);
    } else if (choose_chance(trial->choices, 60)) {
        claim.term = cbv_near_miss(trial->choices, claim.term);
    } else if (claim.rho && choose_chance(trial->choices, 50)) {
        const Element *near = choose_element_near(trial->choices, claim.store, claim.rho->element);
        claim.rho = rho_with(claim.rho->rest, claim.rho->name, near);
    } else {
        claim.element = choose_element_near(trial->choices, claim.store, claim.element);
        if (choose_chance(trial->choices, 80))
            offered.result = as_result(model, &run, claim.store, claim.element);
    }
    if (!model->accepts(&run, claim, &offered)) return CASE_HOLDS;
    TRIAL_NOTE(trial, "the checker accepts that derivation for the next claim too");
    return membership_is(claim_decide(trial, semantics, claim), MEMBER_YES);
}

#define CHECKER(model, figure)                                                                     \
    {                                                                                              \
        "elementary/checker/" model, "the checker accepts no derivation of a false claim",         \
            "Siek, " figure, EXPECT_HOLDS, DIALECT_CBV, {model}, draw_cbv_open, check_checker,     \
            .cases = 6000, .open = true                                                            \
    }

const Property elementary_order_properties[] = {
    {"elementary/subsumption",
     "if d ∈ E⟦e⟧ρ, d' ⊑ d and ρ ⊑ ρ', then d' ∈ E⟦e⟧ρ'",
     "Siek, Proposition 1",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_cbv_open,
     check_subsumption,
     .cases = 6000,
     .open = true},
    {"elementary/join", "⊔ is the least upper bound of ⊑", "Siek, Proposition 2", EXPECT_HOLDS,
     DIALECT_CBV, .check = check_join, .cases = 10000},
    {"elementary/text", "an element that is printed parses back to itself", "Siek, §3",
     EXPECT_HOLDS, DIALECT_CBV, .check = check_text, .cases = 2000},
    {"elementary/join-on-values",
     "the meaning of a closed value is closed under ⊔",
     "Siek, Lemma 1",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_value,
     check_join_on_values,
     .cases = 4000},
    {"elementary/values-inhabited",
     "the meaning of a value is not empty",
     "Siek, Proposition 6",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_value,
     check_values_inhabited,
     .cases = 6000},
    {"elementary/monadic",
     "the non-deterministic interpreter, bounded, agrees with Figure 4",
     "Siek, Figure 8",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_cbv_open,
     check_monadic,
     .cases = 6000,
     .open = true},
    CHECKER("elementary", "Figure 4"),
    CHECKER("intersection", "Figure 6"),
    CHECKER("filter", "Figure 3"),
    CHECKER("plotkin", "Figure 2"),
    CHECKER("engeler", "Figure 2"),
    {0},
};
