#include "tests/support.h"

#include "syntax/reader.h"
#include "syntax/support/runtime.h"

#include <unistd.h>

Program parse(Dialect dialect, const char *text) {
    Program program;
    const char *error = NULL;
    if (!reader_one("test", text, dialect, &program, &error)) fail_msg("%s", error);
    return program;
}

const char *eval_text(const char *semantics, const char *text) {
    const Semantics *found = semantics_find(semantics);
    if (!found) return "no such semantics";
    Run run = {.fuel = 10000000};
    return outcome_show(semantics_eval(found, &run, parse(found->dialect, text)));
}

const PropertyResult *run_property(const char *name, uint64_t seed, uint64_t cases) {
    Properties properties = {0};
    VEC_PUSH(&properties, property_find(name));
    if (!properties.items[0]) fail_msg("no property is called %s", name);
    RunnerOptions options = {.seed = seed, .cases = cases, .jobs = 1};
    Report report = {0};
    const char *error = NULL;
    if (!runner_run(properties, &options, &report, &error)) fail_msg("%s", error);
    return report.properties.items[0];
}

const char *source_path(const char *relative) {
    return text_format("%s/%s", LAMFUZZ_SOURCE_DIR, relative);
}

const char *shared_path(const char *relative) {
    const char *path = source_path(text_format("../shared/%s", relative));
    if (access(path, R_OK) != 0) skip();
    return path;
}

Rows read_rows(const char *path) {
    Rows rows = {0};
    const char *error = NULL;
    const Source *source = source_from_file(path, &error);
    if (!source) {
        fail_msg("%s", error);
        return rows;
    }
    for (char *rest = (char *)source->text, *line; (line = strsep(&rest, "\n"));) {
        Strings fields = {0};
        if (*line == '#' || *line == '\0') continue;
        for (char *field; (field = strsep(&line, "\t"));) VEC_PUSH(&fields, field);
        VEC_PUSH(&rows, fields);
    }
    return rows;
}

static int run(void *data) {
    (void)data;
    return test_main() != 0;
}

int main(void) { return runtime_run(RUNTIME_DEFAULT_MEMORY, run, NULL); }
