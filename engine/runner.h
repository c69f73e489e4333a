/* The runner: many cases of many properties, over worker processes.
 *
 * A case is a function of the seed, the property's name and its index alone. A property stops at
 * its first failing index and counts only the cases up to it, so `jobs` changes no result. Shard
 * K of N takes the K-th of N consecutive ranges of indices, so adding up the shards in order, as
 * far as the first that has a counterexample, gives the result of the whole run. */
#pragma once

#include "engine/trial.h"

typedef VEC(const Property *) Properties;

typedef struct {
    uint64_t seed;
    uint64_t cases; /* for each property; 0 for its default, or for no end if `seconds` is set */
    double seconds; /* 0 for no limit */
    int64_t fuel;   /* 0 for TRIAL_DEFAULT_FUEL */
    size_t size;    /* 0 for TRIAL_DEFAULT_SIZE */
    bool exhaustive;
    bool fail_fast;         /* stop at the first crash, or refuted claim that should hold */
    unsigned jobs;          /* 0 for one on each processor */
    unsigned shard, shards; /* zeros for a whole run */

    /* Optional hooks, each called with `data`. */
    void *data;
    void (*on_counterexample)(void *data, Counterexample *found); /* as soon as it is shrunk */
    void (*on_progress)(void *data, const Report *so_far, double fraction);
    /* Called in the worker, after each case; `trial` has its terms and its index. */
    void (*on_case)(void *data, const Trial *trial, CaseResult result);
} RunnerOptions;

/* Runs the properties, and adds their results to the report, whose settings it fills in.
 * After interrupt_catch, SIGINT and SIGTERM end it early with report->interrupted set.
 * False, with a message, if it cannot start. */
bool runner_run(Properties properties, const RunnerOptions *options, Report *report,
                const char **error);

/* The number of cases of a run without end. It is exact as a JSON number. */
#define RUNNER_ENDLESS ((uint64_t)1 << 52)

/* The index at which shard `shard` of `shards` ends; 0 for shard 0. */
uint64_t runner_shard_boundary(uint64_t cases, unsigned shard, unsigned shards);
