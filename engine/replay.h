/* Running given cases, and not drawn ones: saved counterexamples, and the terms of a corpus.
 * Each function adds to the results in a report, whose verdicts it keeps up to date. */
#pragma once

#include "engine/trial.h"

/* Records how a saved counterexample of the property fared. `found` is for CASE_FAILS. */
void replay_record(Report *report, const Property *property, CaseResult result,
                   Counterexample *found);

/* Records that the case in `file` took its process down. `property` is NULL for a plain term. */
void replay_record_crash(Report *report, const Property *property, const char *cause,
                         const char *file);

/* Adds the results of another replay. */
void replay_add(Report *report, const Report *part);
