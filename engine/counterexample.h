/* From a failing case to a counterexample: shrunk, checked again, explained, and replayable. */
#pragma once

#include "engine/trial.h"

#include <jansson.h>

/* `trial` holds terms on which the check failed when it began with the choices `start`. Returns
 * NULL if the failure does not stand with ten times the fuel. The result outlives any region. */
Counterexample *counterexample_shrink(const Trial *trial, Choices start);

/* The same, but it settles for the best so far once should_stop() is true. */
Counterexample *counterexample_shrink_until(const Trial *trial, Choices start,
                                            bool (*should_stop)(void));

/* Checks saved terms again: with the saved choices, and then with a few others, since a change of
 * the generators changes what the bytes mean. On CASE_FAILS, *found gets the explanation.
 * Sets *error, and returns CASE_DISCARDED, if an input does not read. */
CaseResult counterexample_replay(const Property *property, const Counterexample *saved,
                                 Counterexample **found, const char **error);

/* As it stands in report.json. The reader returns NULL for anything of another shape. */
json_t *counterexample_to_json(const Counterexample *counterexample);
Counterexample *counterexample_from_json(const json_t *json);

/* A number, or its digits as a string if it is past the 63 bits that Jansson has for one. */
json_t *seed_to_json(uint64_t seed);
bool seed_from_json(const json_t *json, uint64_t *seed);

/* Always a string, for readers that round numbers past 2^53, as JavaScript does. */
json_t *seed_to_json_text(uint64_t seed);
