/* lamfuzz member: is an element in the meaning of a term? */
#include "cli/input.h"

#include "semantics/cbv/meaning.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TRACE_BYTES = 16 << 20 };

typedef struct {
    const CbvModel *model;
    const char *element;
    Run run;
    bool tracing;
} Question;

static const Element *element_argument(Store *store, const char *text) {
    const char *error = NULL;
    Source *source = source_from_bytes("--element", text, strlen(text), &error);
    const Element *element = source ? element_parse(store, source, false, &error) : NULL;
    if (element) return element;
    fprintf(stderr, "%s\n", error);
    exit(STATUS_BAD_INPUT);
}

static const char *answer(Program program, const void *data) {
    const Question *question = data;
    Trace trace = {.max_bytes = TRACE_BYTES};
    Run run = question->run;
    if (question->tracing) run.trace = &trace;
    Store store = {0};
    Claim claim = {&store, program.term, NULL, element_argument(&store, question->element)};
    Membership membership = meaning_has(question->model, &run, claim);

    fputs(text_string(&trace.text), stdout);
    print_line(membership_show(membership));
    if (membership.limit && isatty(STDERR_FILENO)) {
        flush_output();
        fprintf(stderr, "lamfuzz: %s\n", escape_describe(membership.limit));
    }
    return NULL;
}

static Status run_member(const Arguments *arguments) {
    const Semantics *semantics = flag_semantics(arguments);
    if (semantics->dialect != DIALECT_CBV || !semantics->model)
        fail("`member` takes elementary, intersection, filter, plotkin or engeler, but not %s",
             semantics->name);
    Question question = {
        .model = semantics->model,
        .element = flag_text(arguments, "--element"),
        .run = {.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX,
                                             (uint64_t)semantics_eval_fuel(semantics))},
        .tracing = flag_given(arguments, "--trace"),
    };
    if (!question.element) fail("`member` needs --element D, such as --element '{1 -> 2}'");
    element_argument(&(Store){0}, question.element); /* before standard input is waited for */
    return for_each_term(arguments, (Reader){.dialect = DIALECT_CBV}, answer, &question);
}

static const Flag member_flags[] = {
    {"--sem", "S", "elementary, intersection, filter, plotkin or engeler"},
    {"--element", "D", "an integer, or a table such as {1 -> 2, {} -> 3}"},
    {"--trace", NULL, "show the derivation before a `yes`"},
    {"--fuel", "N", "steps before the answer is <unknown>"},
    {0},
};

const Command member_command = {
    .name = "member",
    .usage = "--sem S --element D [FLAGS] [-e TERM | FILE | -]...",
    .summary = "decide whether an element is in a term's meaning",
    .details = "Prints one line a term: yes when the semantics accepts a derivation, no when it\n"
               "is proved that there is none, or <unknown>. Each of them exits 0. A table is a\n"
               "relation, so one input may have several outputs.\n",
    .example = "lamfuzz member --sem elementary -e '\\f. f 1 + f 1' "
               "--element '{{1 -> 2, 1 -> 3} -> 5}'",
    .flags = {member_flags, term_flags},
    .takes_operands = true,
    .run = run_member,
};
