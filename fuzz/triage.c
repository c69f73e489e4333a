#include "fuzz/triage.h"

#include "cli/session.h"
#include "engine/counterexample.h"
#include "engine/interrupt.h"
#include "fuzz/target.h"
#include "reports/file.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_INPUT = 1 << 20, HANG_SECONDS = 30, SHRINKING_SECONDS = 300, MOST_CRASHES = 5 };

typedef struct {
    Session *session;
    const FuzzTarget *target;
    const char *folder;
    PropertyResult *result; /* of the target as a whole */
} Triage;

static Bytes read_bytes(const char *path) {
    Bytes bytes = {0};
    FILE *file = fopen(path, "rb");
    if (!file) fail("cannot read %s: %s", path, strerror(errno));
    for (int byte; bytes.count < LONGEST_INPUT && (byte = getc(file)) != EOF;)
        VEC_PUSH(&bytes, (uint8_t)byte);
    fclose(file);
    return bytes;
}

static void write_bytes(const char *path, Bytes bytes) {
    FILE *file = fopen(path, "wb");
    if (!file || (bytes.count && !fwrite(bytes.items, bytes.count, 1, file)) || fclose(file) != 0)
        fail("cannot write %s: %s", path, strerror(errno));
}

static Strings files_in(const Triage *triage, const char *subfolder) {
    Strings paths = {0};
    const char *folder = path_join(triage->folder, subfolder), *error = NULL;
    if (path_is_folder(folder) && !folder_list(folder, &paths, &error)) fail("%s", error);
    return paths;
}

/* A fault that gives a wrong answer on one term may well crash on a smaller one. */
static void rehearse(const FuzzTarget *target, Bytes input) {
    alarm(HANG_SECONDS);
    Attempt attempt = fuzz_target_try(target, input.items, input.count, NULL);
    if (attempt.result != CASE_FAILS || attempt.complaint) return;
    fprintf(stderr, "%s fails on this input, which is now being shrunk\n",
            attempt.trial.property->name);
    alarm(SHRINKING_SECONDS);
    counterexample_shrink_until(&attempt.trial, attempt.start, interrupt_requested);
}

/* Runs the input in a process of its own, whose standard error goes to `log`. Returns how that
 * process died, or NULL if it did not. */
static const char *death_on(const FuzzTarget *target, Bytes input, const char *log) {
    fflush(NULL);
    pid_t child = fork();
    if (child < 0) fail("cannot start a process: %s", strerror(errno));
    if (child == 0) {
        dup2(open(log, O_WRONLY | O_CREAT | O_TRUNC, 0644), STDERR_FILENO);
        rehearse(target, input);
        _exit(0);
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    if (WIFEXITED(status)) return WEXITSTATUS(status) ? "a sanitizer or a limit stopped it" : NULL;
    return WTERMSIG(status) == SIGALRM ? "it hangs"
                                       : text_format("%s", strsignal(WTERMSIG(status)));
}

/* Keeps the input, and beside it what was written about it, such as a sanitizer's stack. */
static void keep_crash(Triage *triage, Bytes input, const char *cause, Bytes log) {
    const char *folder = path_join(triage->session->folder, "crashes"), *error = NULL;
    if (!folder_make(folder, &error)) fail("%s", error);
    const char *path = text_format("%s/%s-%016" PRIx64, folder, triage->target->name,
                                   hash_bytes(input.items, input.count));
    write_bytes(path, input);
    write_bytes(text_format("%s.txt", path), log);
    Crash crash = {.cause =
                       text_format("%s; the input is %s, and the log %s.txt", cause, path, path)};
    for (size_t i = 0; i < triage->result->crashes.count; i++)
        if (strcmp(triage->result->crashes.items[i].cause, crash.cause) == 0) return;
    VEC_PUSH(&triage->result->crashes, crash);
}

static bool parser_fails(Bytes input, void *data) {
    const Triage *triage = data;
    return fuzz_target_try(triage->target, input.items, input.count, NULL).result == CASE_FAILS;
}

static void keep_complaint(Triage *triage, Bytes input) {
    input = shrink_bytes(input, parser_fails, triage);
    const char *complaint =
        fuzz_target_try(triage->target, input.items, input.count, NULL).complaint;
    keep_crash(triage, input, complaint, (Bytes){(uint8_t *)complaint, strlen(complaint), 0});
}

/* The first refutation takes the target's place in the report, with the target's counts. */
static void keep_counterexample(Triage *triage, const Attempt *attempt) {
    PropertyResult *result = triage->result;
    const Property *property = attempt->trial.property;
    if (result->counterexamples.count > 0) return;
    Counterexample *found =
        counterexample_shrink_until(&attempt->trial, attempt->start, interrupt_requested);
    if (!found) return;
    found->seed = triage->session->report.seed;
    session_save(triage->session, found);
    result->name = property->name;
    result->statement = property->statement;
    result->source = property->source;
    VEC_PUSH(&result->counterexamples, found);
}

/* Whether the input fails in any way. */
static bool examine(Triage *triage, Bytes input) {
    const char *log = path_join(triage->folder, "triage.log");
    const char *death = death_on(triage->target, input, log);
    if (death) {
        keep_crash(triage, input, death, read_bytes(log));
        return true;
    }
    Attempt attempt = fuzz_target_try(triage->target, input.items, input.count, NULL);
    if (attempt.result != CASE_FAILS) return false;
    if (attempt.complaint)
        keep_complaint(triage, input);
    else
        keep_counterexample(triage, &attempt);
    return true;
}

static void examine_all(Triage *triage) {
    PropertyResult *result = triage->result;
    Strings found = files_in(triage, "found");
    for (size_t i = 0; i < found.count && result->crashes.count < MOST_CRASHES; i++) {
        Bytes input = read_bytes(found.items[i]);
        if (!examine(triage, input))
            keep_crash(triage, input, "the engine stopped at an input that passes on its own",
                       read_bytes(path_join(triage->folder, "log")));
    }
}

static void add_tallies(Triage *triage) {
    Strings paths = files_in(triage, "tallies");
    for (size_t i = 0; i < paths.count; i++) {
        Bytes bytes = read_bytes(paths.items[i]);
        Tally part;
        if (bytes.count != sizeof part) fail("%s is no tally of this build", paths.items[i]);
        memcpy(&part, bytes.items, sizeof part);
        tally_add(&triage->result->tally, &part);
    }
}

static const FuzzTarget *open_target(const char *name, const char *glob) {
    const FuzzTarget *target = fuzz_target_open(name, glob);
    if (target) return target;
    Strings known = {0};
    for (size_t i = 0; fuzz_target_at(i); i++) VEC_PUSH(&known, fuzz_target_at(i)->name);
    fail_unknown("target", name, known);
}

static void triage_folder(Session *session, const char *folder, const char *glob) {
    const FuzzTarget *target = open_target(path_name(folder), glob);
    const char *claim =
        target->parser
            ? "text is refused with a message, or prints as text that reads the same"
            : text_format("no input refutes a property of %s/ that should hold", target->name);
    PropertyResult *result = NEW(PropertyResult, .name = text_format("fuzz/%s", target->name),
                                 .statement = claim, .source = "docs/fuzzing.md");
    Triage triage = {session, target, folder, result};
    add_tallies(&triage);
    examine_all(&triage);
    result->verdict = verdict_of(result);
    VEC_PUSH(&session->report.properties, result);
}

static Status list_targets(Strings names, const char *glob) {
    if (names.count == 0)
        for (size_t i = 0; fuzz_target_at(i); i++) VEC_PUSH(&names, fuzz_target_at(i)->name);
    size_t listed = 0;
    for (size_t i = 0; i < names.count; i++) {
        const FuzzTarget *target = open_target(names.items[i], glob);
        if (!fuzz_target_has_work(target) || (glob && target->parser)) continue;
        print_line(target->name);
        listed++;
    }
    if (listed == 0) fail("these targets have no property that matches and should hold");
    return STATUS_AS_EXPECTED;
}

static Status run_triage(const Arguments *arguments) {
    const char *glob = flag_text(arguments, "--properties");
    Strings folders = operands(arguments);
    if (flag_given(arguments, "--list")) return list_targets(folders, glob);
    Session *session = session_open(arguments);
    session->report.seconds = flag_seconds(arguments, "--seconds", 0);
    session->report.interrupted = flag_given(arguments, "--interrupted");
    for (size_t i = 0; i < folders.count; i++) triage_folder(session, folders.items[i], glob);
    return session_close(session);
}

static const Flag triage_flags[] = {
    {"--list", NULL, "print those of the named targets, or of all, that have work to do"},
    {"--properties", "GLOB", "as LAMFUZZ_PROPERTIES was for the engine"},
    {"--seed", "N", "the engine's seed"},
    {"--seconds", "SECONDS", "how long the engine ran"},
    {"--interrupted", NULL, "the engine was stopped early"},
    {0},
};

const Command triage_command = {
    .name = "fuzz",
    .usage = "[FLAGS] FOLDER...",
    .summary = "shrink and report what a fuzzing engine found; scripts/fuzz calls it",
    .details = "Each FOLDER has a target's name, and holds the engine's `log`, and its inputs\n"
               "and counts in found/ and tallies/.\n",
    .example = "lamfuzz-triage --list",
    .flags = {triage_flags, report_flags},
    .takes_operands = true,
    .run = run_triage,
};
