#include "reports/observations.h"

#include "reports/json.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

Observations *observations_open(const char *folder, const char **error) {
    Observations *observations = NEW(Observations, .run_start = time(NULL));
    const char *path = path_join(folder, "observations.jsonl");
    if (!file_remove(path, error) || !draft_open(&observations->log, path, error)) return NULL;
    unlink(observations->log.hidden_path); /* so that a run that is killed does not leave it */
    return observations;
}

static const char *show(const Term *term) {
    enum { LARGEST_SHOWN = 100000 };
    return term->size <= LARGEST_SHOWN ? term_show(term) : "<too large to show>";
}

static json_t *features_of(const Sample *sample) {
    json_t *features = json_pack("{sI}", "size", (json_int_t)sample_size(sample));
    unsigned kinds = 0;
    for (size_t i = 0; i < sample->count; i++) kinds |= sample->programs[i].term->kinds;
    for (size_t kind = 0; sample->count > 0 && kind < TALLY_FEATURES; kind++)
        if (dialect_has(sample->programs[0].dialect, (TermKind)kind))
            json_object_set_new(features, tally_feature_name(kind),
                                json_string(kinds >> kind & 1 ? "yes" : "no"));
    return features;
}

static void add_line(const Observations *observations, const char *property, uint64_t index,
                     const char *shown, json_t *features, CaseResult result) {
    static const struct {
        const char *status, *reason;
    } endings[] = {
        [CASE_HOLDS] = {"passed", ""},
        [CASE_FAILS] = {"failed", "the claim does not hold"},
        [CASE_DISCARDED] = {"gave_up", "the premise is not met"},
        [CASE_UNDECIDED] = {"gave_up", "a limit was reached"},
    };
    json_t *line = json_pack(
        "{ss sI so ss ss so s{} ss so sn s{} s{sI}}", "type", "test_case", "run_start",
        (json_int_t)observations->run_start, "property", report_json_string(property), "status",
        endings[result].status, "status_reason", endings[result].reason, "representation",
        report_json_string(shown), "arguments", "how_generated", "generated", "features", features,
        "coverage", "timing", "metadata", "index", (json_int_t)index);
    const char *unheard;
    draft_add(&observations->log, report_json_text(line, JSON_COMPACT), &unheard);
}

void observations_add(const Observations *observations, const char *property, uint64_t index,
                      const Sample *sample, CaseResult result) {
    Text terms = {0};
    for (size_t i = 0; i < sample->count; i++)
        text_printf(&terms, "%s%s", i ? "\n" : "", show(sample->programs[i].term));
    add_line(observations, property, index, text_string(&terms), features_of(sample), result);
}

void observations_add_shown(const Observations *observations, const char *property, uint64_t index,
                            const char *shown, CaseResult result) {
    add_line(observations, property, index, shown, json_object(), result);
}

/* A worker that is killed may leave a part of a line, which does not parse. */
static bool is_counted(const Report *report, const char *line) {
    json_t *json = json_loads(line, 0, NULL);
    const char *name;
    json_int_t index;
    bool whole =
        json_unpack(json, "{ss s{sI}}", "property", &name, "metadata", "index", &index) == 0;
    const PropertyResult *result = whole ? report_find(report, name) : NULL;
    json_decref(json);
    if (!result || result->counterexamples.count == 0) return result != NULL;
    const Counterexample *found = result->counterexamples.items[0];
    return !report_stops_when_refuted(report) || found->replayed || (uint64_t)index <= found->index;
}

static bool copy_counted(FILE *log, const Draft *file, const Report *report, const char **error) {
    uint64_t owed = 0, copied = 0;
    for (size_t i = 0; i < report->properties.count; i++) {
        const Tally *tally = &report->properties.items[i]->tally;
        owed += tally->decided + tally->discarded + tally->undecided;
    }
    char *line = NULL;
    size_t capacity = 0;
    bool written = true;
    while (written && getline(&line, &capacity, log) > 0) {
        if (!is_counted(report, line)) continue;
        written = draft_add(file, line, error);
        copied++;
    }
    free(line);
    if (written && copied < owed)
        *error =
            text_format("cannot write %s: some cases were lost; is the disk full?", file->path);
    return written && copied >= owed;
}

bool observations_close(Observations *observations, const Report *report, const char **error) {
    const char *path = observations->log.path;
    FILE *log = fdopen(observations->log.descriptor, "r");
    if (!log) escape(ESCAPE_MEMORY);
    rewind(log);
    Draft file;
    bool opened = draft_open(&file, path, error);
    bool copied = opened && copy_counted(log, &file, report, error);
    fclose(log);
    if (opened && !copied) draft_discard(&file);
    return copied && draft_commit(&file, error);
}
