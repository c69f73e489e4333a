/* lamfuzz eval: one outcome line a term. */
#include "cli/input.h"
#include "cli/rules/commands.h"

#include "syntax/church.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { TRACE_BYTES = 16 << 20 };

typedef struct {
    const Semantics *semantics;
    Run run;
    bool tracing, size_only, church;
    TraceStyle style;
} Settings;

typedef struct {
    Outcome outcome;
    bool church;
    const char *line;
} Showing;

static void show(void *data) {
    Showing *showing = data;
    Outcome outcome = showing->outcome;
    if (outcome.kind == OUTCOME_VALUE && !outcome.term) return; /* it is written already */
    if (showing->church && outcome.kind == OUTCOME_VALUE)
        outcome.term = church_abridged(outcome.term);
    showing->line = outcome_show(outcome);
    if (showing->church && strcmp(showing->line, "0") == 0) showing->line = "0 -- or false";
}

static Outcome evaluate(const Settings *settings, Run *run, Program program) {
    const Semantics *semantics = settings->semantics;
    if (settings->size_only) return semantics_eval_size(semantics, run, program);
    if (semantics->write_value && !settings->church && !run->bounded && !run->trace)
        return semantics_write(semantics, run, program, stdout);
    return semantics_eval(semantics, run, program);
}

static void remark(const char *message) {
    fflush(stdout);
    fprintf(stderr, "lamfuzz: %s\n", message);
}

static const char *eval_one(Program program, const void *data) {
    const Settings *settings = data;
    const char *refusal = semantics_refusal(settings->semantics, program);
    if (refusal)
        return text_format("%s cannot take this term: %s", settings->semantics->name, refusal);

    Trace trace = {.style = settings->style, .max_bytes = TRACE_BYTES};
    Run run = settings->run;
    if (settings->tracing) run.trace = &trace;
    Showing showing = {.church = settings->church && !settings->size_only,
                       .outcome = evaluate(settings, &run, program),
                       .line = ""};
    Escape reason = escape_catch(show, &showing);
    if (reason) showing.outcome = outcome_of_escape(reason);

    fputs(text_string(&trace.text), stdout);
    print_line(reason ? outcome_show(showing.outcome) : showing.line);
    if (settings->tracing && trace.text.length == 0)
        remark(text_format("%s has no steps to show here", settings->semantics->name));
    /* For a person at a terminal; a script gets one line a term, and nothing else. */
    if (!outcome_is_decided(showing.outcome) && isatty(STDERR_FILENO))
        remark(escape_describe(showing.outcome.limit));
    return NULL;
}

static void read_bound(const Arguments *arguments, const char *flag, bool fits,
                       Settings *settings) {
    if (!flag_given(arguments, flag)) return;
    if (!fits || !settings->semantics->takes_bound)
        fail("%s does not apply to %s; see `lamfuzz eval --help`", flag, settings->semantics->name);
    settings->run.bounded = true;
    settings->run.bound = flag_number(arguments, flag, 0, INT32_MAX, 0);
}

static Status run_eval(const Arguments *arguments) {
    static const char *const printed[] = {"term", "size", NULL};
    const Semantics *semantics = flag_semantics(arguments);
    bool tree = flag_given(arguments, "--tree");
    Settings settings = {
        .semantics = semantics,
        .run = {.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX,
                                             (uint64_t)semantics_eval_fuel(semantics)),
                .without_provers = flag_given(arguments, "--no-provers")},
        .tracing = tree || flag_given(arguments, "--trace"),
        .style = tree ? TRACE_TREE : TRACE_LINEAR,
        .church = flag_given(arguments, "--church"),
        .size_only = flag_choice(arguments, "--print", printed) == 1,
    };
    bool is_lambda = semantics->dialect == DIALECT_LAMBDA;
    read_bound(arguments, "--approximant", !is_lambda, &settings);
    read_bound(arguments, "--depth", is_lambda, &settings);
    return for_each_term(arguments, (Reader){.dialect = semantics->dialect}, eval_one, &settings);
}

static const Flag eval_flags[] = {
    {"--sem", "S", "the semantics; see `lamfuzz list semantics`"},
    {"--print", "term|size", "print the result, or only its number of nodes"},
    {"--trace", NULL, "show the steps, one a line, before the outcome"},
    {"--tree", NULL, "show the derivation of a big-step semantics as a tree"},
    {"--approximant", "N", "eager-den, lazy1-den, lazy2-den: unfold each rec only N times"},
    {"--depth", "N", "normalizers: the Böhm tree, to depth N"},
    {"--fuel", "N", "steps before the outcome is <unknown>"},
    {"--no-provers", NULL, "do not try to prove divergence"},
    {0},
};

const Command eval_command = {
    .name = "eval",
    .usage = "--sem S [FLAGS] [-e TERM | FILE | -]...",
    .summary = "evaluate terms under one semantics",
    .details = "Prints one line a term: its result, <diverges> when that is proved, <stuck> when\n"
               "no rule applies, or <unknown> when a limit is reached. Each of them exits 0.\n",
    .example = "lamfuzz eval --sem lazy-op --trace -e '(\\x. x * x) (1 + 2)'",
    .flags = {eval_flags, term_flags, rules_flags},
    .takes_operands = true,
    .run = run_eval,
};
