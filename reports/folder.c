#include "reports/folder.h"

#include "reports/file.h"
#include "reports/formats.h"
#include "reports/json.h"
#include "reports/saved.h"
#include "syntax/support/memory.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

static const char subfolder[] = "counterexamples";

/* The last is written only on request. */
static const struct {
    const char *name;
    const char *(*write)(const Report *report);
} formats[] = {
    {"report.json", report_to_json}, {"junit.xml", junit_report},  {"summary.md", markdown_report},
    {"report.html", html_report},    {"tables.tex", latex_tables},
};

bool folder_save(const char *folder, Counterexample *counterexample, const char **error) {
    const char *home = path_join(folder, subfolder);
    const char *path = path_join(home, saved_name(counterexample));
    counterexample->file = NULL;
    if (!path_is_folder(home) && !folder_make(home, error)) return false;
    if (!file_write(path, saved_text(counterexample), error)) return false;
    counterexample->file = path;
    return true;
}

Counterexamples folder_saved(const char *folder, const char *property, Strings *complaints) {
    const char *home = path_join(folder, subfolder), *prefix = saved_name_prefix(property);
    const char *error = NULL;
    Counterexamples found = {0};
    Strings paths = {0};
    if (path_is_folder(home) && !folder_list(home, &paths, &error)) VEC_PUSH(complaints, error);
    for (size_t i = 0; i < paths.count; i++) {
        if (strncmp(path_name(paths.items[i]), prefix, strlen(prefix)) != 0) continue;
        const Source *source = source_from_file(paths.items[i], &error);
        Counterexample *saved = source ? saved_read(source, &error) : NULL;
        if (!saved) VEC_PUSH(complaints, error);
        if (saved && strcmp(saved->property, property) == 0) VEC_PUSH(&found, saved);
    }
    return found;
}

/* Holds the folder until the result is closed. Without locks, each file is still whole. */
static int lock(const char *folder) {
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) flock(descriptor, LOCK_EX);
    return descriptor;
}

static bool is_input(const char *path, Strings inputs) {
    for (size_t i = 0; i < inputs.count; i++)
        if (path_is_within(path, inputs.items[i])) return true;
    return false;
}

bool folder_remove_reports(const char *folder, bool latex, Strings inputs, const char **error) {
    bool removed = true;
    int held = lock(folder);
    for (size_t i = 0; removed && i < COUNT_OF(formats) - !latex; i++) {
        const char *path = path_join(folder, formats[i].name);
        if (formats[i].write == report_to_json && is_input(path, inputs)) continue;
        removed = file_remove(path, error);
    }
    if (held >= 0) close(held);
    return removed;
}

bool folder_write_reports(const char *folder, const Report *report, bool latex,
                          const char **error) {
    size_t count = COUNT_OF(formats) - !(latex && report->cells.count > 0);
    bool written = true;
    int held = lock(folder);
    for (size_t i = 0; i < count; i++) {
        const char *path = path_join(folder, formats[i].name);
        written = written && file_write(path, formats[i].write(report), error);
        /* An earlier run's report must not pass for this one's. */
        if (!written) unlink(path);
    }
    if (held >= 0) close(held);
    return written;
}
