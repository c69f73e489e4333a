/* Testing an outside program: many cases, and the few findings that they come to. */
#pragma once

#include "engine/runner.h"
#include "outside/oracle.h"

typedef struct {
    Oracle oracle;
    RunnerOptions options; /* `jobs` aside, which is the subject's */
    Counterexamples saved; /* replayed first */
    bool keep_going;       /* to the last case, and not only a while past the first finding */

    /* Optional. Called with options.data for a finding that is not just a smaller one. */
    void (*on_news)(void *data, const Counterexample *found);

    Strings complaints; /* gets what is wrong with saved counterexamples */
    Strings remarks;    /* gets what the report does not say, and the user should know */
} Campaign;

/* Adds one property to the report, whose settings must be filled in. Afterwards the subject's
 * `trouble` says if the program could not be tested. */
void campaign_run(Campaign *campaign, Report *report);
