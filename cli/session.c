#include "cli/session.h"

#include "cli/apart.h"
#include "engine/foreign.h"
#include "engine/interrupt.h"
#include "reports/file.h"
#include "reports/folder.h"
#include "reports/json.h"
#include "reports/terminal.h"
#include "reports/wording.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

enum { DEFAULT_SEED = 1, MOST_SIZE = 100000, MOST_JOBS = 1024 };

/* Every count stays exact in a reader that takes JSON numbers for doubles. */
static const uint64_t MOST_CASES = (uint64_t)1 << 52;

const Flag run_flags[] = {
    {"--seed", "N", "which cases are drawn (default 1)"},
    {"--cases", "N", "cases for each property, over all shards"},
    {"--time", "SECONDS", "stop after this long; without --cases, also run this long"},
    {"--fuel", "N", "steps of one evaluation before its outcome is <unknown>"},
    {"--size", "N", "mean number of nodes in a term"},
    {"--exhaustive", NULL, "take terms in order of size, and not at random"},
    {"--fail-fast", NULL, "stop at the first crash, or refuted claim that should hold"},
    {"--jobs", "N", "processes to run at once (default: one for each processor)"},
    {"--shard", "K/N", "run only the K-th of N parts of the cases; see `merge`"},
    {0},
};

const Flag report_flags[] = {
    {"--json", NULL, "print report.json in place of the text"},
    {"--out", "DIR", "the folder for reports and counterexamples (default lamfuzz-out)"},
    {0},
};

const Flag latex_flags[] = {
    {"--latex", NULL, "also write the tables as DIR/tables.tex"},
    {0},
};

const Flag observation_flags[] = {
    {"--observations", NULL, "also write every case to DIR/observations.jsonl, for Tyche"},
    {0},
};

static void read_shard(const Arguments *arguments, RunnerOptions *options) {
    const char *text = flag_text(arguments, "--shard");
    options->shard = options->shards = 1;
    if (!text) return;
    char *end;
    unsigned long shard = strtoul(text, &end, 10), shards = 0;
    if (*end == '/') shards = strtoul(end + 1, &end, 10);
    bool plain = !*end && !text[strspn(text, "0123456789/")];
    if (!plain || shard < 1 || shard > shards || shards > REPORT_MOST_SHARDS)
        fail("--shard needs K/N with K from 1 to N, such as 2/8, not `%s`", text);
    options->shard = (unsigned)shard;
    options->shards = (unsigned)shards;
}

RunnerOptions session_options(const Arguments *arguments) {
    RunnerOptions options = {
        .seed = flag_number(arguments, "--seed", 0, UINT64_MAX, DEFAULT_SEED),
        .cases = flag_number(arguments, "--cases", 1, MOST_CASES, 0),
        .seconds = flag_seconds(arguments, "--time", 0),
        .fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX, 0),
        .size = flag_number(arguments, "--size", 1, MOST_SIZE, 0),
        .exhaustive = flag_given(arguments, "--exhaustive"),
        .fail_fast = flag_given(arguments, "--fail-fast"),
        .jobs = (unsigned)flag_number(arguments, "--jobs", 1, MOST_JOBS, 0),
    };
    read_shard(arguments, &options);
    return options;
}

/* The files and folders from which the command reads reports. */
static Strings report_inputs(const Arguments *arguments, const Report *report) {
    bool reads = report_is_replay(report) || strcmp(report->command, "merge") == 0;
    return reads ? operands(arguments) : (Strings){0};
}

Session *session_open(const Arguments *arguments) {
    RunnerOptions options = session_options(arguments);
    Report report = {.command = arguments->command->name,
                     .version = lamfuzz_version,
                     .seed = options.seed,
                     .cases = options.cases,
                     .fuel = options.fuel ? options.fuel : TRIAL_DEFAULT_FUEL,
                     .size = options.size ? options.size : TRIAL_DEFAULT_SIZE,
                     .exhaustive = options.exhaustive,
                     .shard = options.shard,
                     .shards = options.shards,
                     .rules_file = flag_text(arguments, "--rules")};
    const char *folder = flag_text(arguments, "--out"), *error = NULL;
    /* A replay leaves alone the reports of the run that it replays. */
    if (!folder && !report_is_replay(&report)) folder = "lamfuzz-out";
    if (folder && !*folder) fail("--out needs the name of a folder");
    interrupt_catch();
    bool latex = flag_given(arguments, "--latex");
    if (folder && folder_make(folder, &error))
        folder_remove_reports(folder, latex, report_inputs(arguments, &report), &error);
    if (error) fail("%s", error);
    Observations *observations =
        flag_given(arguments, "--observations") ? observations_open(folder, &error) : NULL;
    if (error) fail("%s", error);
    return NEW(Session, .options = options, .report = report, .folder = folder,
               .observations = observations, .json = flag_given(arguments, "--json"),
               .latex = latex, .began = clock_seconds());
}

static void clear_progress(Session *session) {
    if (session->progress_shown) fputs("\r\033[K", stderr);
    session->progress_shown = false;
}

void session_progress(Session *session, const Report *so_far, double fraction) {
    if (!terminal_takes_escapes(stderr)) return;
    uint64_t cases = 0, refuted = 0;
    for (size_t i = 0; i < so_far->properties.count; i++) {
        cases += so_far->properties.items[i]->tally.cases;
        refuted += so_far->properties.items[i]->counterexamples.count > 0;
    }
    fprintf(stderr, "\r%3.0f%%  %.0f s  %s, %s refuted\033[K", 100 * fraction,
            clock_seconds() - session->began, say_count(cases, "case", "cases"),
            say_number(refuted));
    session->progress_shown = true;
}

void session_warn(Session *session, const char *message) {
    clear_progress(session);
    fprintf(stderr, "lamfuzz: %s\n", text_printable(message, strlen(message)));
}

void session_error(Session *session, const char *message) {
    session_warn(session, message);
    session->failed = true;
}

void session_save(Session *session, Counterexample *found) {
    const char *error = NULL;
    if (session->folder && !folder_save(session->folder, found, &error))
        session_error(session, error);
}

void session_save_all(Session *session) {
    for (size_t i = 0; i < session->report.properties.count; i++) {
        Counterexamples found = session->report.properties.items[i]->counterexamples;
        for (size_t j = 0; j < found.count; j++) session_save(session, found.items[j]);
    }
}

static void warn_skipped(Session *session, const char *why) {
    session_warn(session, text_format("a saved counterexample is skipped: %s", why));
}

Counterexamples session_saved(Session *session, const char *property) {
    Strings complaints = {0};
    Counterexamples saved = folder_saved(session->folder, property, &complaints);
    for (size_t i = 0; i < complaints.count; i++) warn_skipped(session, complaints.items[i]);
    return saved;
}

/* The crashes of saved counterexamples, up to the first that still fails. */
static PropertyResult *replay_saved(Session *session, const Property *property) {
    Counterexamples saved = session_saved(session, property->name);
    PropertyResult *result = result_new(property);
    for (size_t i = 0; i < saved.count && result->counterexamples.count == 0; i++) {
        const char *file = saved.items[i]->file;
        Replayed one = apart_replay_saved(&session->report, property, saved.items[i]);
        if (one.error) warn_skipped(session, text_format("%s: %s", file, one.error));
        if (one.crash) VEC_PUSH(&result->crashes, (Crash){.cause = one.crash, .file = file});
        if (one.report) result->counterexamples = one.report->properties.items[0]->counterexamples;
    }
    if (result->counterexamples.count == 0) return result;
    Counterexample *found = result->counterexamples.items[0];
    found->replayed = true;
    if (property->expected == EXPECT_HOLDS)
        session_warn(session,
                     text_format("%s is still refuted by %s", property->name, found->file));
    return result;
}

static void on_counterexample(void *session, Counterexample *found) {
    session_save(session, found);
}

static void on_progress(void *session, const Report *so_far, double fraction) {
    session_progress(session, so_far, fraction);
}

static void on_case(void *data, const Trial *trial, CaseResult result) {
    const Session *session = data;
    const Property *property = trial->property;
    if (property->foreign)
        observations_add_shown(session->observations, property->name, trial->index,
                               property->foreign->show(trial), result);
    else
        observations_add(session->observations, property->name, trial->index, &trial->sample,
                         result);
}

/* The search runs whatever the replay showed, so that its counts are those of a clean folder. */
void session_run(Session *session, Properties properties) {
    VEC(const PropertyResult *) replayed = {0};
    for (size_t i = 0; i < properties.count; i++)
        VEC_PUSH(&replayed, replay_saved(session, properties.items[i]));

    RunnerOptions options = session->options;
    options.data = session;
    options.on_counterexample = on_counterexample;
    options.on_progress = on_progress;
    options.on_case = session->observations ? on_case : NULL;
    const char *error = NULL;
    bool finished = runner_run(properties, &options, &session->report, &error);
    clear_progress(session);
    if (!finished) fail("%s", error);

    for (size_t i = 0; i < properties.count; i++) {
        PropertyResult *result = report_find(&session->report, properties.items[i]->name);
        result_add(result, replayed.items[i]);
        if (result->counterexamples.count == 0)
            result->counterexamples = replayed.items[i]->counterexamples;
        result->verdict = verdict_of(result);
    }
}

Status session_close(Session *session) {
    Report *report = &session->report;
    const char *error = NULL;
    clear_progress(session);
    if (report->seconds == 0) report->seconds = clock_seconds() - session->began;
    bool written =
        session->folder && folder_write_reports(session->folder, report, session->latex, &error);
    if (session->observations) observations_close(session->observations, report, &error);

    /* All is on disk, so a signal may now end a program that a slow reader is holding up. */
    interrupt_release();
    if (session->json) {
        fputs(report_to_json(report), stdout);
    } else {
        bool colour = terminal_takes_colour(stdout);
        fputs(terminal_takes_escapes(stdout) ? terminal_report_folded(report, colour)
                                             : terminal_report(report, colour),
              stdout);
        if (written) printf("Reports are in %s.\n", say_safely(session->folder));
    }
    if (error) {
        fflush(stdout);
        session_error(session, error);
    }
    return session->failed ? STATUS_BAD_INPUT : report_status(report);
}
