/* Programs that are deeper than any drawn term, where a semantics has a limit or a shortcut. Each
 * case goes to one semantics, of any dialect. */
#include "props/any_semantics.h"
#include "semantics/route.h"
#include "syntax/reader.h"
#include "syntax/subst.h"

static CaseResult some_semantics_gives(Trial *trial, const Term *term, int64_t n) {
    enum { MORE_FUEL = 25 };
    const Semantics *semantics = choose_semantics(trial->choices);
    Route route = route_to(semantics, (Program){DIALECT_EAGER, term, type_int});
    if (route.refusal) return CASE_DISCARDED;
    Run run = {.fuel = trial_fuel_times(trial, MORE_FUEL)};
    Outcome outcome = route_read_back(&route, semantics_eval(semantics, &run, route.program));
    if (!outcome_is_decided(outcome)) return CASE_UNDECIDED;
    trial_witness(trial, term, NULL);
    TRIAL_NOTE(trial, "%s gives %s, and not %s", semantics->name, outcome_show(outcome),
               int_show(int_of(n)));
    return holds_if(route_outcomes_match(route.family, outcome_value(term_small(n)), outcome));
}

/* A semantics may look a distant variable up by another way than a near one. Here `let`s bind a
 * few dozen names again and again, each to a digit or to an earlier name. */
static CaseResult distant_variables_are_found(Trial *trial) {
    enum { NAMES = 48, MOST_LETS = 200, DIGITS = 10 };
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
    return some_semantics_gives(trial, term, sum);
}

/* A closure that calls a closure that calls … differs from the next one only at the far end of the
 * chain. A prover that gives up on comparing them must not take them for the same. */
static CaseResult long_chains_end(Trial *trial) {
    enum { MOST_DOUBLINGS = 9 };
    const Term *wrap = choose_chance(trial->choices, 50)
                           ? term_constant(DIALECT_EAGER, "\\g. rec h. \\u. g u")
                           : term_constant(DIALECT_EAGER, "\\g. \\u. g u");
    for (size_t n = choose(trial->choices, MOST_DOUBLINGS + 1); n > 0; n--)
        wrap = term_app(term_constant(DIALECT_EAGER, "\\s. \\g. s (s g)"), wrap);
    return some_semantics_gives(
        trial, term_plug(term_constant(DIALECT_EAGER, "hole (\\u. 7) 0"), wrap), 7);
}

const Property depth_properties[] = {
    {"cross/deep-scopes", "a variable has its value however many bindings come between",
     "the chapter, §2.6", EXPECT_HOLDS, DIALECT_EAGER, .check = distant_variables_are_found,
     .cases = 2000},
    {"cross/deep-closures", "a long chain of calls that look alike is not taken for a loop",
     "the definition of <diverges>", EXPECT_HOLDS, DIALECT_EAGER, .check = long_chains_end,
     .cases = 1500},
    {0},
};
