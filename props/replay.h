/* Running given cases, and not drawn ones: saved counterexamples, and the terms of a corpus.
 * Each function adds to the results in a report, whose verdicts it keeps up to date. */
#pragma once

#include "props/trial.h"

/* As property_find, but it also knows the properties that only replay_term runs. */
const Property *replay_find_property(const char *name);

/* Records how a saved counterexample of the property fared. `found` is for CASE_FAILS. */
void replay_record(Report *report, const Property *property, CaseResult result,
                   Counterexample *found);

/* Tries the term on each property of its dialect that takes one term and should hold. For each
 * semantics S of the dialect that includes divergence/S: that a proof of divergence stands. */
void replay_term(Report *report, Dialect dialect, const Term *term);
