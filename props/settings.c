/* What a user may ask of any semantics, besides an outcome. */
#include "props/any_semantics.h"
#include "semantics/route.h"

static CaseResult settings_change_no_outcome(Trial *trial) {
    enum { LESS_FUEL, TRACED, AS_TREE, SIZE_ONLY, SETTINGS, TRACE_BYTES = 400, FUEL_BITS = 11 };
    static const char *const flags[] = {"little fuel", "--trace", "--tree", "--print size"};
    const Semantics *semantics = choose_semantics_of(trial->choices, trial->property->dialect);
    Route route = route_to(semantics, trial_program(trial, 0));
    if (route.refusal) return CASE_DISCARDED;
    Outcome usual = trial_eval(trial, route.semantics, route.program);
    if (!outcome_is_decided(usual)) return CASE_UNDECIDED;

    Run run = trial_run(trial);
    Trace trace = {.max_bytes = TRACE_BYTES};
    size_t setting =
        choose_chance(trial->choices, 30) ? choose(trial->choices, SETTINGS) : LESS_FUEL;
    if (setting == LESS_FUEL) {
        uint64_t most = 2U << choose(trial->choices, FUEL_BITS);
        run.fuel = (int64_t)choose_between(trial->choices, 1, most);
    }
    if (setting == AS_TREE) trace.style = TRACE_TREE;
    if (setting == TRACED || setting == AS_TREE) run.trace = &trace;
    if (setting == SIZE_ONLY && usual.kind == OUTCOME_VALUE)
        usual.term = term_small(usual.term->size);
    Outcome outcome = (setting == SIZE_ONLY ? semantics_eval_size
                                            : semantics_eval)(route.semantics, &run, route.program);
    TRIAL_NOTE(trial, "with %s, it gives %s", flags[setting], outcome_show(outcome));
    return setting == LESS_FUEL && !outcome_is_decided(outcome) ? CASE_HOLDS
                                                                : outcomes_agree(usual, outcome);
}

/* clang-format off */
#define IN(language, dialect)                                                                      \
    {"cross/settings/" language,                                                                   \
     "less fuel, a trace or counting nodes changes no outcome, except to <unknown>",               \
     "the definition of <unknown>", EXPECT_HOLDS, dialect,                                         \
     .draw = draw_smaller_term, .check = settings_change_no_outcome, .cases = 6000}
/* clang-format on */

const Property settings_properties[] = {
    IN("eager", DIALECT_EAGER),
    IN("lazy", DIALECT_LAZY),
    IN("pcf", DIALECT_PCF),
    IN("lambda", DIALECT_LAMBDA),
    IN("cbv", DIALECT_CBV),
    IN("systemf", DIALECT_SYSTEMF),
    {0},
};
