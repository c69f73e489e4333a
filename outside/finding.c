#include "outside/finding.h"

#include "outside/transcript.h"
#include "semantics/route.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <inttypes.h>

static const char *show_expected(const Oracle *oracle, const Question *question) {
    const char *shown = outcome_show(question->expected);
    switch (oracle->standard.comparison) {
    case ONE_STEP: return text_format("%s, or a step at another redex", shown);
    case CONVERTIBLE:
    case READS_BACK: return text_format("%s, or any term that is equal to it", shown);
    default: return shown;
    }
}

/* The sequence of terms by which the semantics reaches what is expected, or NULL. */
static const char *steps_by(const Semantics *semantics, const Oracle *oracle,
                            const Question *question) {
    enum { TRACE_BYTES = 8192 };
    Trace trace = {.max_bytes = TRACE_BYTES};
    if (semantics_refusal(semantics, question->program)) return NULL;
    Outcome outcome =
        semantics_eval(semantics, &(Run){.fuel = oracle->fuel, .trace = &trace}, question->program);
    const char *steps = text_string(&trace.text);
    bool is_sequence = steps[0] == ' ' && strstr(steps, "\n-> ");
    return is_sequence && outcome_equal(outcome, question->expected) ? steps : NULL;
}

/* A model or a machine takes no such steps, so one of its family that agrees stands in. */
static const char *reference_steps(const Oracle *oracle, const Question *question) {
    const Semantics *reference = oracle->standard.semantics;
    if (oracle->standard.comparison == ONE_STEP) return NULL;
    const char *steps = steps_by(reference, oracle, question);
    Family family = route_to(reference, question->program).family;
    for (size_t i = 0; !steps && i < semantics_count(); i++) {
        const Semantics *other = semantics_at(i);
        if (other->dialect != reference->dialect || other->kind == SEMANTICS_DENOTATIONAL ||
            route_to(other, question->program).family != family)
            continue;
        steps = steps_by(other, oracle, question);
        if (steps) steps = text_format("(as %s takes them)\n%s", other->name, steps);
    }
    return steps;
}

static void explain(const Oracle *oracle, const Question *question, Marking marking,
                    Counterexample *found) {
    const Subject *subject = oracle->subject;
    const Exchange *exchange = &question->exchange;
    const char *term = term_show(question->program.term);
    VEC_PUSH(&found->observations, (Observation){.label = oracle->standard.name,
                                                 .term = term,
                                                 .outcome = show_expected(oracle, question),
                                                 .trace = reference_steps(oracle, question)});
    VEC_PUSH(&found->observations,
             (Observation){.label = subject->target ? subject->command.items[0] : "the program",
                           .term = term,
                           .outcome = transcript_outcome(exchange->reply)});
    if (question->first_answer)
        VEC_PUSH(&found->notes,
                 text_format("its first answer, which was sent back: %s", question->first_answer));
    if (marking.answer && oracle->language.answers != &text_notation && marking.answer->size > 1)
        VEC_PUSH(&found->notes, text_format("its answer reads: %s", term_show(marking.answer)));
    if (marking.unreadable)
        VEC_PUSH(&found->notes, text_format("that is no outcome: %s", marking.unreadable));
    if (marking.mark == MARK_CRASH && question->expected.kind == OUTCOME_DIVERGES)
        VEC_PUSH(&found->notes, "if its stack ran out, it should answer <diverges> or <unknown>");
    if (marking.mark == MARK_GAVE_UP)
        VEC_PUSH(&found->notes, text_format("it gave up, though %s takes only %" PRId64 " steps",
                                            oracle->standard.name, question->steps));
    if (found->terms.count > 1)
        VEC_PUSH(&found->notes, "one process must be given these terms in this order");
    transcript_add(found, subject, term, exchange->text, exchange->reply);
}

Finding finding_of(const Oracle *oracle, Sample sample, const Question *question) {
    Marking marking = marking_of(oracle, question);
    Counterexample *found =
        NEW(Counterexample, .property = standard_property(&oracle->standard),
            .dialect = dialect_name(question->program.dialect), .kind = mark_name(marking.mark),
            .type = question->program.type ? type_show(question->program.type) : NULL,
            .fuel = oracle->fuel);
    for (size_t i = 0; i < sample.count; i++) {
        const Term *term = sample.programs[i].term =
            language_fit(&oracle->language, sample.programs[i].term);
        VEC_PUSH(&found->terms, term_show(term));
        if (term->size > found->size) found->size = term->size;
    }
    found->inputs = found->terms;
    explain(oracle, question, marking, found);
    Finding finding = {.mark = marking.mark, .sample = sample, .counterexample = found};
    finding.is_refusal = marking.mark == MARK_CRASH || marking.mark == MARK_UNREADABLE ||
                         (marking.answer && answer_is_foreign(question, marking.answer) &&
                          !term_contains(marking.answer, TERM_LAM));
    if (finding.is_refusal) finding.complaint = transcript_complaint(question->exchange.reply);
    return finding;
}
