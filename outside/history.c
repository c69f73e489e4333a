#include "outside/history.h"

#include "engine/interrupt.h"
#include "outside/copy.h"
#include "syntax/reader.h"

#include <string.h>
#include <time.h>

typedef VEC(Program) Programs;

/* The fewest of the terms that a process was given, the last among them, that bring the fault
 * back; none if not even all of them do. */
static Programs needed_history(const Retrial *retrial, Strings history) {
    Programs all = {0}, kept = {0};
    const char *error = NULL;
    for (size_t i = 0; i < history.count; i++) {
        Program program;
        if (reader_one("", history.items[i], retrial->oracle->language.spec.dialect, &program,
                       &error))
            VEC_PUSH(&all, program);
    }
    for (size_t count = 2; kept.count == 0 && count < 2 * all.count; count *= 2) {
        size_t taken = count < all.count ? count : all.count;
        Program *latest = all.items + all.count - taken;
        if (retrial_recurs(retrial, latest, taken)) kept = (Programs){latest, taken, taken};
    }
    /* Where no half of some length can go, it is likely their number that counts. */
    for (size_t length = kept.count / 2; length > 0 && kept.count / length <= 16; length /= 2) {
        for (size_t at = 0; at + length < kept.count;) {
            Programs fewer = {0};
            for (size_t i = 0; i < kept.count; i++)
                if (i < at || i >= at + length) VEC_PUSH(&fewer, kept.items[i]);
            if (retrial_recurs(retrial, fewer.items, fewer.count))
                kept = fewer;
            else
                at += length;
        }
    }
    return kept;
}

/* A line too many on one term is first seen as a faulty reply to the next. */
static Finding surplus_line(const Retrial *retrial, Program program) {
    Question question;
    if (retrial_ask(retrial, &program, 1, &question).mark != MARK_RIGHT) return (Finding){0};
    const char *more = subject_afterthought(retrial->oracle->subject);
    if (!more) return (Finding){0};
    question.exchange.reply = reply_with_surplus(question.exchange.reply, more);
    return finding_of(retrial->oracle, (Sample){{program}, 1}, &question);
}

/* A signal to a whole job reaches its processes in any order, and ours may be the last. */
static bool is_interrupted_soon(void) {
    if (!interrupt_requested()) nanosleep(&(struct timespec){.tv_sec = 1}, NULL);
    return interrupt_requested();
}

Finding history_investigate(Retrial retrial, const Question *question) {
    retrial.fresh = true;
    retrial.patience = retrial.oracle->subject->timeout;
    Programs needed = needed_history(&retrial, question->exchange.history);
    Finding finding = needed.count > 1 ? surplus_line(&retrial, needed.items[0]) : (Finding){0};
    bool is_hang = retrial.mark == MARK_HANG;
    Retrial patient = retrial;
    if (is_hang) patient.patience = subject_patience(retrial.oracle->subject, PATIENCE_LONG);
    if (!finding.counterexample && needed.count > 0 && needed.count <= SAMPLE_MAX_TERMS) {
        Sample sample = {.count = needed.count};
        memcpy(sample.programs, needed.items, needed.count * sizeof(Program));
        finding = retrial_confirm(patient, retrial_shrink(retrial, sample, false));
    }
    if (finding.counterexample) return finding;
    if (is_hang && (needed.count == 0 || !retrial_recurs(&patient, needed.items, needed.count)))
        return (Finding){0};
    if (retrial.mark != MARK_WRONG && needed.count == 0 && is_interrupted_soon())
        return (Finding){0};

    finding = finding_of(retrial.oracle, sample_copy(&(Sample){{question->program}, 1}), question);
    const char *note = "it did not do so again: its answers are not a function of the terms";
    if (retrial_is_over(&retrial)) note = "the run ended before this was shrunk";
    if (needed.count > 0)
        note = text_format("it does so only once the same process has had %zu other terms",
                           needed.count - 1);
    VEC_PUSH(&finding.counterexample->notes, note);
    return finding;
}
