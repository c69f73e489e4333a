#include "outside/campaign.h"

#include "engine/interrupt.h"
#include "outside/agenda.h"
#include "outside/inquiry.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

enum {
    CASES_WITH_A_PROCESS_EACH = 2000,
    CASES_AFTER_A_FAULT = 1500, /* at least; they may show another bug, or a smaller term */
    SECONDS_FOR_THE_FIRST = 120,
    SECONDS_FOR_MORE = 2, /* once there is something to show */
    SECONDS_OVERTIME = 5, /* past --time, to finish shrinking */
    MOST_POLISHED = 3,
    KEEP_GOING_FACTOR = 10,
};

/* For each kind of fault: how many are shrunk, and how many end the run, since each of them may
 * cost a new process or a time-out. */
static const struct {
    uint64_t shrunk, borne;
} limits[MARK_FAULTS] = {
    [MARK_WRONG] = {16, UINT64_MAX},
    [MARK_CRASH] = {3, 20},
    [MARK_HANG] = {1, 8},
    [MARK_UNREADABLE] = {3, 200},
};

typedef struct {
    Campaign *campaign;
    Report *report;
    PropertyResult *result;
    Agenda agenda;
    Findings findings;         /* smallest first */
    uint64_t first, next, end; /* indices of cases */
    uint64_t faults[MARK_FAULTS];
    uint64_t given_up; /* terms with a result, to which the answer was <unknown> */
    Sample least_given_up;
    bool counting; /* as in every run, cases count up to the first that fails */
    double began, deadline, shown, shrinking;
    double second_look_ends; /* on a clock that stands still during shrinking */
} Progress;

static void drop_finding(Findings *findings, size_t index) {
    const Counterexample *dropped = findings->items[index].counterexample;
    if (dropped->file && !dropped->replayed) unlink(dropped->file);
    for (findings->count--; index < findings->count; index++)
        findings->items[index] = findings->items[index + 1];
}

static void add_finding(Progress *progress, Finding finding) {
    Findings *findings = &progress->findings;
    if (findings_explain(*findings, &finding)) return;
    for (size_t i = findings->count; i-- > 0;)
        if (findings_explain((Findings){&finding, 1, 1}, &findings->items[i]))
            drop_finding(findings, i);
    size_t place = findings->count, size = sample_size(&finding.sample);
    VEC_PUSH(findings, finding);
    for (; place > 0 && sample_size(&findings->items[place - 1].sample) > size; place--)
        findings->items[place] = findings->items[place - 1];
    findings->items[place] = finding;

    const RunnerOptions *options = &progress->campaign->options;
    if (options->on_counterexample && !finding.counterexample->replayed)
        options->on_counterexample(options->data, finding.counterexample);
}

static Inquiry inquiry_for(const Progress *progress, double seconds) {
    return (Inquiry){&progress->campaign->oracle, &progress->campaign->subject,
                     fmin(clock_seconds() + seconds, progress->deadline + SECONDS_OVERTIME)};
}

static bool is_worth_shrinking(const Progress *progress, Mark mark) {
    uint64_t factor = progress->campaign->keep_going ? KEEP_GOING_FACTOR : 1;
    return progress->faults[mark] == 0 || (progress->faults[mark] < factor * limits[mark].shrunk &&
                                           progress->shrinking < SECONDS_FOR_MORE * (double)factor);
}

/* False if the fault does not stand. */
static bool investigate(Progress *progress, const Question *question, uint64_t index,
                        Strings history) {
    enum { RESTARTS_FOR_MORE = 100 };
    Region mark = region_suspend();
    double began = clock_seconds();
    double for_more =
        SECONDS_FOR_MORE + RESTARTS_FOR_MORE * progress->campaign->subject.seconds_to_start;
    Inquiry inquiry = inquiry_for(
        progress, fmin(SECONDS_FOR_THE_FIRST, progress->findings.count ? for_more : INFINITY));
    Finding finding = inquiry_investigate(&inquiry, question, history, progress->findings);
    if (finding.counterexample) {
        finding.counterexample->seed = progress->report->seed;
        finding.counterexample->index = index;
        VEC_PUSH(&finding.counterexample->original, term_show(question->program.term));
        add_finding(progress, finding);
    }
    progress->shrinking += clock_seconds() - began;
    region_close(mark);
    return finding.sample.count > 0;
}

static void note_fault(Progress *progress, uint64_t index, Mark mark) {
    progress->faults[mark]++;
    progress->agenda.hang_is_known |= mark == MARK_HANG;
    if (progress->campaign->keep_going) return;
    if (progress->counting)
        progress->second_look_ends = clock_seconds() - progress->shrinking + SECONDS_FOR_MORE +
                                     progress->campaign->subject.timeout;
    progress->counting = false;
    progress->agenda.size_to_beat = sample_size(&progress->findings.items[0].sample);
    uint64_t done = index - progress->first;
    uint64_t more = done > CASES_AFTER_A_FAULT ? done : CASES_AFTER_A_FAULT;
    bool is_costly = !subject_keeps_running(&progress->campaign->subject);
    if (progress->faults[mark] >= limits[mark].borne) more = 0;
    if (is_costly) more /= PROPERTY_DEFAULT_CASES / CASES_WITH_A_PROCESS_EACH;
    if (index + more < progress->end) progress->end = index + more;
}

static void count_case(Progress *progress, uint64_t index, CaseResult result,
                       const Question *asked) {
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

static void note_given_up(Progress *progress, Program program) {
    if (progress->given_up++ == 0 || program.term->size < sample_size(&progress->least_given_up))
        progress->least_given_up = sample_copy(&(Sample){{program}, 1});
}

static void take_reply(Progress *progress, const Question *question, uint64_t index,
                       Strings history) {
    if (question->reply.kind == REPLY_NONE) return;
    Marking marking = oracle_mark(&progress->campaign->subject, question);
    agenda_heard(&progress->agenda, question, marking);
    if (oracle_is_given_up(question)) note_given_up(progress, question->program);
    CaseResult result = marking.mark == MARK_RIGHT     ? CASE_HOLDS
                        : marking.mark == MARK_UNKNOWN ? CASE_UNDECIDED
                                                       : CASE_FAILS;
    if (result == CASE_FAILS && is_worth_shrinking(progress, marking.mark) &&
        !investigate(progress, question, index, history))
        result = CASE_UNDECIDED;
    count_case(progress, index, result, question);
    if (result == CASE_FAILS) note_fault(progress, index, marking.mark);
}

static bool is_cut_short(const Progress *progress) {
    double now = clock_seconds();
    return interrupt_requested() || progress->campaign->subject.trouble ||
           now > progress->deadline ||
           (!progress->counting && now - progress->shrinking > progress->second_look_ends);
}

static void run_batch(Progress *progress) {
    Subject *subject = &progress->campaign->subject;
    size_t most = subject_batch(subject), count = 0;
    Question *questions = NEW_ARRAY(Question, most);
    uint64_t *indices = NEW_ARRAY(uint64_t, most);
    for (size_t drawn = 0; drawn < most && progress->next < progress->end; drawn++) {
        indices[count] = progress->next++;
        CaseResult posed = agenda_draw(&progress->agenda, indices[count], &questions[count]);
        if (posed != CASE_HOLDS)
            count_case(progress, indices[count], posed, NULL);
        else if (questions[count++].expected.kind == OUTCOME_DIVERGES)
            break; /* no term after it in one program would be reached */
    }
    for (size_t done = 0; done < count && indices[done] < progress->end;) {
        size_t asked = subject_ask(subject, questions + done, count - done);
        Strings history = subject->history;
        for (; asked-- > 0 && indices[done] < progress->end; done++)
            take_reply(progress, &questions[done], indices[done],
                       (Strings){history.items, history.count - asked, history.capacity});
        if (is_cut_short(progress)) break;
    }
}

static void replay_saved(Progress *progress) {
    Campaign *campaign = progress->campaign;
    for (size_t i = 0; i < campaign->saved.count; i++) {
        const char *error = NULL;
        Inquiry inquiry = inquiry_for(progress, 0);
        Finding finding = inquiry_replay(&inquiry, campaign->saved.items[i], &error);
        if (error)
            VEC_PUSH(&campaign->complaints,
                     text_format("%s: %s", campaign->saved.items[i]->file, error));
        if (!finding.counterexample) continue;
        finding.counterexample->replayed = true;
        add_finding(progress, finding);
    }
}

static void polish_findings(Progress *progress) {
    Findings smaller = {0};
    Inquiry inquiry = inquiry_for(progress, SECONDS_FOR_MORE);
    for (size_t i = 0, polished = 0; i < progress->findings.count && polished++ < MOST_POLISHED;) {
        Finding finding = inquiry_polish(&inquiry, &progress->findings.items[i]);
        if (finding.counterexample) {
            VEC_PUSH(&smaller, finding);
            drop_finding(&progress->findings, i);
        } else {
            i++;
        }
    }
    for (size_t i = 0; i < smaller.count; i++) add_finding(progress, smaller.items[i]);
}

/* A program that has fuel of its own answers <unknown> where a bug makes it loop. That is no
 * evidence, but its author can tell from a small term. */
static const char *remark_on_unknowns(const Progress *progress) {
    if (progress->given_up == 0 || progress->findings.count > 0) return NULL;
    Inquiry inquiry = inquiry_for(progress, SECONDS_FOR_MORE);
    Sample least = inquiry_shrink_unknown(&inquiry, progress->least_given_up);
    return text_format("the program answered <unknown> to %" PRIu64 " of the terms that %s decides."
                       " If it should finish this one, it has a bug:\n  %s",
                       progress->given_up, inquiry.oracle->semantics->name,
                       term_show(least.programs[0].term));
}

static void show_progress(Progress *progress) {
    const RunnerOptions *options = &progress->campaign->options;
    double now = clock_seconds();
    if (!options->on_progress || now < progress->shown + 0.2) return;
    progress->shown = now;
    double of_cases =
        (double)(progress->next - progress->first) / (double)(progress->end - progress->first);
    double of_time = (now - progress->began) / (progress->deadline - progress->began);
    options->on_progress(options->data, progress->report, fmin(1, fmax(of_cases, of_time)));
}

static uint64_t cases_wanted(const Campaign *campaign) {
    if (campaign->options.cases) return campaign->options.cases;
    if (campaign->options.seconds > 0) return RUNNER_ENDLESS;
    return subject_keeps_running(&campaign->subject) ? PROPERTY_DEFAULT_CASES
                                                     : CASES_WITH_A_PROCESS_EACH;
}

static Progress begin(Campaign *campaign, Report *report) {
    const Semantics *semantics = campaign->oracle.semantics;
    PropertyResult *result =
        NEW(PropertyResult, .name = finding_property(semantics), .source = semantics->source,
            .statement = text_format("the program agrees with %s", semantics->name));
    VEC_PUSH(&report->properties, result);
    uint64_t cases = cases_wanted(campaign);
    uint64_t first = runner_shard_boundary(cases, report->shard - 1, report->shards);
    double now = clock_seconds(), seconds = campaign->options.seconds;
    return (Progress){
        .campaign = campaign,
        .report = report,
        .result = result,
        .agenda = {.oracle = &campaign->oracle,
                   .subject = &campaign->subject,
                   .seed =
                       hash_combine(report->seed, hash_bytes(result->name, strlen(result->name))),
                   .size = report->size,
                   .exhaustive = report->exhaustive},
        .first = first,
        .next = first,
        .end = runner_shard_boundary(cases, report->shard, report->shards),
        .counting = true,
        .began = now,
        .deadline = seconds > 0 ? now + seconds : INFINITY,
    };
}

void campaign_run(Campaign *campaign, Report *report) {
    Progress progress = begin(campaign, report);
    replay_saved(&progress);
    while (progress.next < progress.end && !is_cut_short(&progress)) {
        Region mark = region_open();
        run_batch(&progress);
        show_progress(&progress);
        region_close(mark);
    }
    polish_findings(&progress);
    campaign->remark = remark_on_unknowns(&progress);
    subject_close(&campaign->subject);

    PropertyResult *result = progress.result;
    for (size_t i = 0; i < progress.findings.count; i++)
        VEC_PUSH(&result->counterexamples, progress.findings.items[i].counterexample);
    result->verdict = verdict_of(result);
    result->seconds = clock_seconds() - progress.began;
    report->interrupted = interrupt_requested();
}
