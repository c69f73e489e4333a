#include "cli/apart.h"

#include "cli/command.h"
#include "engine/counterexample.h"
#include "engine/interrupt.h"
#include "engine/replay.h"
#include "props/corpus.h"
#include "reports/json.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    Report report;
    const Property *property;
    const Counterexample *saved; /* or else the program */
    Program program;
    int pipe_end;
} Task;

/* Sends the report, or sends an error and exits with STATUS_BAD_INPUT. */
static void perform(void *data) {
    Task *task = data;
    const char *error = NULL;
    if (task->saved) {
        Counterexample *found;
        CaseResult result = counterexample_replay(task->property, task->saved, &found, &error);
        replay_record(&task->report, task->property, result, found);
    } else {
        Program program = task->program;
        if (program.dialect == DIALECT_LAZY)
            replay_term(&task->report, DIALECT_EAGER, program.term);
        replay_term(&task->report, program.dialect, program.term);
    }
    FILE *reply = fdopen(task->pipe_end, "w");
    if (reply) fputs(error ? error : report_to_json(&task->report), reply);
    _exit(reply && fclose(reply) == 0 && !error ? 0 : STATUS_BAD_INPUT);
}

static Text read_until_interrupted(int pipe_end) {
    enum { TICK_MILLISECONDS = 100 };
    Text text = {0};
    char block[BUFSIZ];
    for (ssize_t count = -1; count != 0 && !interrupt_requested();) {
        if (poll(&(struct pollfd){pipe_end, POLLIN, 0}, 1, TICK_MILLISECONDS) <= 0) continue;
        count = read(pipe_end, block, sizeof block);
        if (count > 0) text_add_bytes(&text, block, (size_t)count);
    }
    return text;
}

static Replayed collect(pid_t child, int pipe_end) {
    Text reply = read_until_interrupted(pipe_end);
    bool interrupted = interrupt_requested();
    int status = 0;
    if (interrupted) kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    close(pipe_end);
    if (interrupted) return (Replayed){0};
    if (WIFSIGNALED(status)) return (Replayed){.crash = strsignal(WTERMSIG(status))};
    if (reply.length == 0)
        return (Replayed){.crash = text_format("exit status %d", WEXITSTATUS(status))};
    if (WEXITSTATUS(status) != 0) return (Replayed){.error = text_string(&reply)};

    Replayed replayed = {0};
    Source source = {.name = "a replay", .text = text_string(&reply), .length = reply.length};
    replayed.report = report_from_source(&source, &replayed.error);
    return replayed;
}

static Replayed run_apart(Task task) {
    int ends[2];
    fflush(NULL);
    pid_t parent = getpid(), child = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (child < 0) fail("cannot start a process: %s", strerror(errno));
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        task.pipe_end = ends[1];
        task.report.properties.count = 0;
        if (getppid() == parent) escape_catch(perform, &task);
        _exit(STATUS_BAD_INPUT);
    }
    close(ends[1]);
    return collect(child, ends[0]);
}

Replayed apart_replay_saved(const Report *run, const Property *property,
                            const Counterexample *saved) {
    Replayed replayed = run_apart((Task){.report = *run, .property = property, .saved = saved});
    /* JSON cannot hold every name that a file may have. */
    const PropertyResult *result = replayed.report ? replayed.report->properties.items[0] : NULL;
    if (result && result->counterexamples.count > 0)
        result->counterexamples.items[0]->file = saved->file;
    return replayed;
}

Replayed apart_replay_term(const Report *run, Program program) {
    return run_apart((Task){.report = *run, .program = program});
}
