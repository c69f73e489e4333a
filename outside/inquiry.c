#include "outside/inquiry.h"

#include "engine/interrupt.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"

#include <math.h>

/* How terms are put to the program, and what is hoped for. */
typedef struct {
    const Inquiry *inquiry;
    Mark mark;
    bool fresh; /* each time in a new process */
    double patience;
} Retrial;

static void ask_all(Subject *subject, Question *questions, size_t count) {
    for (size_t asked = 0; asked < count;)
        asked += subject_ask(subject, questions + asked, count - asked);
}

/* Asks about the terms in order. *last gets the last question, with its reply. */
static Mark retry(const Retrial *retrial, const Program *programs, size_t count, Question *last) {
    Subject *subject = retrial->inquiry->subject;
    Question *questions = NEW_ARRAY(Question, count);
    for (size_t i = 0; i < count; i++) {
        if (oracle_pose(retrial->inquiry->oracle, programs[i], &questions[i]) != CASE_HOLDS)
            return MARK_UNKNOWN;
        bool diverges = questions[i].expected.kind == OUTCOME_DIVERGES;
        if (diverges && retrial->mark == MARK_HANG) return MARK_UNKNOWN;
        questions[i].patience = retrial->patience;
    }
    if (retrial->fresh) subject_reset(subject);
    ask_all(subject, questions, count);
    *last = questions[count - 1];
    return oracle_mark(subject, last).mark;
}

static bool is_over(const Inquiry *inquiry) {
    return clock_seconds() > inquiry->deadline || inquiry->subject->trouble ||
           interrupt_requested();
}

static bool recurs(const Retrial *retrial, const Program *programs, size_t count) {
    Question last;
    return !is_over(retrial->inquiry) && retry(retrial, programs, count, &last) == retrial->mark;
}

static bool still_fails(const Sample *sample, void *retrial) {
    return recurs(retrial, sample->programs, sample->count);
}

static Sample shrunk(Retrial retrial, Sample sample, bool thorough) {
    ShrinkSpec spec = {.still_fails = still_fails,
                       .data = &retrial,
                       .open = retrial.inquiry->oracle->spec.open,
                       .thorough = thorough,
                       .should_stop = interrupt_requested};
    return shrink(sample, &spec);
}

/* In a new process, with the whole time-out. */
static Finding confirmed(const Inquiry *inquiry, Sample sample, Mark mark) {
    Retrial retrial = {inquiry, mark, true, inquiry->subject->timeout};
    Question last;
    if (retry(&retrial, sample.programs, sample.count, &last) != mark) return (Finding){0};
    return finding_of(inquiry->oracle, inquiry->subject, sample, &last);
}

static bool read_term(const Inquiry *inquiry, const char *text, Program *program,
                      const char **error) {
    return reader_one("the saved term", text, inquiry->oracle->spec.dialect, program, error);
}

typedef VEC(Program) Programs;

/* The fewest of the terms that a process was given, the last among them, that bring the fault
 * back; none if not even all of them do. */
static Programs needed_history(const Retrial *retrial, Strings history) {
    Programs all = {0}, kept = {0};
    const char *error = NULL;
    for (size_t i = 0; i < history.count; i++) {
        Program program;
        if (read_term(retrial->inquiry, history.items[i], &program, &error))
            VEC_PUSH(&all, program);
    }
    for (size_t count = 2; kept.count == 0 && count < 2 * all.count; count *= 2) {
        size_t taken = count < all.count ? count : all.count;
        Program *latest = all.items + all.count - taken;
        if (recurs(retrial, latest, taken)) kept = (Programs){latest, taken, taken};
    }
    /* Where no half of some length can go, it is likely their number that counts. */
    for (size_t length = kept.count / 2; length > 0 && kept.count / length <= 16; length /= 2) {
        for (size_t at = 0; at + length < kept.count;) {
            Programs fewer = {0};
            for (size_t i = 0; i < kept.count; i++)
                if (i < at || i >= at + length) VEC_PUSH(&fewer, kept.items[i]);
            if (recurs(retrial, fewer.items, fewer.count))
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
    if (retry(retrial, &program, 1, &question) != MARK_RIGHT) return (Finding){0};
    const char *more = subject_afterthought(retrial->inquiry->subject);
    if (!more) return (Finding){0};
    question.reply = reply_with_surplus(question.reply, more);
    return finding_of(retrial->inquiry->oracle, retrial->inquiry->subject, (Sample){{program}, 1},
                      &question);
}

/* The term alone does not bring the fault back, so the program keeps something between terms. */
static Finding investigate_history(const Retrial *retrial, Sample original,
                                   const Question *question, Strings history) {
    const Inquiry *inquiry = retrial->inquiry;
    Programs needed = needed_history(retrial, history);
    Finding finding = needed.count > 1 ? surplus_line(retrial, needed.items[0]) : (Finding){0};
    if (!finding.counterexample && needed.count > 0 && needed.count <= SAMPLE_MAX_TERMS) {
        Sample sample = {.count = needed.count};
        memcpy(sample.programs, needed.items, needed.count * sizeof(Program));
        finding = confirmed(inquiry, shrunk(*retrial, sample, false), retrial->mark);
    }
    bool merely_slow = retrial->mark == MARK_HANG && needed.count == 0 && !interrupt_requested();
    if (finding.counterexample || merely_slow) return finding;

    finding = finding_of(inquiry->oracle, inquiry->subject, original, question);
    const char *note = "it did not do so again: its answers are not a function of the terms";
    if (is_over(inquiry)) note = "the run ended before this was shrunk";
    if (needed.count > 0)
        note = text_format("it does so only once the same process has had %zu other terms",
                           needed.count - 1);
    VEC_PUSH(&finding.counterexample->notes, note);
    return finding;
}

static void inherit_origin(Counterexample *heir, const Counterexample *origin) {
    heir->original = origin->original;
    heir->seed = origin->seed;
    heir->index = origin->index;
}

/* The quick way trusts the running process, and takes a slow answer for none. */
static Retrial quick_retrial(const Inquiry *inquiry, Mark mark) {
    Patience patience = mark == MARK_HANG ? PATIENCE_LEAST : PATIENCE_SHORT;
    return (Retrial){inquiry, mark, false, subject_patience(inquiry->subject, patience)};
}

Finding inquiry_investigate(const Inquiry *inquiry, const Question *question, Strings history,
                            Findings known) {
    Subject *subject = inquiry->subject;
    Sample original = sample_copy(&(Sample){{question->program}, 1});
    Retrial retrial = quick_retrial(inquiry, oracle_mark(subject, question).mark);
    Finding finding = {retrial.mark, shrunk(retrial, original, false), NULL};
    if (findings_explain(known, &finding)) return finding;
    finding = confirmed(inquiry, finding.sample, retrial.mark);
    if (finding.counterexample) return finding;

    retrial.fresh = true;
    retrial.patience = fmin(subject->timeout, 10 * retrial.patience);
    Finding whole = confirmed(inquiry, original, retrial.mark);
    if (!whole.counterexample) {
        retrial.patience = subject->timeout;
        return investigate_history(&retrial, original, question, history);
    }
    finding = confirmed(inquiry, shrunk(retrial, original, false), retrial.mark);
    return finding.counterexample ? finding : whole;
}

Finding inquiry_polish(const Inquiry *inquiry, const Finding *finding) {
    bool is_cheap = finding->mark == MARK_WRONG && finding->sample.count == 1 &&
                    !finding->counterexample->replayed && subject_keeps_running(inquiry->subject);
    if (!is_cheap) return (Finding){0};
    Sample sample = shrunk(quick_retrial(inquiry, finding->mark), finding->sample, true);
    if (sample_size(&sample) == sample_size(&finding->sample)) return (Finding){0};
    Finding smaller = confirmed(inquiry, sample, finding->mark);
    if (smaller.counterexample) inherit_origin(smaller.counterexample, finding->counterexample);
    return smaller;
}

static bool still_unknown(const Sample *sample, void *data) {
    const Retrial *retrial = data;
    Question last = {.reply.kind = REPLY_NONE}; /* as it stays if the term is not sent */
    return !is_over(retrial->inquiry) &&
           retry(retrial, sample->programs, sample->count, &last) == MARK_UNKNOWN &&
           oracle_is_given_up(&last);
}

Sample inquiry_shrink_unknown(const Inquiry *inquiry, Sample sample) {
    Retrial retrial = quick_retrial(inquiry, MARK_UNKNOWN);
    return shrink(sample, &(ShrinkSpec){.still_fails = still_unknown,
                                        .data = &retrial,
                                        .open = inquiry->oracle->spec.open,
                                        .should_stop = interrupt_requested});
}

Finding inquiry_replay(const Inquiry *inquiry, const Counterexample *saved, const char **error) {
    Finding finding = {MARK_UNKNOWN, {.count = saved->inputs.count}, NULL};
    if (finding.sample.count == 0) *error = "it holds no term";
    for (size_t i = 0; i < finding.sample.count; i++)
        if (!read_term(inquiry, saved->inputs.items[i], &finding.sample.programs[i], error))
            return finding;
    if (finding.sample.count == 0) return finding;

    Oracle oracle = *inquiry->oracle;
    if (saved->fuel > oracle.fuel) oracle.fuel = saved->fuel;
    Inquiry with_fuel = {&oracle, inquiry->subject, inquiry->deadline};
    Retrial retrial = {&with_fuel, MARK_WRONG, finding.sample.count > 1, inquiry->subject->timeout};
    Question last;
    finding.mark = retry(&retrial, finding.sample.programs, finding.sample.count, &last);
    if (finding.mark >= MARK_RIGHT) return finding;
    finding = finding_of(&oracle, inquiry->subject, finding.sample, &last);
    inherit_origin(finding.counterexample, saved);
    finding.counterexample->file = saved->file;
    return finding;
}
