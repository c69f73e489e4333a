#include "outside/inquiry.h"

#include "engine/interrupt.h"
#include "outside/history.h"
#include "syntax/reader.h"

#include <math.h>

static void inherit_origin(Counterexample *heir, const Counterexample *origin) {
    heir->original = origin->original;
    heir->seed = origin->seed;
    heir->index = origin->index;
}

/* The quick way trusts the running process, and takes a slow answer for none. */
static Retrial quick_retrial(const Inquiry *inquiry, Mark mark) {
    Patience patience = mark == MARK_HANG ? PATIENCE_LEAST : PATIENCE_SHORT;
    return (Retrial){.oracle = inquiry->oracle,
                     .mark = mark,
                     .patience = subject_patience(inquiry->oracle->subject, patience),
                     .deadline = inquiry->deadline,
                     .suspect = inquiry->suspect};
}

Finding inquiry_investigate(const Inquiry *inquiry, const Question *question, Findings known) {
    Sample original = sample_copy(&(Sample){{question->program}, 1});
    Retrial retrial = quick_retrial(inquiry, marking_of(inquiry->oracle, question).mark);
    Finding finding = {.mark = retrial.mark, .sample = retrial_shrink(retrial, original, false)};
    if (findings_explain(known, &finding)) return finding;
    finding = retrial_confirm(retrial, finding.sample);
    if (finding.counterexample) return finding;

    Finding whole = retrial_confirm(retrial, original);
    if (!whole.counterexample) return history_investigate(retrial, question);
    retrial.fresh = true;
    retrial.patience = fmin(inquiry->oracle->subject->timeout, 10 * retrial.patience);
    finding = retrial_confirm(retrial, retrial_shrink(retrial, original, false));
    return finding.counterexample ? finding : whole;
}

static bool has_bug_in_names(Findings known) {
    for (size_t i = 0; i < known.count; i++)
        if (known.items[i].needs_names) return true;
    return false;
}

/* Each candidate that is silent costs its whole wait, so shrinking first takes a short one, and a
 * longer one only if that has led to a term that is merely slow. */
Finding inquiry_into_silence(const Inquiry *inquiry, const Question *question, Findings known,
                             double patience, double *slowest) {
    double timeout = inquiry->oracle->subject->timeout;
    Sample original = sample_copy(&(Sample){{question->program}, 1});
    Retrial retrial = quick_retrial(inquiry, MARK_HANG), patient = retrial;
    patient.patience = patience;
    for (int round = 0; round < 2; round++) {
        Finding finding = {.mark = MARK_HANG, .sample = retrial_shrink(retrial, original, false)};
        if (findings_explain(known, &finding) ||
            (has_bug_in_names(known) && retrial_needs_names(retrial, finding.sample.programs[0])))
            return finding;
        double began = clock_seconds();
        finding = retrial_confirm(patient, finding.sample);
        if (finding.counterexample) return finding;
        double took = clock_seconds() - began;
        *slowest = fmax(*slowest, took);
        if (took > timeout || retrial_is_over(&retrial)) break;

        Retrial whole = {inquiry->oracle, MARK_HANG, true, timeout, INFINITY, NULL};
        if (round == 0 && !retrial_recurs(&whole, original.programs, 1))
            return history_investigate(retrial, question);
        retrial.patience = fmin(timeout, fmax(10 * retrial.patience, 2 * took));
    }
    return (Finding){0};
}

Finding inquiry_polish(const Inquiry *inquiry, const Finding *finding) {
    bool is_cheap = finding->mark == MARK_WRONG && finding->sample.count == 1 &&
                    !finding->counterexample->replayed &&
                    subject_keeps_running(inquiry->oracle->subject);
    if (!is_cheap) return (Finding){0};
    Retrial retrial = quick_retrial(inquiry, finding->mark);
    Sample sample = retrial_shrink(retrial, finding->sample, true);
    if (sample_size(&sample) == sample_size(&finding->sample)) return (Finding){0};
    Finding smaller = retrial_confirm(retrial, sample);
    if (smaller.counterexample) inherit_origin(smaller.counterexample, finding->counterexample);
    return smaller;
}

const Term *inquiry_shrink_unknown(const Inquiry *inquiry, Sample sample) {
    sample = retrial_shrink(quick_retrial(inquiry, MARK_UNKNOWN), sample, false);
    return language_fit(&inquiry->oracle->language, sample.programs[0].term);
}

Finding inquiry_replay(const Oracle *oracle, const Counterexample *saved, const char **error) {
    Finding finding = {.mark = MARK_UNKNOWN, .sample = {.count = saved->inputs.count}};
    Sample *sample = &finding.sample;
    if (sample->count == 0) *error = "it holds no term";
    for (size_t i = 0; i < sample->count; i++)
        if (!reader_one("the saved term", saved->inputs.items[i], oracle->language.spec.dialect,
                        &sample->programs[i], error))
            return finding;
    if (sample->count == 0) return finding;

    Oracle as_saved = *oracle;
    /* The fault may rest on a name that the program made up, and was seen to read. */
    as_saved.language.names = name_class_new(NULL, (NameSet){0});
    if (saved->fuel > oracle->fuel) as_saved.fuel = saved->fuel;
    Retrial retrial = {.oracle = &as_saved,
                       .fresh = sample->count > 1,
                       .patience = subject_patience(oracle->subject, PATIENCE_LONG)};
    Question last;
    if (oracle_pose(&as_saved, sample->programs[sample->count - 1], &last) == CASE_HOLDS &&
        last.expected.kind == OUTCOME_DIVERGES)
        retrial.patience = oracle->subject->timeout;
    finding.mark = retrial_ask(&retrial, sample->programs, sample->count, &last).mark;
    if (finding.mark >= MARK_RIGHT) return finding;
    finding = finding_of(&as_saved, finding.sample, &last);
    finding.needs_names = finding.sample.count == 1 && retrial_needs_names(retrial, last.program);
    inherit_origin(finding.counterexample, saved);
    finding.counterexample->file = saved->file;
    return finding;
}
