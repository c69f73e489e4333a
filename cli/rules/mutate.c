/* lamfuzz mutate: the edits to a file of rules that none of its claims notices. */
#include "cli/rules/commands.h"
#include "cli/session.h"
#include "engine/interrupt.h"
#include "reports/json.h"
#include "reports/wording.h"
#include "rules/edits.h"

#include <stdio.h>

enum { DEFAULT_CASES = 5000 };

typedef struct {
    const UserLanguage *language;
    Strings patterns;
    RunnerOptions options;
    bool as_json, lists_all;
    json_t *edits;
    size_t tried, unnoticed, unreadable;
} Mutation;

/* The first claim that does not hold, refuted ones first; or NULL. */
static const PropertyResult *objection(const Mutation *mutation, const UserLanguage *language) {
    Report *report = NEW(Report, .command = "mutate");
    const char *error = NULL;
    if (!runner_run(claims_matching(language, mutation->patterns), &mutation->options, report,
                    &error))
        fail("%s", error);
    const PropertyResult *inconclusive = NULL;
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        if (result->verdict == VERDICT_REFUTED) return result;
        if (result->verdict == VERDICT_INCONCLUSIVE && !inconclusive) inconclusive = result;
    }
    return inconclusive;
}

static void print_edit(const Mutation *mutation, const Edit *edit, const PropertyResult *noticed) {
    const char *place = text_format("%s:%zu: %s %s", mutation->language->path, edit->line,
                                    edit->rule->name, edit->what);
    if (noticed && mutation->lists_all)
        print_line(say_safely(text_format("noticed    %s; %s is %s", place, noticed->name,
                                          verdict_name(noticed->verdict))));
    if (!noticed) print_line(say_safely(text_format("unnoticed  %s", place)));
    flush_output();
}

static bool try_edit(const Edit *edit, void *data) {
    Mutation *mutation = data;
    const char *error = NULL;
    const UserLanguage *edited =
        language_read(NEW(Source, .name = mutation->language->path, .text = edit->text,
                          .length = strlen(edit->text)),
                      &error);
    mutation->unreadable += !edited;
    const PropertyResult *noticed = edited ? objection(mutation, edited) : NULL;
    if (!edited || interrupt_requested()) return !interrupt_requested();
    mutation->tried++;
    mutation->unnoticed += !noticed;
    if (!mutation->as_json) print_edit(mutation, edit, noticed);
    json_array_append_new(
        mutation->edits,
        json_pack("{sI so so so so}", "line", (json_int_t)edit->line, "rule",
                  report_json_string(edit->rule->name), "edit", report_json_string(edit->what),
                  "noticed_by", report_json_string(noticed ? noticed->name : NULL), "verdict",
                  report_json_string(verdict_name(noticed ? noticed->verdict : VERDICT_HELD))));
    return true;
}

static Status run_mutate(const Arguments *arguments) {
    Mutation mutation = {flag_language(arguments),       operands(arguments),
                         session_options(arguments),     flag_given(arguments, "--json"),
                         flag_given(arguments, "--all"), .edits = json_array()};
    if (mutation.language->claims.count == 0)
        fail("%s has no `claim` to notice an edit", mutation.language->path);
    if (!mutation.options.cases && !mutation.options.seconds)
        mutation.options.cases = DEFAULT_CASES;
    mutation.options.fail_fast = true;
    interrupt_catch();
    const PropertyResult *already = objection(&mutation, mutation.language);
    if (already && !interrupt_requested())
        fail("%s is %s before any edit; see `lamfuzz check --rules %s`", already->name,
             verdict_name(already->verdict), mutation.language->path);
    edits_for_each(mutation.language, try_edit, &mutation);
    json_t *whole = json_pack("{sI so sI}", "format", (json_int_t)REPORT_FORMAT, "edits",
                              mutation.edits, "unreadable", (json_int_t)mutation.unreadable);
    const char *json = report_json_text(whole, JSON_INDENT(1));
    if (mutation.as_json)
        fputs(json, stdout);
    else
        printf("%s: %zu noticed, %zu unnoticed. %zu more did not read.\n",
               say_count(mutation.tried, "edit", "edits"), mutation.tried - mutation.unnoticed,
               mutation.unnoticed, mutation.unreadable);
    if (interrupt_requested()) return STATUS_INCONCLUSIVE;
    return mutation.unnoticed ? STATUS_UNEXPECTED : STATUS_AS_EXPECTED;
}

static const Flag mutate_flags[] = {
    {"--cases", "N", "cases for each claim, after each edit (default 5000)"},
    {"--time", "SECONDS", "stop this long after each edit"},
    {"--seed", "N", "which cases are drawn (default 1)"},
    {"--fuel", "N", "tens of rules tried before a case is undecided"},
    {"--size", "N", "mean number of nodes in a case"},
    {"--jobs", "N", "processes to run at once (default: one for each processor)"},
    {"--all", NULL, "also list the edits that are noticed"},
    {"--json", NULL, "print every edit as JSON in place of the text"},
    {0},
};

const Command mutate_command = {
    .name = "mutate",
    .usage = "--rules FILE [FLAGS] [GLOB]...",
    .summary = "list the edits to your rules that none of your claims notices",
    .details = "Drops a premise, swaps two metavariables or deletes a rule, one at a time, and\n"
               "checks the claims that match. An edit is noticed if a claim no longer holds.\n"
               "Exits 1 if one is not: the claims leave that part of the rules untested.\n",
    .example = "printf 'syntax t\\n  | z\\njudgment t ok\\n  ---\\n  z ok\\nclaim all\\n  t is "
               "t\\n  ===\\n  t ok\\n' | "
               "lamfuzz mutate --rules -",
    .flags = {rules_flags, mutate_flags},
    .takes_operands = true,
    .run = run_mutate,
};
