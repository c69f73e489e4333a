/* No semantics of the untyped calculus says <diverges> of a term that has a result. */
#include "generators/lambda/combinators.h"
#include "props/lambda/subjects.h"
#include "props/loops.h"

/* Self-application and Y turn small terms into loops, and into computations that look like them. */
static void draw_near_loop(Trial *trial) {
    size_t size = choose_between(trial->choices, 1, trial->size);
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = size};
    const Term *term = trial_generate(trial, spec).term;
    switch (choose(trial->choices, 4)) {
    case 1: term = term_app(term, term); break;
    case 2: term = term_app(combinator_term(COMBINATOR_Y), term); break;
    case 3: term = term_app(combinator_term(COMBINATOR_Y_BY_VALUE), term); break;
    default: break;
    }
    spec.size = size / 3 + 1;
    while (choose_chance(trial->choices, 40))
        term = term_app(term, trial_generate(trial, spec).term);
    trial_add(trial, term);
}

/* I I … I term. Most provers are asked only after some dozens of steps, which few terms take. */
static const Term *delayed(Trial *trial, const Term *term) {
    enum { LONGEST_DELAY = 70 };
    const Term *identity = combinator_term(COMBINATOR_I), *delay = identity;
    for (size_t n = choose(trial->choices, LONGEST_DELAY); n > 0; n--)
        delay = term_app(delay, identity);
    return term_app(delay, term);
}

/* Only a term that has a result meets the premise: to run out of fuel confirms no proof. */
static CaseResult proof_is_sound(Trial *trial) {
    const Semantics *semantics = trial->semantics[0];
    Program program = {DIALECT_LAMBDA, delayed(trial, trial_term(trial, 0)), NULL};
    if (semantics_refusal(semantics, program)) return CASE_DISCARDED;
    Run proving = trial_run(trial);
    proving.bounded = semantics->takes_bound && choose_chance(trial->choices, 30);
    proving.bound = 1;
    Run patient = proving;
    patient.without_provers = true;

    Outcome outcome = semantics_eval(semantics, &proving, program);
    if (outcome.kind != OUTCOME_DIVERGES)
        return outcome.kind == OUTCOME_VALUE ? CASE_HOLDS : CASE_DISCARDED;
    outcome = semantics_eval(semantics, &patient, program);
    TRIAL_NOTE(trial, "%s%s gives <diverges>, but with its provers off %s", semantics->name,
               patient.bounded ? " --depth 1" : "", outcome_show(outcome));
    return outcome.kind == OUTCOME_VALUE ? CASE_FAILS : CASE_DISCARDED;
}

#define PROOF_OF(sem)                                                                              \
    {                                                                                              \
        .name = "lambda/divergence-proof/" sem, .semantics = {sem},                                \
        .statement = "a term that has a result with the provers off is not said to diverge",       \
        .source = "the definition of <diverges>", .dialect = DIALECT_LAMBDA,                       \
        .draw = draw_near_loop, .check = proof_is_sound, .cases = 6000                             \
    }

#define STEPS_OF(sem)                                                                              \
    {                                                                                              \
        "lambda/prover-steps/" sem, AT_EVERY_STEP, .dialect = DIALECT_LAMBDA, .semantics = {sem},  \
                                                   .draw = draw_near_loop, .cases = 6000           \
    }

const Property lambda_divergence_properties[] = {
    PROOF_OF("normal-order"), PROOF_OF("by-name"),  PROOF_OF("by-value"),
    PROOF_OF("nbe"),          PROOF_OF("nbe-fast"), STEPS_OF("normal-order"),
    STEPS_OF("by-name"),      STEPS_OF("by-value"), {0},
};
