#include "engine/runner.h"

#include "engine/foreign.h"
#include "engine/interrupt.h"
#include "engine/worker.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <sched.h>

enum { FIRST_CHUNK = 16, MOST_CRASHES = 20, TICK_MILLISECONDS = 100 };

/* Long enough to hide a hand-over, and short enough for all jobs to end together. */
static const double CHUNK_SECONDS = 0.01;

/* How long a case, or the shrinking of a counterexample, may go on once the run has to stop. */
static const double CASE_GRACE = 0.5, SHRINKING_GRACE = 10;

/* One property's way through its cases. */
typedef struct {
    PropertyResult *result;
    uint64_t first, end;
    uint64_t assigned, counted; /* the next case to hand out, and the next to count */
    uint64_t chunk_size;
    VEC(ChunkResult) early; /* those that wait for an earlier chunk */
    Chunk *held;            /* for each worker: what is left of the stretch that it has begun */
    const Property *property;
    size_t workers;
    bool settled;
} Lane;

typedef struct {
    const RunnerOptions *options;
    Report *report;
    Lane *lanes;
    size_t lane_count, turn;
    Worker *workers;
    struct pollfd *sockets;
    size_t jobs;
    double began, stop_at;
} Runner;

static size_t processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

uint64_t runner_shard_boundary(uint64_t cases, unsigned shard, unsigned shards) {
    return cases / shards * shard + cases % shards * shard / shards;
}

static Lane new_lane(const Property *property, const RunnerOptions *options, const Report *report) {
    uint64_t cases = property->cases ? property->cases : PROPERTY_DEFAULT_CASES;
    if (options->seconds > 0) cases = RUNNER_ENDLESS;
    if (options->cases) cases = options->cases;
    if (property->space && property->space < cases) cases = property->space;
    uint64_t first = runner_shard_boundary(cases, report->shard - 1, report->shards);
    return (Lane){
        .result = result_new(property),
        .property = property,
        .first = first,
        .end = runner_shard_boundary(cases, report->shard, report->shards),
        .assigned = first,
        .counted = first,
        .chunk_size = FIRST_CHUNK,
    };
}

static void count_chunk(const Runner *runner, Lane *lane, ChunkResult chunk) {
    PropertyResult *result = lane->result;
    lane->counted = chunk.done.end;
    tally_add(&result->tally, &chunk.tally);
    result->seconds += chunk.seconds;
    if (chunk.crash) VEC_PUSH(&result->crashes, (Crash){chunk.done.end - 1, chunk.crash, NULL});
    if (chunk.counterexample) VEC_PUSH(&result->counterexamples, chunk.counterexample);
    result->verdict = verdict_of(result);
    lane->settled = chunk.counterexample || result->crashes.count >= MOST_CRASHES;
    if (chunk.counterexample && runner->options->on_counterexample)
        runner->options->on_counterexample(runner->options->data, chunk.counterexample);
}

/* Chunks are counted in the order of their cases, whichever worker was quicker. Only a run that
 * was cut short leaves gaps between them. */
static void count_in_order(const Runner *runner, Lane *lane, bool over_gaps) {
    while (lane->early.count > 0 && !lane->settled) {
        ChunkResult *earliest = &lane->early.items[0];
        for (size_t i = 1; i < lane->early.count; i++)
            if (lane->early.items[i].done.first < earliest->done.first)
                earliest = &lane->early.items[i];
        if (earliest->done.first != lane->counted && !over_gaps) return;
        ChunkResult chunk = *earliest;
        *earliest = lane->early.items[--lane->early.count];
        count_chunk(runner, lane, chunk);
    }
}

static bool has_work(const Lane *lane, size_t job) {
    Chunk held = lane->held[job];
    return !lane->settled && (held.first < held.end ? held.first : lane->assigned) < lane->end;
}

/* In turn, so that every property starts at once. A second worker on one property is a last
 * resort, since a counterexample makes its work useless. */
static Lane *next_lane(Runner *runner, size_t job) {
    Lane *best = NULL;
    for (size_t i = 0; i < runner->lane_count && (!best || best->workers > 0); i++) {
        Lane *lane = &runner->lanes[runner->turn++ % runner->lane_count];
        if (has_work(lane, job) && (!best || lane->workers < best->workers)) best = lane;
    }
    return best;
}

static bool assign(Runner *runner, Worker *worker, Chunk chunk) {
    runner->lanes[chunk.property].workers++;
    return worker_assign(worker, chunk);
}

static bool assign_next(Runner *runner, Worker *worker) {
    size_t job = (size_t)(worker - runner->workers);
    Lane *lane = next_lane(runner, job);
    if (!lane) return true;
    Chunk *held = &lane->held[job];
    if (held->first == held->end) {
        const Foreign *foreign = lane->property->foreign;
        held->first = lane->assigned;
        held->end = lane->assigned =
            foreign ? foreign->stretch_end(held->first, runner->report->exhaustive)
                    : held->first + lane->chunk_size;
    }
    uint64_t first = held->first, left = (held->end < lane->end ? held->end : lane->end) - first;
    held->first += left < lane->chunk_size ? left : lane->chunk_size;
    return assign(runner, worker, (Chunk){(size_t)(lane - runner->lanes), first, held->first});
}

static bool is_stopping(const Runner *runner) { return clock_seconds() >= runner->stop_at; }

static bool take_result(Runner *runner, Worker *worker, ChunkResult result) {
    Lane *lane = &runner->lanes[result.done.property];
    Chunk rest = {result.done.property, result.done.end, worker->chunk.end};
    lane->workers--;
    if (result.seconds < CHUNK_SECONDS)
        lane->chunk_size *= lane->chunk_size < RUNNER_ENDLESS ? 2 : 1;
    if (result.seconds > 4 * CHUNK_SECONDS) lane->chunk_size = (lane->chunk_size + 1) / 2;
    if (result.counterexample && result.done.end < lane->end) lane->end = result.done.end;
    VEC_PUSH(&lane->early, result);
    count_in_order(runner, lane, false);
    if (runner->options->fail_fast && result_status(lane->result, false) == STATUS_UNEXPECTED)
        runner->stop_at = fmin(runner->stop_at, clock_seconds());
    bool resumes = result.crash && rest.first < rest.end && rest.first < lane->end;
    return !resumes || lane->settled || is_stopping(runner) || assign(runner, worker, rest);
}

/* Tells a worker to stop when its chunk is no longer wanted, and ends it if it does not. */
static void supervise(Runner *runner, Worker *worker) {
    const Lane *lane = &runner->lanes[worker->chunk.property];
    Progress *progress = worker->progress;
    double overtime = clock_seconds() - runner->stop_at;
    double shrinking_grace = runner->report->interrupted ? 0 : SHRINKING_GRACE;
    bool useless = lane->settled || worker->chunk.first >= lane->end;
    if (useless || overtime >= 0) progress->stop_cases = true;
    if (useless || overtime >= shrinking_grace) progress->stop_shrinking = true;
    if (overtime >= (progress->shrinking ? shrinking_grace + 4 * CASE_GRACE : CASE_GRACE))
        take_result(runner, worker, worker_abandon(worker));
}

static double fraction_done(const Runner *runner) {
    double by_cases = 0;
    for (size_t i = 0; i < runner->lane_count; i++) {
        const Lane *lane = &runner->lanes[i];
        bool finished = lane->settled || lane->counted >= lane->end;
        by_cases += finished
                        ? 1
                        : (double)(lane->counted - lane->first) / (double)(lane->end - lane->first);
    }
    double seconds = runner->options->seconds;
    if (seconds > 0 && !runner->options->cases)
        return fmin(1, (clock_seconds() - runner->began) / seconds);
    return by_cases / (double)runner->lane_count;
}

/* One round of handing out work and waiting for it. False, with errno set, if no worker starts. */
static bool run_round(Runner *runner, size_t *busy) {
    if (interrupt_requested() && !runner->report->interrupted) {
        runner->report->interrupted = true;
        runner->stop_at = fmin(runner->stop_at, clock_seconds());
    }
    *busy = 0;
    for (size_t i = 0; i < runner->jobs; i++) {
        Worker *worker = &runner->workers[i];
        if (!worker->busy && !is_stopping(runner) && !assign_next(runner, worker)) return false;
        if (worker->busy) supervise(runner, worker);
        runner->sockets[i] = (struct pollfd){worker->busy ? worker->socket : -1, POLLIN, 0};
        *busy += worker->busy;
    }
    if (*busy == 0 || poll(runner->sockets, runner->jobs, TICK_MILLISECONDS) <= 0) return true;
    for (size_t i = 0; i < runner->jobs; i++) {
        Worker *worker = &runner->workers[i];
        if (runner->sockets[i].revents && !take_result(runner, worker, worker_collect(worker)))
            return false;
    }
    return true;
}

static bool run_to_the_end(Runner *runner) {
    const RunnerOptions *options = runner->options;
    double reported = runner->began;
    for (size_t busy = 1; busy > 0;) {
        if (!run_round(runner, &busy)) return false;
        if (!options->on_progress || clock_seconds() < reported + TICK_MILLISECONDS / 1e3) continue;
        reported = clock_seconds();
        options->on_progress(options->data, runner->report, fraction_done(runner));
    }
    return true;
}

static void record_settings(Report *report, const RunnerOptions *options) {
    report->version = lamfuzz_version;
    report->seed = options->seed;
    report->cases = options->cases;
    report->fuel = options->fuel ? options->fuel : TRIAL_DEFAULT_FUEL;
    report->size = options->size ? options->size : TRIAL_DEFAULT_SIZE;
    report->exhaustive = options->exhaustive;
    report->shards = options->shards ? options->shards : 1;
    report->shard = options->shards ? options->shard : 1;
}

static Trial *prepare_trials(Properties properties, const Report *report, const char **error) {
    Trial *trials = NEW_ARRAY(Trial, properties.count + 1);
    for (size_t i = 0; i < properties.count; i++) {
        const char *missing = NULL;
        if (!trial_init(&trials[i], properties.items[i], report->fuel, &missing)) {
            *error = text_format("%s needs the semantics `%s`", properties.items[i]->name, missing);
            return NULL;
        }
        trials[i].size = report->size;
        trials[i].exhaustive = report->exhaustive;
    }
    return trials;
}

bool runner_run(Properties properties, const RunnerOptions *options, Report *report,
                const char **error) {
    record_settings(report, options);
    const Trial *trials = prepare_trials(properties, report, error);
    if (!trials) return false;
    size_t jobs = options->jobs ? options->jobs : processor_count();
    double now = clock_seconds();
    Runner runner = {.options = options,
                     .report = report,
                     .lanes = NEW_ARRAY(Lane, properties.count + 1),
                     .lane_count = properties.count,
                     .workers = NEW_ARRAY(Worker, jobs),
                     .sockets = NEW_ARRAY(struct pollfd, jobs),
                     .jobs = jobs,
                     .began = now,
                     .stop_at = options->seconds > 0 ? now + options->seconds : INFINITY};
    for (size_t i = 0; i < properties.count; i++) {
        runner.lanes[i] = new_lane(properties.items[i], options, report);
        runner.lanes[i].held = NEW_ARRAY(Chunk, jobs);
        VEC_PUSH(&report->properties, runner.lanes[i].result);
    }
    for (size_t i = 0; i < jobs; i++)
        runner.workers[i] = (Worker){.trials = trials, .options = options};

    bool finished = run_to_the_end(&runner);
    if (!finished) *error = text_format("cannot start a worker process: %s", strerror(errno));
    for (size_t i = 0; i < jobs; i++) worker_dismiss(&runner.workers[i]);
    for (size_t i = 0; i < properties.count; i++) count_in_order(&runner, &runner.lanes[i], true);
    report->seconds += clock_seconds() - runner.began;
    return finished;
}
