/* One case of one property: what its `draw` and `check` work with. */
#pragma once

#include "engine/property.h"
#include "engine/result.h"
#include "generators/generator.h"
#include "generators/shrink.h"
#include "semantics/semantics.h"

enum { TRIAL_DEFAULT_FUEL = 4000, TRIAL_DEFAULT_SIZE = 30 };

struct Trial {
    const Property *property;
    const Semantics *semantics[PROPERTY_MAX_SEMANTICS]; /* those that the property names */
    int64_t fuel;                                       /* for each evaluation */

    /* Both `draw` and `check` may choose. What `check` chooses (elements of a domain, a redex)
     * is saved with a counterexample, and shrunk as bytes. */
    Choices *choices;
    size_t size; /* the mean size of the terms to draw */
    Sample sample;

    /* The runner's own. */
    bool exhaustive;
    uint64_t index;
    Tally *tally;
    Counterexample *evidence;

    /* A fuzzer's, or NULL: is shown the case's first random term, and returns the one to use. */
    Program (*revise)(void *reviser, const TermSpec *spec, Program drawn);
    void *reviser;
};

/* For `draw`. */

/* The property's dialect, at the trial's size, of the given type (NULL for any). */
TermSpec trial_spec(const Trial *trial, const Type *type);

/* A random term. In an exhaustive run, the case's first such term is enumerated instead, and a
 * fuzzer may put any other term of the spec in its place. */
Program trial_generate(Trial *trial, TermSpec spec);

/* Adds a term to the case. trial_add finds its type, and aborts if it is not well formed. */
void trial_add(Trial *trial, const Term *term);
void trial_add_program(Trial *trial, Program program);

/* The two commonest `draw` functions: one term of any type, and one of type `int`. */
void draw_any_term(Trial *trial);
void draw_int_term(Trial *trial);

/* For `check`. */

static inline Program trial_program(const Trial *trial, size_t index) {
    return trial->sample.programs[index];
}

static inline const Term *trial_term(const Trial *trial, size_t index) {
    return trial->sample.programs[index].term;
}

static inline Run trial_run(const Trial *trial) { return (Run){.fuel = trial->fuel}; }

static inline int64_t trial_fuel_times(const Trial *trial, int64_t factor) {
    return trial->fuel > INT64_MAX / factor ? INT64_MAX : trial->fuel * factor;
}

/* Evaluates with fresh fuel. A counterexample's report shows each such call, with its trace. */
Outcome trial_eval(Trial *trial, const Semantics *semantics, Program program);

static inline CaseResult holds_if(bool claim) { return claim ? CASE_HOLDS : CASE_FAILS; }

/* Undecided if either outcome is, and otherwise whether they are equal up to α. */
CaseResult outcomes_agree(Outcome left, Outcome right);

/* True on the one last run of a counterexample, in which `check` says why it fails. */
static inline bool trial_is_explaining(const Trial *trial) { return trial->evidence != NULL; }

/* A line of the explanation. Its arguments are evaluated only when explaining. */
#define TRIAL_NOTE(trial, ...)                                                                     \
    (trial_is_explaining(trial) ? trial_note(trial, text_format(__VA_ARGS__)) : (void)0)

/* "`label` gave `outcome` for `term`", for results that do not come from trial_eval. */
#define TRIAL_OBSERVE(trial, label, term, outcome)                                                 \
    (trial_is_explaining(trial) ? trial_observe(trial, label, term, outcome) : (void)0)

void trial_note(Trial *trial, const char *line);
void trial_observe(Trial *trial, const char *label, const char *term, const char *outcome);

/* The terms to report, if not the case's own: the two sides of a rule, say. `second` may be NULL.
 */
void trial_witness(Trial *trial, const Term *first, const Term *second);

/* For the runner, and for fuzzing engines. */

/* False, with the name in *missing, if the property names a semantics that is not registered. */
bool trial_init(Trial *trial, const Property *property, int64_t fuel, const char **missing);

/* Draws the case's terms. False if a limit stopped it. */
bool trial_draw(Trial *trial, Choices *choices);

/* The same for case number `index` of a run. At the default size a run opens with small cases,
 * which show most faults for less and leave less to shrink. The sizes then rise as far above the
 * mean, and all that takes a thirty-second of the property's default cases. */
bool trial_draw_in_run(Trial *trial, Choices *choices);

CaseResult trial_check(Trial *trial, Choices *choices);

/* Counts one finished case. */
void tally_case(Tally *tally, const Sample *sample, CaseResult result);
