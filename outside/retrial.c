#include "outside/retrial.h"

#include "engine/interrupt.h"
#include "syntax/support/memory.h"

#include <math.h>

bool retrial_is_over(const Retrial *retrial) {
    return clock_seconds() > retrial->deadline || retrial->oracle->subject->trouble ||
           interrupt_requested();
}

Marking retrial_ask(const Retrial *retrial, const Program *programs, size_t count, Question *last) {
    const Oracle *oracle = retrial->oracle;
    Question *questions = NEW_ARRAY(Question, count);
    for (size_t i = 0; i < count; i++) {
        if (oracle_pose(oracle, programs[i], &questions[i]) != CASE_HOLDS ||
            (questions[i].expected.kind == OUTCOME_DIVERGES && retrial->mark == MARK_HANG))
            return (Marking){.mark = MARK_UNKNOWN};
        questions[i].exchange.patience = retrial->patience;
    }
    if (retrial->fresh) subject_reset(oracle->subject);
    for (size_t i = 0; i < count; i++) oracle_ask(oracle, &questions[i], 1);
    *last = questions[count - 1];
    return marking_of(oracle, last);
}

bool retrial_recurs(const Retrial *retrial, const Program *programs, size_t count) {
    if (retrial_is_over(retrial)) return false;
    Marking marking = retrial_ask(retrial, programs, count, &(Question){0});
    return retrial->mark == MARK_UNKNOWN ? marking.given_up : marking.mark == retrial->mark;
}

static bool still_fails(const Sample *sample, void *retrial) {
    return retrial_recurs(retrial, sample->programs, sample->count);
}

/* The shrinker's hook takes no data. */
static const Retrial *shrinking;

static bool should_stop(void) { return retrial_is_over(shrinking); }

Sample retrial_shrink(Retrial retrial, Sample sample, bool thorough) {
    shrinking = &retrial;
    sample = shrink(sample, &(ShrinkSpec){.still_fails = still_fails,
                                          .data = &retrial,
                                          .open = retrial.oracle->language.spec.open,
                                          .thorough = thorough,
                                          .should_stop = should_stop,
                                          .suspect = retrial.suspect});
    shrinking = NULL;
    return sample;
}

bool retrial_needs_names(Retrial retrial, Program program) {
    const Language *language = &retrial.oracle->language;
    if (!term_contains(program.term, TERM_LAM) && !term_contains(program.term, TERM_LET))
        return false;
    program.term = name_class_rename_apart(language->names, program.term);
    retrial.fresh = false;
    retrial.patience = subject_patience(retrial.oracle->subject, PATIENCE_SHORT);
    Question question;
    return program.term && !language->questions->nameless &&
           retrial_ask(&retrial, &program, 1, &question).mark == MARK_RIGHT;
}

Finding retrial_confirm(Retrial retrial, Sample sample) {
    Question last;
    retrial.fresh = true;
    retrial.patience = fmax(retrial.patience, retrial.oracle->subject->timeout);
    if (retrial_ask(&retrial, sample.programs, sample.count, &last).mark != retrial.mark ||
        (retrial.mark != MARK_WRONG && interrupt_requested()))
        return (Finding){0};
    Finding finding = finding_of(retrial.oracle, sample, &last);
    finding.needs_names = sample.count == 1 && retrial_needs_names(retrial, last.program);
    return finding;
}
