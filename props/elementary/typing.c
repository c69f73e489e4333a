/* Elements as types (Siek's §4), and how the older models of §2 compare with tables. */
#include "props/elementary/claims.h"

#include "generators/cbv/elements.h"
#include "syntax/reader.h"

static bool subtype(MeetTypes *types, const MeetType *sub, const MeetType *super) {
    return intersection_system.subtype(types, sub, super);
}

/* Two types, of which the second is often a supertype. True if it is one by construction. */
static bool choose_types(Trial *trial, bool deep, const MeetType **a, const MeetType **b) {
    *a = choose_meet_type(trial->choices, 3, deep);
    bool derived = !choose_chance(trial->choices, 50);
    *b = choose_supertype(trial->choices, *a, deep);
    if (!derived && choose_chance(trial->choices, 50)) {
        const MeetType *larger = *b;
        *b = *a;
        *a = larger;
    } else if (!derived) {
        *b = choose_meet_type(trial->choices, 2, deep);
    }
    TRIAL_NOTE(trial, "A = %s, B = %s", meet_show(*a), meet_show(*b));
    return derived;
}

static CaseResult check_subtyping(Trial *trial) {
    Run run = claim_run(trial);
    MeetTypes types = {.run = &run, .store = &(Store){0}};
    const MeetType *a, *b;
    bool derived = choose_types(trial, false, &a, &b), below = subtype(&types, a, b);
    const Element *of_a = meet_eltof(&types, a), *of_b = meet_eltof(&types, b);
    if ((derived && !below) || below != element_below(of_b, of_a)) return CASE_FAILS;

    const Element *t = choose_table(trial->choices, types.store, 3);
    const Element *d = choose_chance(trial->choices, 50)
                           ? choose_element_near(trial->choices, types.store, t)
                           : choose_element_below(trial->choices, types.store, t);
    TRIAL_NOTE(trial, "t = %s, d = %s", element_show(t), element_show(d));
    const MeetType *of_t = meet_typof(&types, t);
    bool holds = subtype(&types, of_t, meet_typof(&types, d)) == element_below(d, t);
    Entries entries = element_entries(t);
    for (size_t i = 0; i < entries.count; i++) {
        const MeetType *from = meet_typof(&types, entries.items[i].in);
        holds &= subtype(&types, of_t, meet_arrow(from, meet_typof(&types, entries.items[i].out)));
    }
    return holds_if(holds);
}

static CaseResult check_isomorphism(Trial *trial) {
    Run run = claim_run(trial);
    MeetTypes types = {.run = &run, .store = &(Store){0}};
    const Element *d = choose_element(trial->choices, types.store, 3);
    const MeetType *a = choose_meet_type(trial->choices, 3, false);
    TRIAL_NOTE(trial, "d = %s, A = %s", element_show(d), meet_show(a));
    const MeetType *back = meet_typof(&types, meet_eltof(&types, a));
    return holds_if(meet_eltof(&types, meet_typof(&types, d)) == d && subtype(&types, a, back) &&
                    subtype(&types, back, a));
}

/* Whatever is in the first semantics' meaning is in the second's. */
static CaseResult check_included(Trial *trial) {
    Claim claim = claim_about(trial, &(Store){0});
    claim.element = claim_candidate(trial, trial->semantics[0], claim);
    Membership premise = claim_decide(trial, trial->semantics[0], claim);
    return membership_implies(premise, claim_decide(trial, trial->semantics[1], claim));
}

static CaseResult check_typings_are_elements(Trial *trial) {
    Run run = claim_run(trial);
    MeetTypes types = {.run = &run, .store = &(Store){0}};
    Claim claim = claim_about(trial, types.store);
    claim.term = cbv_without_let(&run, claim.term);
    const Gamma *gamma = gamma_of(&types, claim.rho);
    const MeetTyping *typing = choose_typing(trial->choices, &types, gamma, claim.term);
    if (!typing) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "by Figure 6, it has the type %s", meet_show(typing->type));
    if (!meet_typing_holds(&intersection_system, &types, typing, gamma, claim.term))
        return CASE_FAILS;
    claim.element = meet_eltof(&types, typing->type);
    return membership_is(claim_decide(trial, trial->semantics[0], claim), MEMBER_YES);
}

/* The finder never compares types, so x:A ⊢ x : B is a second opinion on A <: B. */
static CaseResult check_filter_subtyping(Trial *trial) {
    Run run = claim_run(trial);
    MeetTypes types = {.run = &run, .store = &(Store){0}};
    const MeetType *a, *b;
    if (choose_types(trial, true, &a, &b) && !filter_system.subtype(&types, a, b))
        return CASE_FAILS;

    const Element *from = choose_table(trial->choices, types.store, 3), *to = from;
    for (uint64_t changes = choose_between(trial->choices, 1, 2); changes > 0; changes--)
        to = choose_element_near(trial->choices, types.store, to);
    bool below = filter_system.subtype(&types, meet_typof(&types, from), meet_typof(&types, to));
    TRIAL_NOTE(trial, "the next input's type is %sa subtype of its output's", below ? "" : "not ");
    Claim claim = {types.store, term_constant(DIALECT_CBV, "\\x. x"), NULL,
                   element_entry(types.store, from, to)};
    return membership_is(claim_decide(trial, trial->semantics[0], claim),
                         below ? MEMBER_YES : MEMBER_NO);
}

#define INCLUDED(name, statement, source, smaller, larger)                                         \
    {                                                                                              \
        "elementary/" name, statement, "Siek, " source, EXPECT_HOLDS, DIALECT_CBV,                 \
            {smaller, larger}, draw_cbv_open, check_included, .cases = 6000, .open = true          \
    }

const Property elementary_typing_properties[] = {
    {"elementary/subtyping", "<: is the inverse of ⊑, and a table is below each entry's arrow",
     "Siek, Proposition 3", EXPECT_HOLDS, DIALECT_CBV, .check = check_subtyping, .cases = 15000},
    {"elementary/isomorphism", "eltof(typof(d)) = d and typof(eltof(A)) ≈ A", "Siek, Proposition 4",
     EXPECT_HOLDS, DIALECT_CBV, .check = check_isomorphism, .cases = 15000},
    INCLUDED("type-system/complete", "if d ∈ E⟦e⟧ρ, then typof(ρ) ⊢ e : typof(d)", "Theorem 1",
             "elementary", "intersection"),
    {"elementary/type-system/sound",
     "if Γ ⊢ e : A, then eltof(A) ∈ E⟦e⟧eltof(Γ)",
     "Siek, Theorem 1",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"elementary"},
     draw_cbv_open,
     check_typings_are_elements,
     .cases = 15000,
     .open = true},
    {"elementary/filter-subtyping",
     "in Figure 3, A <: B just if λx. x has the type A → B",
     "Siek, §2.2",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"filter"},
     NULL,
     check_filter_subtyping,
     .cases = 8000},
    INCLUDED("inclusion/filter", "a typing by Figure 6 is one by Figure 3, which has more rules",
             "§4", "intersection", "filter"),
    INCLUDED("inclusion/plotkin", "a table of a term is, as a set of atoms, in Plotkin's meaning",
             "§2.1 and §3", "elementary", "plotkin"),
    INCLUDED("inclusion/engeler", "one of Plotkin's entries is several of Engeler's", "§2.1",
             "plotkin", "engeler"),
    {0},
};
