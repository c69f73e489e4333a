/* lamfuzz optimize: Siek's optimizer, one line a term. */
#include "cli/input.h"

#include "semantics/cbv/optimize.h"
#include "syntax/print.h"

enum { DEFAULT_DEPTH = 3 };

typedef struct {
    size_t depth;
    Run run;
    const Term *term;
    const char *line;
} Job;

static void optimize(void *data) {
    Job *job = data;
    job->line = term_show(cbv_optimize(&job->run, job->term, job->depth));
}

static const char *optimize_one(Program program, const void *data) {
    Job job = *(const Job *)data;
    job.term = program.term;
    Escape reason = escape_catch(optimize, &job);
    if (reason)
        return text_format("cannot optimize this term (%s); try a lower --depth",
                           escape_describe(reason));
    print_line(job.line);
    return NULL;
}

static Status run_optimize(const Arguments *arguments) {
    Job job = {
        .depth = flag_number(arguments, "--depth", 0, INT32_MAX, DEFAULT_DEPTH),
        .run.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX, SEMANTICS_EVAL_FUEL),
    };
    Reader reader = {.dialect = DIALECT_CBV, .open = true};
    return for_each_term(arguments, reader, optimize_one, &job);
}

static const Flag optimize_flags[] = {
    {"--depth", "K", "how deeply to inline calls (default 3); 0 only folds constants"},
    {"--fuel", "N", "steps before it gives up on a term"},
    {0},
};

const Command optimize_command = {
    .name = "optimize",
    .usage = "[--depth K] [-e TERM | FILE | -]...",
    .summary = "fold constants and inline calls in `cbv` terms",
    .details = "Prints one line a term, as Figure 7 of Siek's paper optimizes it. The terms may\n"
               "have free variables.\n",
    .example = "lamfuzz optimize --depth 2 -e '\\y. (\\f. f 1 + f y) (\\x. x * 2)'",
    .flags = {optimize_flags, term_flags},
    .takes_operands = true,
    .run = run_optimize,
};
