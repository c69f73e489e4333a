/* What a user may ask of any semantics, besides an outcome; and that each route leads to the same.
 */
#include "engine/trial.h"
#include "semantics/route.h"
#include "syntax/equal.h"

static const Semantics *draw_semantics_of_dialect(Trial *trial) {
    size_t count = 0, at = 0;
    for (size_t i = 0; i < semantics_count(); i++)
        count += semantics_at(i)->dialect == trial->property->dialect;
    size_t rest = choose(trial->choices, count);
    while (semantics_at(at)->dialect != trial->property->dialect || rest-- > 0) at++;
    return semantics_at(at);
}

static CaseResult settings_change_no_outcome(Trial *trial) {
    enum { LESS_FUEL, TRACED, AS_TREE, SIZE_ONLY, SETTINGS, TRACE_BYTES = 400, FUEL_BITS = 11 };
    static const char *const flags[] = {"little fuel", "--trace", "--tree", "--print size"};
    Route route = route_to(draw_semantics_of_dialect(trial), trial_program(trial, 0));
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

static Outcome outcome_by(Trial *trial, const Route *route) {
    return route_read_back(route, trial_eval(trial, route->semantics, route->program));
}

/* As `diff` compares its rows. The property names a semantics of each family. */
static CaseResult routes_agree(Trial *trial) {
    const Semantics *any = semantics_at(choose(trial->choices, semantics_count()));
    Route route = route_to(any, trial_program(trial, 0));
    if (route.refusal || route.family == FAMILY_NONE) return CASE_DISCARDED;
    if (!route.translated && !term_equal(route.program.term, trial_term(trial, 0))) {
        TRIAL_NOTE(trial, "%s needs no translation, but gets another term", any->name);
        return CASE_FAILS;
    }
    Route reference = route_to(trial->semantics[route.family], trial_program(trial, 0));
    if (reference.refusal || reference.family != route.family) return CASE_DISCARDED;
    Outcome expected = outcome_by(trial, &reference), actual = outcome_by(trial, &route);
    if (!outcome_is_decided(expected) || !outcome_is_decided(actual)) return CASE_UNDECIDED;
    TRIAL_NOTE(trial, "in the source's terms, these are %s and %s", outcome_show(expected),
               outcome_show(actual));
    return holds_if(route_outcomes_match(route.family, expected, actual));
}

static void draw_smaller_term(Trial *trial) {
    TermSpec spec = trial_spec(trial, choose_chance(trial->choices, 50) ? type_int : NULL);
    if (spec.dialect == DIALECT_LAMBDA) spec.type = NULL;
    spec.size = spec.size / 2 + 1;
    trial_add_program(trial, trial_generate(trial, spec));
}

#define IN(language, dialect, eager, lazy)                                                         \
    {"cross/settings/" language,                                                                   \
     "less fuel, a trace or counting nodes changes no outcome, except to <unknown>",               \
     "the definition of <unknown>",                                                                \
     EXPECT_HOLDS,                                                                                 \
     dialect,                                                                                      \
     .draw = draw_smaller_term,                                                                    \
     .check = settings_change_no_outcome,                                                          \
     .cases = 6000},                                                                               \
    {                                                                                              \
        "cross/routes/" language, "the semantics that `diff` puts in one group agree",             \
            "the chapter, §2", EXPECT_HOLDS, dialect, {eager, lazy, "normal-order"},               \
            draw_smaller_term, routes_agree, .cases = 6000                                         \
    }

const Property settings_properties[] = {
    IN("eager", DIALECT_EAGER, "eager-op", "lazy-op"),
    IN("lazy", DIALECT_LAZY, "eager-op", "lazy-op"),
    IN("pcf", DIALECT_PCF, "pcf-eager", "pcf-lazy"),
    IN("lambda", DIALECT_LAMBDA, "by-value", "by-name"),
    IN("cbv", DIALECT_CBV, "cbv-big", "pcf-lazy"),
    IN("systemf", DIALECT_SYSTEMF, "f-op", "pcf-lazy"),
    {0},
};
