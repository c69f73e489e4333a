/* lamfuzz member: is an element in the meaning of a term? */
#include "cli/input.h"

#include "semantics/cbv/meaning.h"
#include "semantics/systemf/membership.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MODELS "elementary, intersection, filter, plotkin, engeler or f-elementary"

enum { TRACE_BYTES = 16 << 20 };

typedef struct {
    const Semantics *semantics;
    const char *element;
    Run run;
    bool tracing;
} Question;

static const Element *element_argument(Store *store, const Question *question) {
    const char *text = question->element, *error = NULL;
    bool with_thunks = question->semantics->dialect == DIALECT_SYSTEMF;
    Source *source = source_from_bytes("--element", text, strlen(text), &error);
    const Element *element = source ? element_parse(store, source, with_thunks, &error) : NULL;
    if (element) return element;
    fprintf(stderr, "%s\n", error);
    exit(STATUS_BAD_INPUT);
}

static Membership ask(const Question *question, Run *run, Program program) {
    Store store = {0};
    const Element *element = element_argument(&store, question);
    if (program.dialect == DIALECT_CBV)
        return meaning_has(question->semantics->model, run,
                           (Claim){&store, program.term, NULL, element});
    FMembership found = f_member(run, &store, program, element);
    MemberKind kind = found.proof ? MEMBER_YES : found.refuted ? MEMBER_NO : MEMBER_UNKNOWN;
    return (Membership){.kind = kind, .limit = found.limit};
}

static const char *answer(Program program, const void *data) {
    const Question *question = data;
    Trace trace = {.max_bytes = TRACE_BYTES};
    Run run = question->run;
    if (question->tracing) run.trace = &trace;
    Membership membership = ask(question, &run, program);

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
    bool of_siek = semantics->dialect == DIALECT_CBV || semantics->dialect == DIALECT_SYSTEMF;
    if (!of_siek || semantics->kind != SEMANTICS_DENOTATIONAL)
        fail("`member` takes " MODELS ", but not %s", semantics->name);
    Question question = {
        .semantics = semantics,
        .element = flag_text(arguments, "--element"),
        .run = {.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX,
                                             (uint64_t)semantics_eval_fuel(semantics))},
        .tracing = flag_given(arguments, "--trace"),
    };
    if (!question.element) fail("`member` needs --element D, such as --element '{1 -> 2}'");
    element_argument(&(Store){0}, &question); /* before standard input is waited for */
    return for_each_term(arguments, (Reader){.dialect = semantics->dialect}, answer, &question);
}

static const Flag member_flags[] = {
    {"--sem", "S", MODELS},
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
               "relation, so one input may have several outputs. System F also has the elements\n"
               "thunk(D), thunk(none) and wrong.\n",
    .example = "lamfuzz member --sem elementary -e '\\f. f 1 + f 1' "
               "--element '{{1 -> 2, 1 -> 3} -> 5}'",
    .flags = {member_flags, term_flags},
    .takes_operands = true,
    .run = run_member,
};
