#include "props/lambda/subjects.h"

#include "syntax/equal.h"
#include "syntax/print.h"

TermSpec lambda_spec(Trial *trial, size_t size) {
    bool open = !trial->exhaustive && choose_chance(trial->choices, 50);
    return (TermSpec){.dialect = DIALECT_LAMBDA, .size = size, .open = open};
}

void draw_lambda_term(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, lambda_spec(trial, trial->size)));
}

void draw_two_lambda_terms(Trial *trial) {
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = trial->size / 2 + 1};
    trial_add_program(trial, trial_generate(trial, spec));
    trial_add_program(trial, trial_generate(trial, spec));
}

Outcome lambda_eval(Trial *trial, size_t which, const Term *term) {
    return trial_eval(trial, trial->semantics[which], (Program){DIALECT_LAMBDA, term, NULL});
}

Outcome lambda_bohm_tree(Trial *trial, size_t which, const Term *term, size_t depth) {
    const Semantics *semantics = trial->semantics[which];
    Run run = {.fuel = trial->fuel, .bounded = true, .bound = depth};
    Outcome tree = semantics_eval(semantics, &run, (Program){DIALECT_LAMBDA, term, NULL});
    TRIAL_OBSERVE(trial, text_format("%s --depth %zu", semantics->name, depth), term_show(term),
                  outcome_show(tree));
    return tree;
}

CaseResult outcomes_agree_in_kind(Outcome left, Outcome right) {
    if (!outcome_is_decided(left) || !outcome_is_decided(right)) return CASE_UNDECIDED;
    return holds_if(left.kind == right.kind && left.kind != OUTCOME_STUCK);
}

CaseResult outcomes_agree_as_written(Outcome left, Outcome right) {
    CaseResult result = outcomes_agree_in_kind(left, right);
    if (result != CASE_HOLDS || left.kind != OUTCOME_VALUE) return result;
    return holds_if(term_equal(left.term, right.term));
}
