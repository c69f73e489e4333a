/* What a user may ask of any semantics, besides an outcome; and that each route leads to the same.
 */
#include "engine/trial.h"
#include "semantics/route.h"

static const Semantics *draw_semantics(Trial *trial) {
    return semantics_at(choose(trial->choices, semantics_count()));
}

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
    Route route = route_to(draw_semantics(trial), trial_program(trial, 0));
    if (route.refusal || route.family == FAMILY_NONE) return CASE_DISCARDED;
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

/* A semantics may look a distant variable up by another way than a near one. Here `let`s bind a
 * few dozen names again and again, each to a digit or to an earlier name. */
static CaseResult distant_variables_are_found(Trial *trial) {
    enum { NAMES = 48, MOST_LETS = 200, DIGITS = 10, MORE_FUEL = 25 };
    const Semantics *semantics = draw_semantics(trial);
    const Term *variables[NAMES] = {0}, *bound[MOST_LETS];
    size_t count = choose_between(trial->choices, 1, MOST_LETS), binds[MOST_LETS], known = 0;
    int64_t values[NAMES] = {0};
    for (size_t i = 0; i < count; i++) {
        int64_t value = (int64_t)choose(trial->choices, DIGITS);
        size_t used = choose(trial->choices, NAMES);
        bound[i] = used < known ? variables[used] : term_small(value);
        binds[i] = known < NAMES ? known++ : choose(trial->choices, NAMES);
        values[binds[i]] = bound[i]->kind == TERM_VAR ? values[used] : value;
        variables[binds[i]] = term_var(name_of(text_format("x%zu", binds[i])));
    }
    const Term *term = term_small(0);
    int64_t sum = 0;
    for (size_t i = 0; i < 4; i++) {
        size_t used = choose(trial->choices, known);
        term = term_arith(OP_ADD, term, variables[used]);
        sum += values[used];
    }
    while (count-- > 0) term = term_let(variables[binds[count]]->var, NULL, bound[count], term);

    Route route = route_to(semantics, (Program){DIALECT_EAGER, term, type_int});
    if (route.refusal) return CASE_DISCARDED;
    Run run = {.fuel = trial_fuel_times(trial, MORE_FUEL)};
    Outcome outcome = route_read_back(&route, semantics_eval(semantics, &run, route.program));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    trial_witness(trial, term, NULL);
    TRIAL_NOTE(trial, "%s gives %s", semantics->name, outcome_show(outcome));
    return holds_if(route_outcomes_match(route.family, outcome_value(term_small(sum)), outcome));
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
    {"cross/deep-scopes", "a variable has its value however many bindings come between",
     "the chapter, §2.6", EXPECT_HOLDS, DIALECT_EAGER, .check = distant_variables_are_found,
     .cases = 2000},
    IN("eager", DIALECT_EAGER, "eager-op", "lazy-op"),
    IN("lazy", DIALECT_LAZY, "eager-op", "lazy-op"),
    IN("pcf", DIALECT_PCF, "pcf-eager", "pcf-lazy"),
    IN("lambda", DIALECT_LAMBDA, "by-value", "by-name"),
    IN("cbv", DIALECT_CBV, "cbv-big", "pcf-lazy"),
    IN("systemf", DIALECT_SYSTEMF, "f-op", "pcf-lazy"),
    {0},
};
