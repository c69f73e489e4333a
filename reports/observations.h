/* observations.jsonl: every case as a line of JSON, in the format that Hypothesis writes and
 * Tyche reads. NULL and false come with a whole message in *error. */
#pragma once

#include "engine/trial.h"
#include "reports/file.h"

typedef struct {
    Draft log; /* what the workers append to */
    int64_t run_start;
} Observations;

Observations *observations_open(const char *folder, const char **error);

/* May be called in a worker. A failed write shows in observations_close. */
void observations_add(const Observations *observations, const char *property, uint64_t index,
                      const Sample *sample, CaseResult result);

/* The same for a case that is no terms of a dialect. */
void observations_add_shown(const Observations *observations, const char *property, uint64_t index,
                            const char *shown, CaseResult result);

/* Writes the file, without the cases that a worker ran ahead of a counterexample. */
bool observations_close(Observations *observations, const Report *report, const char **error);
