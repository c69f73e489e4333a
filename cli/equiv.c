/* lamfuzz equiv: looks for what tells two terms apart. */
#include "cli/input.h"
#include "cli/session.h"

#include "engine/interrupt.h"
#include "props/equivalence.h"
#include "reports/json.h"
#include "reports/wording.h"
#include "syntax/support/memory.h"

#include <string.h>

/* The last two arguments are the terms, with -e or without; files of definitions may go before. */
static Programs read_sides(const Arguments *arguments, const Semantics *semantics) {
    static const char *const names[] = {"T1", "T2"};
    Arguments named = *arguments;
    size_t unnamed = 2, count = named.given.count;
    named.given.items =
        memcpy(NEW_ARRAY(Argument, count + 1),
               named.given.items ? named.given.items : &(Argument){0}, count * sizeof(Argument));
    for (Argument *given = named.given.items + count; given-- > named.given.items && unnamed > 0;)
        if (!given->flag || strcmp(given->flag, "-e") == 0) given->flag = names[--unnamed];
    if (unnamed > 0) fail("`equiv` needs two terms, not %zu", 2 - unnamed);
    Programs sides = all_terms(&named, (Reader){.dialect = semantics->dialect});
    if (sides.count != 2) fail("`equiv` needs two terms, not %zu", sides.count);
    for (size_t i = 0; i < 2; i++) {
        const char *refusal = semantics_refusal(semantics, sides.items[i]);
        if (refusal) fail("%s cannot take %s: %s", semantics->name, names[i], refusal);
    }
    return sides;
}

static void print_difference(const Counterexample *found) {
    print_line("different");
    for (size_t i = 0; i < found->notes.count; i++)
        print_line(text_format("  %s", say_briefly(found->notes.items[i])));
    for (size_t i = 0; i < found->observations.count; i++) {
        Observation seen = found->observations.items[i];
        print_line(text_format("  %s gives %s  for %s", seen.label, say_briefly(seen.outcome),
                               say_briefly(seen.term ? seen.term : "it")));
    }
}

static void print_result(const Report *report, const Property *property) {
    const PropertyResult *result = report->properties.items[0];
    const Tally *tally = &result->tally;
    const char *tried = property->draw ? "contexts" : "trials on elements";
    for (size_t i = 0; i < result->crashes.count; i++)
        print_line(say_crash(report, result->crashes.items[i]));
    if (result->verdict == VERDICT_REFUTED)
        print_difference(result->counterexamples.items[0]);
    else
        print_line(text_format("%s in %s %s (%s undecided)",
                               result->verdict == VERDICT_HELD ? "no difference found"
                                                               : "inconclusive: no difference",
                               say_number(tally->decided), tried, say_number(tally->undecided)));
}

static Status run_equiv(const Arguments *arguments) {
    const Semantics *semantics = flag_semantics(arguments);
    Programs sides = read_sides(arguments, semantics);
    const char *error = NULL;
    const Property *property =
        equivalence_property(semantics, sides.items[0], sides.items[1], &error);
    if (!property) fail("%s", error);
    RunnerOptions options = session_options(arguments);
    Report report = {.command = "equiv"};
    interrupt_catch();
    if (!runner_run((Properties){&property, 1, 1}, &options, &report, &error)) fail("%s", error);
    if (flag_given(arguments, "--json"))
        fputs(report_to_json(&report), stdout);
    else
        print_result(&report, property);
    return report_status(&report);
}

static const Flag equiv_flags[] = {
    {"--sem", "S", "the semantics; see `lamfuzz list semantics`"},
    {"--seed", "N", "which contexts or elements are drawn (default 1)"},
    {"--cases", "N", "how many are tried (default 20000)"},
    {"--time", "SECONDS", "stop after this long; without --cases, also search this long"},
    {"--fuel", "N", "steps of one evaluation before its outcome is <unknown>"},
    {"--size", "N", "the largest contexts have about this many nodes"},
    {"--jobs", "N", "processes to run at once (default: one for each processor)"},
    {"--json", NULL, "print the result in the form of report.json"},
    {0},
};

const Command equiv_command = {
    .name = "equiv",
    .usage = "--sem S [FLAGS] [DEFINITIONS...] T1 T2",
    .summary = "look for a context or an element that tells two terms apart",
    .details = "A denotational semantics applies the two denotations to elements of its domain;\n"
               "any other runs the two terms in contexts. Exits 1 with the smallest difference\n"
               "found, 0 if none is found (which proves nothing), and 3 if too few were decided.\n",
    .example = "lamfuzz equiv --sem lazy-op '\\x. 0' '\\x. x - x'",
    .flags = {equiv_flags, term_flags},
    .takes_operands = true,
    .run = run_equiv,
};
