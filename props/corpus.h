/* The terms of a corpus, each tried on every property that can take it. */
#pragma once

#include "engine/trial.h"

/* As property_find, but it also knows the properties that only replay_term runs. */
const Property *replay_find_property(const char *name);

/* Tries the term on each property of its dialect that takes one term and should hold. For each
 * semantics S of the dialect that includes divergence/S: that a proof of divergence stands. */
void replay_term(Report *report, Dialect dialect, const Term *term);
