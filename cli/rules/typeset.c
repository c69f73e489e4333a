/* lamfuzz typeset: a file of rules as LaTeX. */
#include "reports/typeset.h"

#include "cli/rules/commands.h"

#include <stdio.h>

static Status run_typeset(const Arguments *arguments) {
    fputs(typeset_latex(flag_language(arguments)), stdout);
    return STATUS_AS_EXPECTED;
}

const Command typeset_command = {
    .name = "typeset",
    .usage = "--rules FILE",
    .summary = "print the grammar, rules and claims of your own language as LaTeX",
    .details =
        "The result is for \\input, and needs no package. `check --rules` puts the same into\n"
        "report.html.\n",
    .example = "printf 'syntax t\\n  | z\\n  | s t\\n' | lamfuzz typeset --rules -",
    .flags = {rules_flags},
    .run = run_typeset,
};
