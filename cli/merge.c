/* lamfuzz merge: the reports of shards, joined. */
#include "cli/session.h"

#include "props/tables.h"
#include "reports/file.h"
#include "reports/json.h"
#include "reports/merge.h"
#include "syntax/support/memory.h"

static Shard read_shard(const char *path) {
    const char *error = NULL;
    const char *file = path_is_folder(path) ? path_join(path, "report.json") : path;
    const Source *source = source_from_file(file, &error);
    const Report *report = source ? report_from_source(source, &error) : NULL;
    if (!report) fail("%s", error);
    if (report_is_replay(report)) fail("%s is the report of a replay, which has no shards", file);
    return (Shard){path, report};
}

static Status run_merge(const Arguments *arguments) {
    Strings paths = operands(arguments);
    if (paths.count == 0) fail("`merge` needs the --out folder of every shard");
    Shard *shards = NEW_ARRAY(Shard, paths.count);
    for (size_t i = 0; i < paths.count; i++) shards[i] = read_shard(paths.items[i]);
    Report whole;
    const char *error = NULL;
    if (!merge_shards(shards, paths.count, &whole, &error)) fail("%s", error);

    Session *session = session_open(arguments);
    if (strcmp(whole.command, "tables") == 0) tables_fill(&whole);
    session->report = whole;
    session_save_all(session);
    return session_close(session);
}

const Command merge_command = {
    .name = "merge",
    .usage = "[FLAGS] DIR... --out DIR",
    .summary = "join the reports of shards",
    .details =
        "Each DIR is the --out folder, or the report.json, of one run with --shard K/N.\n"
        "The result has the verdicts, counts, counterexamples and exit status of one run\n"
        "without --shard. Every shard must be there once, with the same version and flags.\n",
    .example = "lamfuzz check typed/alpha --cases 500 --shard 1/2 --out one &&\n"
               "  lamfuzz check typed/alpha --cases 500 --shard 2/2 --out two &&\n"
               "  lamfuzz merge one two --out whole",
    .flags = {report_flags, latex_flags},
    .takes_operands = true,
    .run = run_merge,
};
