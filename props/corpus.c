#include "props/corpus.h"

#include "engine/counterexample.h"
#include "engine/replay.h"
#include "props/registry.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

static CaseResult divergence_stands(Trial *trial) {
    enum { FUEL_FACTOR = 10 };
    const Semantics *semantics = trial->semantics[0];
    Program program = trial_program(trial, 0);
    if (semantics_refusal(semantics, program)) return CASE_DISCARDED;
    Outcome claimed = trial_eval(trial, semantics, program);
    if (!outcome_is_decided(claimed)) return CASE_UNDECIDED;
    if (claimed.kind != OUTCOME_DIVERGES) return CASE_HOLDS;

    Run longer = trial_run(trial);
    longer.without_provers = true;
    if (longer.fuel <= INT64_MAX / FUEL_FACTOR) longer.fuel *= FUEL_FACTOR;
    Outcome unaided = semantics_eval(semantics, &longer, program);
    TRIAL_OBSERVE(trial, "without provers it", NULL, outcome_show(unaided));
    return holds_if(unaided.kind == OUTCOME_UNKNOWN || unaided.kind == OUTCOME_DIVERGES);
}

static const Property *divergence_property(const Semantics *semantics) {
    return NEW(Property, .name = text_format("divergence/%s", semantics->name),
               .statement = "a term that is proved to diverge has no result with more fuel",
               .dialect = semantics->dialect, .semantics = {semantics->name}, .draw = draw_any_term,
               .check = divergence_stands);
}

const Property *replay_find_property(const char *name) {
    for (size_t i = 0; i < semantics_count(); i++) {
        const Property *property = divergence_property(semantics_at(i));
        if (strcmp(property->name, name) == 0) return property;
    }
    return property_find(name);
}

/* False if the term is no case of the property. */
static bool pose(Trial *trial, const Property *property, const Term *term, int64_t fuel) {
    const char *missing;
    Choices simplest = choices_from_bytes(NULL, 0);
    if (property->expected != EXPECT_HOLDS || !trial_init(trial, property, fuel, &missing))
        return false;
    if (!trial_draw(trial, &simplest) || trial->sample.count != 1) return false;
    return program_check(property->dialect, term, property->open, &trial->sample.programs[0], NULL);
}

static void try_term(Report *report, const Property *property, const Term *term) {
    Trial trial;
    Tally tally = {0};
    if (!pose(&trial, property, term, report->fuel)) return;
    trial.tally = &tally;
    Choices start = choices_from_seed(report->seed), choices = start;
    CaseResult result = trial_check(&trial, &choices);
    Counterexample *found = result == CASE_FAILS ? counterexample_shrink(&trial, start) : NULL;
    /* A corpus is not aimed at this property, so a case that says nothing is not recorded. */
    if (result != CASE_HOLDS && !found) return;
    if (found) found->seed = report->seed;
    replay_record(report, property, result, found);
    tally_terms(&tally, term->size, term->kinds);
    tally_add(&report_find(report, property->name)->tally, &tally);
}

void replay_term(Report *report, Dialect dialect, const Term *term) {
    for (size_t i = 0; i < property_count(); i++)
        if (property_at(i)->dialect == dialect) try_term(report, property_at(i), term);
    for (size_t i = 0; i < semantics_count(); i++)
        if (semantics_at(i)->dialect == dialect)
            try_term(report, divergence_property(semantics_at(i)), term);
}
