/* What the properties of Siek's untyped semantics share: drawing terms, and asking about meanings.
 */
#pragma once

#include "engine/trial.h"
#include "semantics/cbv/meaning.h"

/* `draw` functions. Each of these terms is given many tables, so it is about half the usual size.
 */
void draw_cbv_closed(Trial *trial);
void draw_cbv_open(Trial *trial);

/* A term that is given no tables, and a context for it. */
void draw_cbv_in_context(Trial *trial);

/* The case's first term, in a random ρ and with no element yet. */
Claim claim_about(Trial *trial, Store *store);

/* A derivation has many more steps than an evaluation. */
Run claim_run(const Trial *trial);

/* Asks with fresh fuel, and puts the answer in a counterexample's report. */
Membership claim_decide(Trial *trial, const Semantics *semantics, Claim claim);

/* An element of the claim's meaning, as choose_member finds it; NULL for none. */
const Element *claim_member(Trial *trial, const Semantics *semantics, Claim claim);

/* Mostly a member, and otherwise an element that is near one, or any. */
const Element *claim_candidate(Trial *trial, const Semantics *semantics, Claim claim);

/* In each of these, a derivation that a checker rejected is a failure. */
CaseResult membership_is(Membership membership, MemberKind wanted);
CaseResult memberships_agree(Membership left, Membership right);
CaseResult membership_implies(Membership premise, Membership conclusion);

/* E⟦left⟧ρ = E⟦right⟧ρ, in a random ρ and at a candidate from each side. */
CaseResult same_meaning(Trial *trial, const Semantics *semantics, const Term *left,
                        const Term *right);

/* e ≃ e' for two closed programs: both have a result or neither has, and an integer is the same. */
CaseResult same_behaviour(Trial *trial, const Semantics *semantics, const Term *left,
                          const Term *right);

static inline Program cbv_program(const Term *term) { return (Program){DIALECT_CBV, term, NULL}; }

/* Whether the outcome is an integer. */
static inline bool gives_integer(Outcome outcome) {
    return outcome.kind == OUTCOME_VALUE && outcome.term->kind == TERM_NUM;
}

/* Both give the same integer, or neither gives one. */
CaseResult same_integer(Outcome left, Outcome right);
