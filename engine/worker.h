/* A worker: a process that runs cases for the runner, so that a crash costs one case. */
#pragma once

#include "engine/runner.h"

#include <stdatomic.h>
#include <sys/types.h>

/* The cases `first` up to, but without, `end` of one property. */
typedef struct {
    size_t property;
    uint64_t first, end;
} Chunk;

/* In memory that both processes see, so that it outlives a crash. */
typedef struct {
    _Atomic uint64_t next; /* the case being run; those before it are in the tally */
    Tally tally;
    atomic_bool shrinking;
    atomic_bool stop_cases, stop_shrinking; /* set by the runner */
} Progress;

typedef struct {
    const Trial *trials; /* one for each property, ready to draw */
    const RunnerOptions *options;
    Progress *progress;
    pid_t pid; /* 0 while there is no process */
    int socket;
    bool busy;
    Chunk chunk;
    double began;
} Worker;

/* What became of a chunk. A counterexample or a crash ends it early, and is its last case. */
typedef struct {
    Chunk done;
    Tally tally;
    double seconds;
    Counterexample *counterexample;
    const char *crash; /* the cause, or NULL */
} ChunkResult;

/* Starts the process if there is none. False, with errno set, if that fails. */
bool worker_assign(Worker *worker, Chunk chunk);

/* Call it when the socket is readable, which a dead worker's is too. */
ChunkResult worker_collect(Worker *worker);

/* Gives up on a case that does not end; it is not counted. */
ChunkResult worker_abandon(Worker *worker);

/* Ends the process, and waits for it. */
void worker_dismiss(Worker *worker);
