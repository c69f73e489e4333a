/* lamfuzz replay: saved counterexamples and files of terms, run again. */
#include "cli/session.h"

#include "cli/apart.h"
#include "cli/input.h"
#include "cli/rules/commands.h"
#include "cli/test.h"
#include "engine/interrupt.h"
#include "engine/replay.h"
#include "props/corpus.h"
#include "reports/file.h"
#include "reports/json.h"
#include "reports/saved.h"
#include "syntax/conventions.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    const Arguments *arguments;
    Session *session;
    Map seen; /* a folder holds each counterexample twice: in a file, and in report.json */
    size_t files;
    Properties claims; /* of --rules */
} Replay;

static bool is_first_sight(Replay *replay, const Counterexample *saved) {
    const char *name = saved_name(saved);
    uint64_t key = hash_bytes(name, strlen(name));
    if (map_get(&replay->seen, key)) return false;
    map_put(&replay->seen, key, saved);
    return true;
}

static void take(Replay *replay, Replayed one, const Property *property, const char *place) {
    Report *report = &replay->session->report;
    if (one.report) replay_add(report, one.report);
    if (one.crash) replay_record_crash(report, property, one.crash, place);
    if (one.error) session_error(replay->session, text_format("%s: %s", place, one.error));
}

/* Only the command line can name the program, so no file can start one. */
static void replay_finding(Replay *replay, const Counterexample *saved) {
    const Arguments *arguments = replay->arguments;
    Property property = {
        .name = saved->property,
        .statement = text_format("the program agrees with %s", strchr(saved->property, '/') + 1)};
    Counterexample *found = NULL;
    const char *error = NULL;
    CaseResult result = CASE_UNDECIDED;
    if (names_a_program(arguments))
        result = test_replay(arguments, saved, &found, &error);
    else
        session_warn(replay->session, text_format("%s needs its program again: "
                                                  "lamfuzz replay PATH -- CMD...",
                                                  saved->file));
    if (found) found->file = saved->file;
    if (error)
        session_error(replay->session, text_format("%s: %s", saved->file, error));
    else
        replay_record(&replay->session->report, &property, result, found);
}

/* The file of rules may have been renamed, so the stem does not count. */
static const Property *find_claim(const Replay *replay, const Counterexample *saved) {
    const UserLanguage *language = replay->session->report.language;
    const char *name = saved->property;
    if (language && counterexample_needs_program(saved)) {
        for (size_t i = 0; i < language->semantics.count; i++)
            if (strcmp(language->semantics.items[i]->name, strrchr(name, '/') + 1) == 0)
                return rules_test_property(replay->arguments, language,
                                           language->semantics.items[i]);
        return NULL;
    }
    for (size_t i = 0; i < replay->claims.count && strchr(name, '/'); i++)
        if (strcmp(strchr(replay->claims.items[i]->name, '/'), strchr(name, '/')) == 0)
            return replay->claims.items[i];
    return NULL;
}

static void replay_saved(Replay *replay, const Counterexample *saved) {
    if (interrupt_requested() || !is_first_sight(replay, saved)) return;
    Session *session = replay->session;
    bool of_rules = counterexample_needs_rules(saved);
    const Property *property =
        of_rules ? find_claim(replay, saved) : replay_find_property(saved->property);
    if (of_rules && !session->report.language)
        session_error(
            session,
            text_format("%s needs its rules again: lamfuzz replay PATH --rules FILE", saved->file));
    else if (property)
        take(replay, apart_replay_saved(&session->report, property, saved), property, saved->file);
    else if (counterexample_needs_program(saved) && !of_rules)
        replay_finding(replay, saved);
    else
        session_error(session,
                      text_format("%s: no property is named %s", saved->file, saved->property));
}

static void replay_report(Replay *replay, const Report *report, const char *path) {
    for (size_t i = 0; i < report->properties.count; i++) {
        Counterexamples saved = report->properties.items[i]->counterexamples;
        for (size_t j = 0; j < saved.count; j++) {
            saved.items[j]->file = path;
            replay_saved(replay, saved.items[j]);
        }
    }
}

static void replay_terms(Replay *replay, Source *source, Dialect dialect) {
    Conventions conventions = {.style = flag_style(replay->arguments, "--read")};
    Reader reader = {
        .source = source, .dialect = dialect, .open = true, .conventions = &conventions};
    for (size_t number = 0; !reader_at_end(&reader) && !interrupt_requested();) {
        Program program;
        const char *error = NULL;
        bool is_read = reader_next(&reader, &program, &error);
        number += program.term || !is_read;
        for (size_t i = 0; i < conventions.warnings.count; i++)
            session_warn(replay->session, conventions.warnings.items[i]);
        if (!is_read)
            session_error(replay->session, error);
        else if (program.term)
            take(replay, apart_replay_term(&replay->session->report, program), NULL,
                 text_format("term %zu of %s", number, source->name));
    }
}

static void replay_file(Replay *replay, const char *path) {
    const char *error = NULL;
    Source *source = source_from_file(path, &error);
    Dialect dialect;
    replay->files++;
    if (source && saved_recognizes(source)) {
        const Counterexample *saved = saved_read(source, &error);
        if (saved) replay_saved(replay, saved);
    } else if (source && dialect_of_path(path, &dialect)) {
        if (reader_at_end(&(Reader){.source = source, .dialect = dialect}))
            error = text_format("%s holds neither a counterexample nor a term", path);
        replay_terms(replay, source, dialect);
    } else if (source && source->text[strspn(source->text, " \t\n")] == '{') {
        const Report *report = report_from_source(source, &error);
        if (report) replay_report(replay, report, path);
    } else if (source) {
        error = text_format("%s is not a counterexample, a report, or a file of terms with the "
                            "extension of its dialect",
                            path);
    }
    if (error) session_error(replay->session, error);
}

/* Links to folders are not followed, since they may lead in a circle. */
static void replay_folder(Replay *replay, const char *folder) {
    Strings paths = {0};
    const char *error = NULL;
    stack_check();
    if (!folder_list(folder, &paths, &error)) session_error(replay->session, error);
    for (size_t i = 0; i < paths.count && !interrupt_requested(); i++) {
        const char *path = paths.items[i];
        struct stat status;
        Dialect dialect;
        const char *dot = strrchr(path, '.');
        bool wanted = dialect_of_path(path, &dialect) ||
                      (dot && !strcmp(dot, SAVED_CASE_EXTENSION)) ||
                      !strcmp(path_name(path), "report.json");
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            replay_folder(replay, path);
        else if (wanted && stat(path, &status) == 0 && S_ISREG(status.st_mode))
            replay_file(replay, path);
    }
}

static void replay_path(Replay *replay, const char *path) {
    size_t before = replay->files;
    if (path_is_folder(path))
        replay_folder(replay, path);
    else
        replay_file(replay, path);
    if (replay->files == before && !interrupt_requested())
        session_error(replay->session, text_format("%s holds nothing to replay", path));
}

static int by_name(const void *left, const void *right) {
    return strcmp((*(PropertyResult *const *)left)->name, (*(PropertyResult *const *)right)->name);
}

static Status run_replay(const Arguments *arguments) {
    Strings paths = operands(arguments);
    if (paths.count == 0) fail("`replay` needs a file or a folder, such as lamfuzz-out");
    const UserLanguage *language =
        flag_given(arguments, "--rules") ? flag_language(arguments) : NULL;
    Session *session = session_open(arguments);
    session->report.language = language;
    session->report.program = test_replay_words(arguments);
    Replay replay = {.arguments = arguments, .session = session};
    if (language) replay.claims = claims_matching(language, (Strings){0});
    for (size_t i = 0; i < paths.count; i++) replay_path(&replay, paths.items[i]);
    Report *report = &session->report;
    if (session->failed && report->properties.count == 0) return STATUS_BAD_INPUT;

    if (report->properties.count > 1)
        qsort(report->properties.items, report->properties.count, sizeof(PropertyResult *),
              by_name);
    report->interrupted = interrupt_requested();
    if (session->folder) session_save_all(session);
    return session_close(session);
}

static const Flag replay_flags[] = {
    {"--fuel", "N", "steps of one evaluation of a plain term; a counterexample has its own"},
    {"--read", "NAME", "how plain terms are written, as for `eval`"},
    {"--seed", "N", "the choices that a property makes about a plain term (default 1)"},
    {"--json", NULL, "print report.json in place of the text"},
    {"--out", "DIR", "write reports into this folder (default: write nothing)"},
    {0},
};

const Command replay_command = {
    .name = "replay",
    .usage = "[FLAGS] PATH... [-- CMD...]",
    .summary = "run saved counterexamples again",
    .details = "A PATH is a counterexample, a report.json, a plain file of terms, or a folder of\n"
               "them. A plain term is tried on every semantics of its dialect, and on every\n"
               "property that takes one term and should hold. Exits 1 if a claim that should hold\n"
               "is refuted, or if one that should fail no longer is.\n"
               "\n"
               "A counterexample of `test` needs the program again, as CMD. No file names a\n"
               "program to be run.\n",
    .example = "lamfuzz check typed/eta --cases 500 && lamfuzz replay lamfuzz-out",
    .flags = {replay_flags, program_flags, rules_flags},
    .takes_operands = true,
    .takes_program = true,
    .run = run_replay,
};
