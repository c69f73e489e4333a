#include "outside/finding.h"

#include "syntax/print.h"
#include "syntax/support/memory.h"

const char *finding_property(const Semantics *semantics) {
    return text_format("test/%s", semantics->name);
}

static bool is_stack_frame(const char *line) {
    size_t indent = strspn(line, " \t");
    return indent > 0 && strncmp(line + indent, "at ", 3) == 0;
}

/* JavaScript, Java and .NET write the message above the stack, so only its top frame is kept. */
static void note_errors(Counterexample *found, const char *errors) {
    enum { LAST_LINES = 6 };
    Strings lines = {0};
    bool in_stack = false;
    for (const char *at = errors; *(at += strspn(at, "\n")); at += strcspn(at, "\n")) {
        if (!in_stack || !is_stack_frame(at))
            VEC_PUSH(&lines, text_format("stderr: %.*s", (int)strcspn(at, "\n"), at));
        in_stack = is_stack_frame(at);
    }
    for (size_t i = lines.count > LAST_LINES ? lines.count - LAST_LINES : 0; i < lines.count; i++)
        VEC_PUSH(&found->notes, lines.items[i]);
}

static const char *show_reply(Reply reply) {
    enum { LONGEST_SHOWN = 20000 };
    if (reply.kind == REPLY_CRASH) return text_format("no answer: it ended with %s", reply.text);
    if (strlen(reply.text) > LONGEST_SHOWN) return text_format("%.*s…", LONGEST_SHOWN, reply.text);
    return *reply.text ? text_format("%s", reply.text) : "an empty line";
}

static void explain(const Oracle *oracle, const Subject *subject, const Question *question,
                    Counterexample *found) {
    Marking marking = oracle_mark(subject, question);
    const char *term = term_show(question->program.term);
    const char *sent = subject_spelling(subject, question->program);
    VEC_PUSH(&found->observations, (Observation){.label = oracle->semantics->name,
                                                 .term = term,
                                                 .outcome = outcome_show(question->expected)});
    VEC_PUSH(&found->observations,
             (Observation){.label = subject->target ? subject->command.items[0] : "the program",
                           .term = term,
                           .outcome = show_reply(question->reply)});
    if (strcmp(sent, term) != 0) VEC_PUSH(&found->notes, text_format("sent as: %s", sent));
    if (marking.answer && subject->notation != &text_notation && marking.answer->size > 1)
        VEC_PUSH(&found->notes, text_format("its answer reads: %s", term_show(marking.answer)));
    if (marking.unreadable)
        VEC_PUSH(&found->notes, text_format("that is no outcome: %s", marking.unreadable));
    if (marking.mark == MARK_CRASH && question->expected.kind == OUTCOME_DIVERGES)
        VEC_PUSH(&found->notes, "if its stack ran out, it should answer <diverges> or <unknown>");
    if (found->terms.count > 1)
        VEC_PUSH(&found->notes, "one process must be given these terms in this order");
    note_errors(found, question->reply.errors);
}

Finding finding_of(const Oracle *oracle, const Subject *subject, Sample sample,
                   const Question *question) {
    Mark mark = oracle_mark(subject, question).mark;
    Counterexample *found =
        NEW(Counterexample, .property = finding_property(oracle->semantics),
            .dialect = dialect_name(question->program.dialect), .kind = mark_name(mark),
            .type = question->program.type ? type_show(question->program.type) : NULL,
            .fuel = oracle->fuel);
    for (size_t i = 0; i < sample.count; i++) {
        const Term *term = sample.programs[i].term;
        VEC_PUSH(&found->terms, term_show(term));
        if (term->size > found->size) found->size = term->size;
    }
    found->inputs = found->terms;
    explain(oracle, subject, question, found);
    return (Finding){mark, sample, found};
}

/* A set of kinds and operators. Leaves say little, and a `let` does the work of a redex. */
static unsigned constructs(const Term *term) {
    enum { FIRST_OPERATOR = TERM_TYPE_APP + 1 };
    stack_check();
    unsigned set = term_arity(term) > 0 ? 1U << term->kind : 0;
    if (term->kind == TERM_LET) set = 1U << TERM_APP | 1U << TERM_LAM;
    if (term->kind == TERM_ARITH) set = 1U << (FIRST_OPERATOR + term->op);
    for (size_t i = 0; i < term_arity(term); i++) set |= constructs(term->child[i]);
    return set;
}

static bool explains(const Finding *finding, const Finding *other) {
    const Sample *small = &finding->sample, *large = &other->sample;
    if (finding->mark != other->mark || sample_size(small) > sample_size(large)) return false;
    return !(constructs(small->programs[small->count - 1].term) &
             ~constructs(large->programs[large->count - 1].term));
}

bool findings_explain(Findings known, const Finding *other) {
    for (size_t i = 0; i < known.count; i++)
        if (explains(&known.items[i], other)) return true;
    return false;
}
