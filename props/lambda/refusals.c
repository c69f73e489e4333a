/* Which terms of the untyped calculus a semantics turns down. */
#include "props/any_semantics.h"
#include "props/lambda/subjects.h"
#include "syntax/typing.h"

/* The property names the one normalizer that needs a type. */
static bool is_in_domain(const Trial *trial, const Semantics *semantics, const Term *term) {
    if (semantics == trial->semantics[0]) return type_infer(DIALECT_LAZY, term, NULL, NULL, NULL);
    return semantics->kind == SEMANTICS_NORMALIZER || term_is_closed(term);
}

static CaseResult refuses_just_what_it_must(Trial *trial) {
    const Semantics *semantics = choose_semantics_of(trial->choices, DIALECT_LAMBDA);
    Program program = trial_program(trial, 0);
    const char *refusal = semantics_refusal(semantics, program);
    TRIAL_NOTE(trial, "%s %s it", semantics->name, refusal ? "refuses" : "takes");
    if (!is_in_domain(trial, semantics, program.term)) return holds_if(refusal);
    if (refusal) return CASE_FAILS;
    Outcome outcome = trial_eval(trial, semantics, program);
    return outcome_is_decided(outcome) ? holds_if(outcome.kind != OUTCOME_STUCK) : CASE_UNDECIDED;
}

static void draw_small_lambda_term(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, lambda_spec(trial, trial->size / 3 + 1)));
}

const Property lambda_refusal_properties[] = {
    {.name = "lambda/refusals",
     .statement = "evaluation needs a closed term and typed NBE a type; given those, none is stuck",
     .source = "the slides, Normal-Order Evaluation, and Filinski and Rohde, §1.3",
     .dialect = DIALECT_LAMBDA,
     .semantics = {"nbe-typed"},
     .draw = draw_small_lambda_term,
     .check = refuses_just_what_it_must,
     .cases = 2000,
     .open = true},
    {0},
};
