#include "props/elementary/claims.h"

#include "generators/cbv/elements.h"
#include "props/separate.h"
#include "syntax/print.h"

enum { STEPS_PER_EVALUATION_STEP = 4 };

static Program draw_halved(Trial *trial, bool open) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.size = (spec.size + 1) / 2 + choose(trial->choices, 4) / 3 * spec.size;
    spec.open = open;
    Program program = trial_generate(trial, spec);
    trial_add_program(trial, program);
    return program;
}

void draw_cbv_closed(Trial *trial) { draw_halved(trial, false); }
void draw_cbv_open(Trial *trial) { draw_halved(trial, choose_chance(trial->choices, 50)); }

void draw_cbv_in_context(Trial *trial) {
    Program filler = draw_halved(trial, choose_chance(trial->choices, 40));
    const Generator *generator = generator_for(DIALECT_CBV);
    trial_add_program(trial, generator->context(trial->choices, filler, trial->size / 2 + 1));
}

Claim claim_about(Trial *trial, Store *store) {
    const Term *term = trial_term(trial, 0);
    return (Claim){store, term, choose_rho(trial->choices, store, term), NULL};
}

Run claim_run(const Trial *trial) {
    return (Run){.fuel = trial_fuel_times(trial, STEPS_PER_EVALUATION_STEP)};
}

static void explain(Trial *trial, const Semantics *semantics, Claim claim, Membership answer) {
    Text text = {0};
    text_printf(&text, "%s: is %s in the meaning of %s", semantics->name,
                claim.element ? element_show(claim.element) : "anything", term_show(claim.term));
    for (const Rho *rho = claim.rho; rho; rho = rho->rest)
        text_printf(&text, ", with %s = %s", rho->name->text, element_show(rho->element));
    text_printf(&text, "? %s",
                answer.kind == MEMBER_REJECTED ? "the checker rejects the finder's derivation"
                                               : membership_show(answer));
    trial_note(trial, text_string(&text));
}

Membership claim_decide(Trial *trial, const Semantics *semantics, Claim claim) {
    Run run = claim_run(trial);
    Membership answer = meaning_has(semantics->model, &run, claim);
    if (trial_is_explaining(trial)) explain(trial, semantics, claim, answer);
    return answer;
}

/* The fuel is fixed, so that the same element is drawn when a case is run again with more. */
const Element *claim_member(Trial *trial, const Semantics *semantics, Claim claim) {
    return choose_member(trial->choices, semantics->model, TRIAL_DEFAULT_FUEL, claim);
}

const Element *claim_candidate(Trial *trial, const Semantics *semantics, Claim claim) {
    const Element *member = claim_member(trial, semantics, claim);
    if (!member) return choose_element(trial->choices, claim.store, 1);
    if (!choose_chance(trial->choices, 40)) return member;
    return choose_element_near(trial->choices, claim.store, member);
}

CaseResult membership_is(Membership membership, MemberKind wanted) {
    return membership.kind == MEMBER_UNKNOWN ? CASE_UNDECIDED : holds_if(membership.kind == wanted);
}

CaseResult memberships_agree(Membership left, Membership right) {
    if (left.kind == MEMBER_REJECTED || right.kind == MEMBER_REJECTED) return CASE_FAILS;
    return left.kind == MEMBER_UNKNOWN ? CASE_UNDECIDED : membership_is(right, left.kind);
}

CaseResult membership_implies(Membership premise, Membership conclusion) {
    if (premise.kind == MEMBER_NO && conclusion.kind != MEMBER_REJECTED) return CASE_DISCARDED;
    return memberships_agree(premise, conclusion);
}

CaseResult same_meaning(Trial *trial, const Semantics *semantics, const Term *left,
                        const Term *right) {
    Store store = {0};
    const Rho *rho = choose_rho(trial->choices, &store, term_app(left, right));
    Claim claims[] = {{&store, left, rho, NULL}, {&store, right, rho, NULL}};
    CaseResult result = CASE_HOLDS;
    for (size_t side = 0; side < 2 && result == CASE_HOLDS; side++) {
        claims[0].element = claims[1].element = claim_candidate(trial, semantics, claims[side]);
        Membership in_left = claim_decide(trial, semantics, claims[0]);
        result = memberships_agree(in_left, claim_decide(trial, semantics, claims[1]));
    }
    return result;
}

CaseResult cbv_separate(Trial *trial, const Semantics *semantics, Program left, Program right) {
    return same_meaning(trial, semantics, left.term, right.term);
}

CaseResult same_integer(Outcome left, Outcome right) {
    if (!outcome_is_decided(left) || !outcome_is_decided(right)) return CASE_UNDECIDED;
    return holds_if((!gives_integer(left) && !gives_integer(right)) || outcome_equal(left, right));
}

CaseResult same_behaviour(Trial *trial, const Semantics *semantics, const Term *left,
                          const Term *right) {
    Outcome a = trial_eval(trial, semantics, cbv_program(left));
    Outcome b = trial_eval(trial, semantics, cbv_program(right));
    CaseResult result = same_integer(a, b);
    if (result != CASE_HOLDS) return result;
    return holds_if((a.kind == OUTCOME_VALUE) == (b.kind == OUTCOME_VALUE));
}
