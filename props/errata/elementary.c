/* Siek's Figure 2 is captioned as semantics of call by value. But D may be empty in its rule for
 * application, so an argument need not have a result. */
#include "props/elementary/claims.h"

#include "syntax/translate/translate.h"

/* Compares Plotkin's and Engeler's integer, if any, with an operational outcome. */
static CaseResult models_give(Trial *trial, Outcome expected) {
    if (!outcome_is_decided(expected)) return CASE_UNDECIDED;
    CaseResult result = CASE_HOLDS;
    for (size_t i = 0; i < 2 && result == CASE_HOLDS; i++) {
        Claim claim = claim_about(trial, &(Store){0});
        claim.term = term_arith(OP_ADD, claim.term, term_small(0)); /* to see the integers alone */
        Run run = claim_run(trial);
        Membership some = meaning_has(trial->semantics[i]->model, &run, claim);
        if (trial_is_explaining(trial))
            trial_eval(trial, trial->semantics[i], trial_program(trial, 0));
        result = some.kind == MEMBER_REJECTED ? CASE_FAILS
                                              : same_integer(expected, membership_outcome(some));
    }
    return result;
}

static CaseResult agree_with_by_value(Trial *trial) {
    Outcome by_value = trial_eval(trial, trial->semantics[2], trial_program(trial, 0));
    /* A model may well give a meaning to a program that is stuck. */
    return by_value.kind == OUTCOME_STUCK ? CASE_DISCARDED : models_give(trial, by_value);
}

/* Lazy PCF takes untyped terms, so it serves as the call-by-name evaluator. */
static CaseResult agree_with_by_name(Trial *trial) {
    Program lazy;
    if (translate_to_chapter(trial_program(trial, 0), DIALECT_LAZY, &lazy)) return CASE_DISCARDED;
    Program pcf = {DIALECT_PCF, translate_to_pcf(lazy), NULL};
    return models_give(trial, trial_eval(trial, trial->semantics[2], pcf));
}

const Property errata_elementary_properties[] = {
    {"errata/plotkin-engeler/printed",
     "Plotkin's and Engeler's models give the integer results of call by value",
     "Siek, Figure 2",
     EXPECT_FAILS,
     DIALECT_CBV,
     {"plotkin", "engeler", "cbv-small"},
     draw_any_term,
     agree_with_by_value,
     .cases = 20000},
    {"errata/plotkin-engeler/corrected",
     "Plotkin's and Engeler's models give the integer results of call by name",
     "Siek, Figure 2",
     EXPECT_HOLDS,
     DIALECT_CBV,
     {"plotkin", "engeler", "pcf-lazy"},
     draw_any_term,
     agree_with_by_name,
     .cases = 10000},
    {0},
};
