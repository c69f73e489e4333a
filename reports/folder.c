#include "reports/folder.h"

#include "reports/file.h"
#include "reports/json.h"
#include "reports/saved.h"

#include <string.h>

static const char subfolder[] = "counterexamples";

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

bool folder_write_reports(const char *folder, const Report *report, bool latex,
                          const char **error) {
    (void)latex;
    return file_write(path_join(folder, "report.json"), report_to_json(report), error);
}
