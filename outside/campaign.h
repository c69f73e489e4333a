/* Testing an outside program: many cases, and the few findings that they come to. */
#pragma once

#include "engine/runner.h"
#include "outside/oracle.h"

typedef struct {
    Oracle oracle;
    Subject subject;
    RunnerOptions options; /* `jobs` aside: the program answers one question at a time */
    Counterexamples saved; /* replayed first */
    bool keep_going;       /* to the last case, and not only a while past the first finding */
    Strings complaints;    /* gets what is wrong with saved counterexamples */
    const char *remark;    /* gets what a run with no finding should still mention, if anything */
} Campaign;

/* Adds one property to the report, whose settings must be filled in. Afterwards subject.trouble
 * says if the program could not be tested. */
void campaign_run(Campaign *campaign, Report *report);
