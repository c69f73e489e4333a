#include "props/loops.h"

#include "generators/typed/ending_loops.h"
#include "semantics/route.h"
#include "syntax/translate/translate.h"

void draw_ending_loop(Trial *trial) {
    if (trial->exhaustive || !choose_chance(trial->choices, 85)) {
        draw_int_term(trial);
        return;
    }
    Program zero = {DIALECT_EAGER, term_small(0), type_int};
    bool lazy = route_to(trial->semantics[0], zero).family == FAMILY_LAZY;
    Program loop = typed_ending_loop(trial->choices, lazy ? DIALECT_LAZY : DIALECT_EAGER);
    Dialect dialect = trial->property->dialect;
    trial_add(trial, dialect == DIALECT_PCF   ? translate_to_pcf(loop)
                     : dialect == DIALECT_CBV ? translate_to_cbv(loop)
                                              : loop.term);
}

CaseResult check_provers_at_every_step(Trial *trial) {
    enum { SHORTER = 16, LONGER = 20 };
    const Semantics *semantics = trial->semantics[0];
    Program program = trial_program(trial, 0);
    if (semantics_refusal(semantics, program)) return CASE_DISCARDED;
    /* Each step may cost a whole proof, which a denotation pays for from its own fuel. */
    Run plain = {.fuel = trial->fuel / SHORTER, .without_provers = true};
    Run proving = {.fuel = trial_fuel_times(trial, LONGER), .always_proving = true};
    Outcome expected = semantics_eval(semantics, &plain, program);
    if (!outcome_is_decided(expected) || expected.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    Outcome outcome = semantics_eval(semantics, &proving, program);
    TRIAL_NOTE(trial, "%s gives %s, but %s when its provers are asked at every step",
               semantics->name, outcome_show(expected), outcome_show(outcome));
    return outcomes_agree(expected, outcome);
}
