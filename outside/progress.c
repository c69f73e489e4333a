#include "outside/progress.h"

#include "engine/interrupt.h"
#include "outside/advice.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <math.h>

enum {
    CASES_AFTER_A_FAULT = 1500, /* at least; they may show another bug, or a smaller term */
    SECONDS_FOR_THE_FIRST = 120,
    SECONDS_FOR_A_HANG = 20,
    MOST_INQUIRIES_INTO_SILENCE = 3,
    KEEP_GOING_FACTOR = 10,
};

/* For each kind of fault: how many are shrunk, and how many end the run, since each of them may
 * cost a new process or a time-out. */
static const struct {
    uint64_t shrunk, borne;
} limits[MARK_FAULTS] = {
    [MARK_WRONG] = {16, UINT64_MAX}, [MARK_CRASH] = {3, 20},  [MARK_HANG] = {1, 8},
    [MARK_UNREADABLE] = {3, 200},    [MARK_GAVE_UP] = {1, 8},
};

Inquiry progress_inquiry(const Progress *progress, double seconds) {
    Names suspects = progress->agenda.suspects;
    return (Inquiry){&progress->campaign->oracle,
                     fmin(clock_seconds() + seconds, progress->deadline + SECONDS_OVERTIME / 2.0),
                     suspects.count ? suspects.items[0] : NULL};
}

void progress_add_finding(Progress *progress, Finding finding) {
    const Campaign *campaign = progress->campaign;
    size_t before = progress->findings.count;
    if (!findings_add(&progress->findings, finding) || finding.counterexample->replayed) return;
    if (campaign->options.on_counterexample)
        campaign->options.on_counterexample(campaign->options.data, finding.counterexample);
    if (campaign->on_news && progress->findings.count > before)
        campaign->on_news(campaign->options.data, finding.counterexample);
}

bool progress_is_set_up(Progress *progress) {
    const Oracle *oracle = &progress->campaign->oracle;
    if (!progress->is_set_up)
        progress->is_set_up = oracle->subject->target || advice_check_set_up(oracle);
    return progress->is_set_up;
}

static bool is_worth_shrinking(const Progress *progress, Mark mark) {
    uint64_t factor = progress->campaign->keep_going ? KEEP_GOING_FACTOR : 1;
    return progress->faults[mark] == 0 || (progress->faults[mark] < factor * limits[mark].shrunk &&
                                           progress->shrinking < SECONDS_FOR_MORE * (double)factor);
}

/* False if the fault does not stand. */
static bool take_finding(Progress *progress, Finding finding, const Question *question,
                         uint64_t index) {
    if (finding.counterexample) {
        finding.counterexample->seed = progress->report->seed;
        finding.counterexample->index = index;
        VEC_PUSH(&finding.counterexample->original, term_show(question->program.term));
        progress_add_finding(progress, finding);
    }
    return finding.sample.count > 0;
}

static bool investigate(Progress *progress, const Question *question, uint64_t index) {
    enum { RESTARTS_FOR_MORE = 100 };
    Region mark = region_suspend();
    double began = clock_seconds();
    double for_more =
        SECONDS_FOR_MORE + RESTARTS_FOR_MORE * progress->campaign->oracle.subject->seconds_to_start;
    Inquiry inquiry = progress_inquiry(
        progress, fmin(SECONDS_FOR_THE_FIRST, progress->findings.count ? for_more : INFINITY));
    bool stands = take_finding(
        progress, inquiry_investigate(&inquiry, question, progress->findings), question, index);
    progress->shrinking += clock_seconds() - began;
    region_close(mark);
    return stands;
}

static void note_fault(Progress *progress, uint64_t index, Mark mark) {
    const Campaign *campaign = progress->campaign;
    progress->faults[mark]++;
    if (campaign->keep_going) return;
    if (progress->counting)
        progress->second_look_ends = clock_seconds() - progress->shrinking + SECONDS_FOR_MORE +
                                     campaign->oracle.subject->timeout;
    progress->counting = false;
    progress->agenda.size_to_beat = sample_size(&progress->findings.items[0].sample);
    uint64_t done = index - progress->first;
    uint64_t more = done > CASES_AFTER_A_FAULT ? done : CASES_AFTER_A_FAULT;
    /* The search went on while a hang waited. */
    if (progress->faults[mark] >= limits[mark].borne || mark == MARK_HANG ||
        campaign->options.fail_fast)
        more = 0;
    if (!subject_keeps_running(campaign->oracle.subject))
        more /= PROPERTY_DEFAULT_CASES / CASES_WITH_A_PROCESS_EACH;
    if (index + more < progress->end) progress->end = index + more;
}

void progress_count(Progress *progress, uint64_t index, CaseResult result, const Question *asked) {
    Tally *tally = &progress->result->tally;
    const RunnerOptions *options = &progress->campaign->options;
    if (!progress->counting) return;
    if (options->on_case) {
        Trial trial = {.property = &(Property){.name = progress->result->name}, .index = index};
        if (asked) trial.sample = (Sample){{asked->program}, 1};
        options->on_case(options->data, &trial, result);
    }
    tally->cases++;
    tally->decided += result == CASE_HOLDS || result == CASE_FAILS;
    tally->discarded += result == CASE_DISCARDED;
    tally->undecided += result == CASE_UNDECIDED;
    if (!asked) return;
    tally->outcomes[result == CASE_UNDECIDED ? OUTCOME_UNKNOWN : asked->expected.kind]++;
    tally_terms(tally, asked->program.term->size, asked->program.term->kinds);
}

static void note_no_evidence(Progress *progress, Program program, Marking marking) {
    if (marking.limit) {
        progress->past_limit++;
        progress->limit = marking.limit;
    }
    if (marking.given_up &&
        (progress->given_up++ == 0 || program.term->size < sample_size(&progress->least_given_up)))
        progress->least_given_up = sample_copy(&(Sample){{program}, 1});
}

static void note_silence(Progress *progress, const Question *question, uint64_t index) {
    Silence *silence = &progress->silence;
    progress->agenda.hang_is_known |= index >= silence->settled;
    if (progress->faults[MARK_HANG] > 0 || silence->inquiries == MOST_INQUIRIES_INTO_SILENCE ||
        index < silence->settled) {
        silence->unexplained++;
        progress_count(progress, index, CASE_UNDECIDED, question);
        return;
    }
    Region mark = region_suspend();
    if (silence->cases.count == 0) {
        Program program = sample_copy(&(Sample){{question->program}, 1}).programs[0];
        oracle_pose(&progress->campaign->oracle, program, &silence->first);
        silence->first.exchange.history = question->exchange.history;
        silence->first.exchange.reply =
            (Reply){REPLY_SILENCE, text_format("%s", question->exchange.reply.text), "", NULL};
        silence->due = clock_seconds() + SECONDS_FOR_MORE / 2.0;
    }
    VEC_PUSH(&silence->cases, index);
    region_close(mark);
}

void progress_take_reply(Progress *progress, const Question *question, uint64_t index) {
    if (question->exchange.reply.kind == REPLY_NONE) return;
    Marking marking = marking_of(&progress->campaign->oracle, question);
    agenda_heard(&progress->agenda, question, marking);
    progress->is_set_up |= marking.mark == MARK_RIGHT;
    if (marking.mark == MARK_HANG) {
        note_silence(progress, question, index);
        return;
    }
    if (marking.mark == MARK_UNKNOWN) note_no_evidence(progress, question->program, marking);
    CaseResult result = marking.mark == MARK_RIGHT     ? CASE_HOLDS
                        : marking.mark == MARK_UNKNOWN ? CASE_UNDECIDED
                                                       : CASE_FAILS;
    if (result == CASE_FAILS && !progress_is_set_up(progress)) return;
    if (result == CASE_FAILS && is_worth_shrinking(progress, marking.mark) &&
        !investigate(progress, question, index))
        result = CASE_UNDECIDED;
    progress_count(progress, index, result, question);
    if (result == CASE_FAILS) note_fault(progress, index, marking.mark);
}

/* Under --time a hang gets what is left, but no less than three time-outs; 0 if that is too much.
 */
static double patience_for_a_hang(const Progress *progress, double shrinking) {
    const Subject *subject = progress->campaign->oracle.subject;
    double left = progress->deadline - clock_seconds() - shrinking, least = 3 * subject->timeout;
    if (least > left + SECONDS_OVERTIME) return 0;
    return fmin(subject_patience(subject, PATIENCE_LONG), fmax(left, least));
}

void progress_settle_silence(Progress *progress) {
    Silence *silence = &progress->silence;
    if (silence->cases.count == 0) return;
    Region mark = region_suspend();
    double began = clock_seconds(), left = fmax(0, progress->deadline - began);
    double shrinking =
        fmin(progress->findings.count ? SECONDS_FOR_A_HANG / 2 : SECONDS_FOR_A_HANG, left / 3);
    double patience = patience_for_a_hang(progress, shrinking);
    Inquiry inquiry = progress_inquiry(progress, shrinking);
    Finding finding = {0};
    if (patience > 0 && !interrupt_requested())
        finding = inquiry_into_silence(&inquiry, &silence->first, progress->findings, patience,
                                       &progress->agenda.slowest);
    if (finding.counterexample && !progress_is_set_up(progress)) finding = (Finding){0};
    uint64_t index = silence->cases.items[0];
    silence->inquiries = patience > 0 ? silence->inquiries + 1 : MOST_INQUIRIES_INTO_SILENCE;
    if (take_finding(progress, finding, &silence->first, index)) {
        progress_count(progress, index, CASE_FAILS, &silence->first);
        note_fault(progress, index, MARK_HANG);
    } else {
        silence->settled = progress->next;
        progress->agenda.hang_is_known = false;
        silence->unexplained += patience == 0;
        for (size_t i = silence->cases.count; i-- > 0;)
            VEC_PUSH(&silence->to_ask, silence->cases.items[i]);
    }
    silence->cases.count = 0;
    progress->shrinking += clock_seconds() - began;
    region_close(mark);
}
