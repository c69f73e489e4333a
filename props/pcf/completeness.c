#include "props/pcf/completeness.h"

#include "semantics/pcf/reduction.h"
#include "syntax/print.h"

enum { MOST_RANDOM_STEPS = 12, MOST_HEAD_STEPS = 200, LARGEST_REDUCT = 400 };

const Term *random_reduct(Trial *trial, const Term *term) {
    Run run = reduction_run(trial);
    for (uint64_t steps = choose(trial->choices, MOST_RANDOM_STEPS + 1); steps > 0; steps--) {
        size_t redexes = pcf_count_redexes(&run, term);
        if (redexes == 0 || term->size > LARGEST_REDUCT) break;
        term = pcf_reduce_at(&run, term, choose(trial->choices, redexes));
    }
    return term;
}

/* Random steps seldom come to a canonical form, so head steps lead to one between two runs of
 * them. NULL if they do not. */
static const Term *canonical_reduct(Trial *trial, const Term *term) {
    Run run = reduction_run(trial);
    term = random_reduct(trial, term);
    for (int steps = 0; term && !pcf_is_canonical(term); steps++)
        term = steps < MOST_HEAD_STEPS ? pcf_reduce_head(&run, term) : NULL;
    return term ? random_reduct(trial, term) : NULL;
}

CaseResult check_weak_completeness(Trial *trial) {
    const Term *reduct = canonical_reduct(trial, trial_term(trial, 0));
    if (!reduct) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "it reduces to the canonical form %s", term_show(reduct));
    Outcome outcome = trial_eval(trial, trial->semantics[0], trial_program(trial, 0));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    Run run = reduction_run(trial);
    return holds_if(outcome.kind == OUTCOME_VALUE && pcf_reduces_to(&run, outcome.term, reduct));
}

CaseResult reducible_terms_evaluate(Trial *trial, const Semantics *semantics, bool to_canonical) {
    const Term *reduct =
        (to_canonical ? canonical_reduct : random_reduct)(trial, trial_term(trial, 0));
    /* Whether a pair is canonical depends on the order, so it would be no fair witness. */
    if (!reduct || reduct->kind == TERM_PAIR) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "it reduces to %s", term_show(reduct));
    Outcome outcome = trial_eval(trial, semantics, trial_program(trial, 0));
    return outcome_is_decided(outcome) ? holds_if(outcome.kind != OUTCOME_DIVERGES)
                                       : CASE_UNDECIDED;
}
