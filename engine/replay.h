/* Running given cases, and not drawn ones: saved counterexamples, and the terms of a corpus.
 * Each function adds to the results in a report, whose verdicts it keeps up to date. */
#pragma once

#include "engine/trial.h"

/* As property_find, but it also knows the properties that only replay_term runs. */
const Property *replay_find_property(const char *name);

/* Records how a saved counterexample of the property fared. `found` is for CASE_FAILS. */
void replay_record(Report *report, const Property *property, CaseResult result,
                   Counterexample *found);

/* Records that the case in `file` took its process down. `property` is NULL for a plain term. */
void replay_record_crash(Report *report, const Property *property, const char *cause,
                         const char *file);

/* Adds the results of another replay. */
void replay_add(Report *report, const Report *part);

/* Tries the term on each property of its dialect that takes one term and should hold. For each
 * semantics S of the dialect that includes divergence/S: that a proof of divergence stands. */
void replay_term(Report *report, Dialect dialect, const Term *term);
