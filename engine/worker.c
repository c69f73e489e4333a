#include "engine/worker.h"

#include "engine/counterexample.h"
#include "engine/foreign.h"
#include "engine/interrupt.h"
#include "engine/sketch.h"
#include "syntax/equal.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static bool send_all(int socket, const void *bytes, size_t count) {
    for (size_t sent = 0; sent < count;) {
        ssize_t more = send(socket, (const char *)bytes + sent, count - sent, MSG_NOSIGNAL);
        if (more < 0 && errno != EINTR) return false;
        if (more > 0) sent += (size_t)more;
    }
    return true;
}

static bool receive_all(int socket, void *bytes, size_t count) {
    for (size_t received = 0; received < count;) {
        ssize_t more = recv(socket, (char *)bytes + received, count - received, 0);
        if (more == 0 || (more < 0 && errno != EINTR)) return false;
        if (more > 0) received += (size_t)more;
    }
    return true;
}

/* The worker's side. */

static Progress *own_progress;

static bool told_to_stop_shrinking(void) { return own_progress->stop_shrinking; }

/* In a finite space, the first choice has to come out as the case's index. */
static Choices choices_for(const Trial *trial, uint64_t stream) {
    uint64_t space = trial->property->space;
    for (uint64_t seed = hash_combine(stream, trial->index);; seed++) {
        Choices ahead = choices_from_seed(seed);
        if (!space || choose(&ahead, space) == trial->index) return choices_from_seed(seed);
    }
}

static uint64_t case_hash(const Sample *sample, Bytes choices) {
    enum { LARGEST_HASHED = 2000 }; /* a larger term may be too deep, and hardly comes twice */
    uint64_t hash = hash_bytes(choices.items, choices.count);
    for (size_t i = 0; i < sample->count; i++) {
        const Term *term = sample->programs[i].term;
        hash = hash_combine(hash, term->size > LARGEST_HASHED ? term->size : term_hash(term));
    }
    return hash;
}

static Counterexample *run_case(const Worker *worker, Trial trial, uint64_t stream) {
    const RunnerOptions *options = worker->options;
    Counterexample *found = NULL;
    CaseResult result = CASE_UNDECIDED;
    Choices choices = choices_for(&trial, stream);
    static uint8_t room[1 << 20]; /* not in a region, which a check may close */
    Bytes made = {room, 0, sizeof room};
    if (trial_draw_in_run(&trial, &choices)) {
        Choices start = choices;
        if (trial.sample.count == 0) choices.record = &made;
        result = trial_check(&trial, &choices);
        if (result == CASE_FAILS) {
            worker->progress->shrinking = true;
            found = counterexample_shrink_until(&trial, start, told_to_stop_shrinking);
            worker->progress->shrinking = false;
            if (found) found->seed = options->seed;
            if (!found) result = CASE_UNDECIDED;
        }
    }
    tally_case(trial.tally, &trial.sample, result);
    if (result == CASE_HOLDS || result == CASE_FAILS)
        sketch_add(&trial.tally->distinct, case_hash(&trial.sample, made));
    if (options->on_case) options->on_case(options->data, &trial, result);
    return found;
}

static Counterexample *run_foreign_case(const Worker *worker, const Trial *trial, uint64_t stream) {
    const RunnerOptions *options = worker->options;
    const Foreign *foreign = trial->property->foreign;
    CaseResult result = foreign->run(trial, stream);
    worker->progress->shrinking = result == CASE_FAILS;
    Counterexample *found =
        result == CASE_FAILS ? foreign->shrink(trial, told_to_stop_shrinking) : NULL;
    worker->progress->shrinking = false;
    if (found) found->seed = options->seed;
    if (result == CASE_FAILS && !found) result = CASE_UNDECIDED;
    tally_case(trial->tally, &trial->sample, result);
    if (options->on_case) options->on_case(options->data, trial, result);
    return found;
}

static Counterexample *run_chunk(const Worker *worker, Chunk chunk) {
    Progress *progress = worker->progress;
    Trial trial = worker->trials[chunk.property];
    const char *name = trial.property->name;
    uint64_t stream = hash_combine(worker->options->seed, hash_bytes(name, strlen(name)));
    Counterexample *found = NULL;
    trial.tally = &progress->tally;
    for (trial.index = chunk.first; trial.index < chunk.end && !found; trial.index++) {
        if (progress->stop_cases) break;
        Region mark = region_open();
        found = trial.property->foreign ? run_foreign_case(worker, &trial, stream)
                                        : run_case(worker, trial, stream);
        region_close(mark);
        atomic_store_explicit(&progress->next, trial.index + 1, memory_order_release);
    }
    return found;
}

/* Each reply is a length, and then that much JSON if there is a counterexample. */
static void serve(void *data) {
    const Worker *worker = data;
    for (Chunk chunk; receive_all(worker->socket, &chunk, sizeof chunk);) {
        Counterexample *found = run_chunk(worker, chunk);
        json_t *json = found ? counterexample_to_json(found) : NULL;
        char *text = json ? json_dumps(json, JSON_COMPACT) : NULL;
        if (found && !text) escape(ESCAPE_MEMORY);
        size_t length = text ? strlen(text) : 0;
        fflush(NULL);
        send_all(worker->socket, &length, sizeof length);
        send_all(worker->socket, text, length);
        free(text);
        json_decref(json);
    }
    for (const Trial *trial = worker->trials; trial->property; trial++)
        if (trial->property->foreign && trial->property->foreign->finish)
            trial->property->foreign->finish(trial->property);
}

static _Noreturn void become_worker(Worker *worker, pid_t runner) {
    /* The runner decides when to stop, also when a signal goes to the whole process group. */
    interrupt_catch();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    own_progress = worker->progress;
    Escape reason = getppid() == runner ? escape_catch(serve, worker) : ESCAPE_NONE;
    if (reason) fprintf(stderr, "lamfuzz: %s\n", escape_describe(reason));
    _exit(reason ? STATUS_BAD_INPUT : 0);
}

/* The runner's side. */

static bool start(Worker *worker) {
    if (!worker->progress) {
        void *shared =
            mmap(NULL, sizeof(Progress), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (shared == MAP_FAILED) return false;
        worker->progress = shared;
    }
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return false;
    fflush(NULL);
    pid_t runner = getpid(), pid = fork();
    worker->socket = ends[pid == 0];
    close(ends[pid != 0]);
    if (pid == 0) become_worker(worker, runner);
    if (pid < 0) close(worker->socket);
    worker->pid = pid < 0 ? 0 : pid;
    return pid > 0;
}

/* Returns how the process ended. An idle one is left to exit, so that a profiler can finish. */
static const char *reap(Worker *worker) {
    int status = 0;
    shutdown(worker->socket, SHUT_RDWR);
    kill(worker->pid, worker->busy ? SIGKILL : SIGCONT);
    while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR) continue;
    close(worker->socket);
    worker->pid = 0;
    if (WIFSIGNALED(status)) return text_format("%s", strsignal(WTERMSIG(status)));
    return text_format("exit status %d", WEXITSTATUS(status));
}

bool worker_assign(Worker *worker, Chunk chunk) {
    if (!worker->pid && !start(worker)) return false;
    Progress *progress = worker->progress;
    progress->next = chunk.first;
    progress->tally = (Tally){0};
    progress->shrinking = progress->stop_cases = progress->stop_shrinking = false;
    worker->chunk = chunk;
    worker->busy = true;
    worker->began = clock_seconds();
    send_all(worker->socket, &chunk, sizeof chunk); /* a dead worker shows in worker_collect */
    return true;
}

static ChunkResult result_so_far(Worker *worker) {
    worker->busy = false;
    return (ChunkResult){
        .done = {worker->chunk.property, worker->chunk.first, worker->progress->next},
        .tally = worker->progress->tally,
        .seconds = clock_seconds() - worker->began,
    };
}

static bool receive_reply(int socket, Counterexample **found) {
    size_t length;
    if (!receive_all(socket, &length, sizeof length)) return false;
    if (length == 0) return true;
    char *text = memory_alloc_bytes(length);
    if (!receive_all(socket, text, length)) return false;
    json_t *json = json_loadb(text, length, 0, NULL);
    *found = json ? counterexample_from_json(json) : NULL;
    json_decref(json);
    return *found != NULL;
}

ChunkResult worker_collect(Worker *worker) {
    Counterexample *found = NULL;
    const char *cause = receive_reply(worker->socket, &found) ? NULL : reap(worker);
    ChunkResult result = result_so_far(worker);
    result.counterexample = found;
    if (!cause) return result;
    result.crash = worker->progress->shrinking ? text_format("%s, while shrinking", cause) : cause;
    if (result.done.end < worker->chunk.end) result.done.end++;
    result.tally.cases = result.done.end - result.done.first;
    return result;
}

ChunkResult worker_abandon(Worker *worker) {
    reap(worker);
    return result_so_far(worker);
}

void worker_dismiss(Worker *worker) {
    if (worker->pid) reap(worker);
    if (worker->progress) munmap(worker->progress, sizeof(Progress));
    worker->progress = NULL;
}
