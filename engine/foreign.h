/* A property whose cases are no terms of a dialect, such as a claim about a user's own language.
 * It draws, checks and shrinks them itself. Seeds, jobs, counts and replay stay the engine's. */
#pragma once

#include "engine/trial.h"

struct Foreign {
    /* Draws case trial->index and checks it. It adds to the tally all but the case's result. */
    CaseResult (*run)(const Trial *trial, uint64_t stream);

    /* Of the case that failed last, as counterexample_shrink_until. */
    Counterexample *(*shrink)(const Trial *trial, bool (*should_stop)(void));

    /* As counterexample_replay, but for the counterexample's origin. */
    CaseResult (*replay)(const Property *property, const Counterexample *saved,
                         Counterexample **found, const char **error);

    /* The case that was run last. */
    const char *(*show)(const Trial *trial);

    /* A case may build on those before it in a stretch of indices, which one worker then gets. */
    uint64_t (*stretch_end)(uint64_t index, bool exhaustive);

    /* Optional: a worker calls it before it exits. */
    void (*finish)(const Property *property);

    Strings rules, premises; /* what Tally.uses and Tally.blocked count */
};
