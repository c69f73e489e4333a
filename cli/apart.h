/* Replaying in a process of its own, so that a saved case can neither take the run down nor keep it
 * from ending at a signal. */
#pragma once

#include "engine/trial.h"

/* All three are NULL if the run was interrupted. */
typedef struct {
    const Report *report; /* what the replay recorded */
    const char *error;    /* why its input is bad */
    const char *crash;    /* how its process died */
} Replayed;

/* `run` gives the settings. */
Replayed apart_replay_saved(const Report *run, const Property *property,
                            const Counterexample *saved);

/* A term of `lazy` is also tried as one of `eager`, since they share an extension. */
Replayed apart_replay_term(const Report *run, Program program);
