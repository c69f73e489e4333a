/* lamfuzz eval --rules: one outcome line a program. */
#include "cli/input.h"
#include "cli/rules/commands.h"
#include "rules/run/query.h"

enum { DEFAULT_FUEL = 1000000, MOST_LINES = 100000 };

typedef struct {
    const UserLanguage *language;
    const Query *semantics;
    int64_t fuel;
    bool tracing, as_tree, size_only;
} Settings;

static void eval_one(const Node *program, void *data) {
    const Settings *settings = data;
    Machine machine = machine_new(settings->language, settings->fuel);
    Evaluation evaluation = query_evaluate(&machine, settings->semantics, program);
    Account account = {.most = MOST_LINES};
    if (settings->tracing || settings->as_tree)
        evaluation_account(&account, settings->language, settings->semantics, program,
                           settings->fuel, settings->as_tree);
    for (size_t i = 0; i < account.lines.count; i++) print_line(account.lines.items[i]);
    if ((settings->tracing || settings->as_tree) && evaluation.kind == OUTCOME_DIVERGES)
        print_line("... (each step from here leads back to an earlier term, so the trace stops)");
    if (settings->size_only && evaluation.kind == OUTCOME_VALUE)
        print_line(text_format("%u", evaluation.value->size));
    else
        print_line(evaluation_show(settings->language, settings->semantics, evaluation));
}

static Status run_eval(const Arguments *arguments) {
    static const char *const printed[] = {"term", "size", NULL};
    const UserLanguage *language = flag_language(arguments);
    Settings settings = {
        .language = language,
        .semantics = flag_rules_semantics(arguments, language),
        .fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX, DEFAULT_FUEL),
        .tracing = flag_given(arguments, "--trace"),
        .as_tree = flag_given(arguments, "--tree"),
        .size_only = flag_choice(arguments, "--print", printed) == 1,
    };
    const Sort *sort = meta_sort(settings.semantics->given.items[0]);
    return for_each_program(arguments, language, sort, eval_one, &settings);
}

static const Flag eval_flags[] = {
    {"--sem", "NAME", "one of the file's semantics; not needed if it has only one"},
    {"--print", "term|size", "print the result, or only its number of nodes"},
    {"--trace", NULL, "show the steps, each with its rule, before the outcome"},
    {"--tree", NULL, "show the derivation as a tree"},
    {"--fuel", "N", "tens of rules tried before the outcome is <unknown> (default 1000000)"},
    {0},
};

const Command rules_eval_command = {
    .name = "eval",
    .usage = "--rules FILE [--sem NAME] [FLAGS] [-e TERM | FILE | -]...",
    .summary = "evaluate programs of your own language by its rules",
    .details = "Prints one line a program: its result, <stuck> when the rules derive none,\n"
               "<diverges> when its run can only go round, or <unknown> when a limit is reached.\n",
    .example = "lamfuzz eval --rules stlc.rules --trace -e '(\\x : int . x + 1) 2'",
    .flags = {rules_flags, eval_flags, term_flags},
    .run = run_eval,
    .takes_operands = true,
};
