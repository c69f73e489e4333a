/* Siek's Figure 10 starts the iterates of a `fix` from `zero`, the empty set. Each later iterate
 * draws an element from the one before, so all are empty. His proofs start from the empty table. */
#include "engine/trial.h"
#include "semantics/systemf/emptiness.h"
#include "syntax/print.h"

enum { OPERATIONAL, ELEMENTARY };

static CaseResult result_is_in_meaning(Trial *trial) {
    IterateBase base = *(const IterateBase *)trial->property->data;
    Program program = trial_program(trial, 0);
    if (program.type->kind != TYPE_INT) return CASE_DISCARDED;
    Outcome result = trial_eval(trial, trial->semantics[OPERATIONAL], program);
    if (result.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    if (!outcome_is_decided(result)) return CASE_UNDECIDED;
    if (f_means_nothing(program.term, base, trial->fuel)) {
        TRIAL_OBSERVE(trial, "Figure 10", term_show(program.term), "the empty set");
        return CASE_FAILS;
    }
    /* f-elementary has the corrected figure, which is the printed one where there is no `fix`. */
    if (base == ITERATE_FROM_ZERO && term_contains(program.term, TERM_SYSF_FIX))
        return CASE_UNDECIDED;
    return outcomes_agree(result, trial_eval(trial, trial->semantics[ELEMENTARY], program));
}

const Property errata_systemf_properties[] = {
    {.name = "errata/iterate-zero/printed",
     .statement = "with iterate(0) the empty set, a term's integer result is in its meaning",
     .source = "Siek, Figure 10",
     .expected = EXPECT_FAILS,
     .dialect = DIALECT_SYSTEMF,
     .semantics = {"f-op", "f-elementary"},
     .draw = draw_int_term,
     .check = result_is_in_meaning,
     .cases = 5000,
     .data = &(const IterateBase){ITERATE_FROM_ZERO}},
    {.name = "errata/iterate-zero/corrected",
     .statement = "with iterate(0) the empty table, a term's integer result is in its meaning",
     .source = "Siek, Figure 10",
     .dialect = DIALECT_SYSTEMF,
     .semantics = {"f-op", "f-elementary"},
     .draw = draw_int_term,
     .check = result_is_in_meaning,
     .cases = 5000,
     .data = &(const IterateBase){ITERATE_FROM_EMPTY_TABLE}},
    {0},
};
