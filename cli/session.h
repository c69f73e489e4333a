/* One run of `check`, `tables`, `test`, `replay` or `merge`, from its flags to its exit status. */
#pragma once

#include "cli/command.h"
#include "engine/runner.h"
#include "reports/observations.h"

/* --seed --cases --time --fuel --size --exhaustive --jobs --shard */
extern const Flag run_flags[];

/* --json --out */
extern const Flag report_flags[];

extern const Flag latex_flags[], observation_flags[];

typedef struct {
    RunnerOptions options;      /* as the flags say */
    Report report;              /* its settings are filled in; a command adds the properties */
    const char *folder;         /* NULL if nothing is to be written */
    Observations *observations; /* NULL unless asked for */
    bool json, latex;
    bool failed; /* a write failed or an input was bad, so the exit status is 2 */
    bool progress_shown;
    double began;
} Session;

/* What those of run_flags that were given say. */
RunnerOptions session_options(const Arguments *arguments);

/* Reads the flags and makes the folder, empty of reports, or fails. From now on SIGINT and SIGTERM
 * only make interrupt_requested() true. */
Session *session_open(const Arguments *arguments);

/* Replays what is saved of the properties, and runs them. */
void session_run(Session *session, Properties properties);

/* Writes the files, prints the report, and gives the exit status. */
Status session_close(Session *session);

/* For a command that runs its own cases. */

/* What earlier runs saved of a property, to be replayed first. One that still fails is reported
 * with `replayed` set, and adds to no count. */
Counterexamples session_saved(Session *session, const char *property);

/* Saves it at once, and sets its `file`. The second saves all that the report holds. */
void session_save(Session *session, Counterexample *found);
void session_save_all(Session *session);

/* Shows how far the run is, if standard error is a terminal. Call it a few times a second. */
void session_progress(Session *session, const Report *so_far, double fraction);

/* Each prints "lamfuzz: message" on standard error, and the run goes on. After an error it ends
 * with status 2. */
void session_warn(Session *session, const char *message);
void session_error(Session *session, const char *message);
