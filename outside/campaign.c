#include "outside/progress.h"

#include "engine/interrupt.h"
#include "outside/advice.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <inttypes.h>
#include <math.h>

enum {
    MOST_POLISHED = 3,
    SECONDS_BY_DEFAULT = 30, /* for a program with manners, or a slow one */
};

/* Of a run that was given neither --cases nor --time. */
static bool has_run_long_enough(const Progress *progress) {
    const Campaign *campaign = progress->campaign;
    const Subject *subject = campaign->oracle.subject;
    return !campaign->options.cases && campaign->options.seconds == 0 &&
           progress->report->shards == 1 && (subject->manners || progress->agenda.slowest > 0) &&
           clock_seconds() - progress->began - progress->shrinking > SECONDS_BY_DEFAULT;
}

static bool is_cut_short(const Progress *progress) {
    double now = clock_seconds();
    return interrupt_requested() || progress->campaign->oracle.subject->trouble ||
           now > progress->deadline || has_run_long_enough(progress) ||
           (!progress->counting && now - progress->shrinking > progress->second_look_ends);
}

static bool has_cases_left(const Progress *progress) {
    return progress->next < progress->end || (progress->counting && progress->silence.to_ask.count);
}

static uint64_t take_index(Progress *progress) {
    Indices *again = &progress->silence.to_ask;
    return progress->counting && again->count ? again->items[--again->count] : progress->next++;
}

/* The overtime is only for what has been found. */
static size_t ask_in_time(const Progress *progress, Question *questions, size_t count) {
    const Oracle *oracle = &progress->campaign->oracle;
    oracle->subject->deadline = progress->deadline;
    size_t asked = oracle_ask(oracle, questions, count);
    oracle->subject->deadline = progress->deadline + SECONDS_OVERTIME + 1;
    return asked;
}

static void run_batch(Progress *progress) {
    const Oracle *oracle = &progress->campaign->oracle;
    bool has_rounds = oracle->language.spec.dialect == DIALECT_LAMBDA;
    size_t most = subject_batch(oracle->subject), count = 0;
    Question *questions = NEW_ARRAY(Question, most);
    uint64_t *indices = NEW_ARRAY(uint64_t, most);
    if (has_rounds && progress->next % AGENDA_ROUND == 0) agenda_try_names(&progress->agenda);
    for (size_t drawn = 0; drawn < most && has_cases_left(progress); drawn++) {
        indices[count] = take_index(progress);
        CaseResult posed = agenda_draw(&progress->agenda, indices[count], &questions[count]);
        if (posed != CASE_HOLDS)
            progress_count(progress, indices[count], posed, NULL);
        else if (questions[count++].expected.kind == OUTCOME_DIVERGES && oracle->subject->target)
            break; /* no term after it in one program would be reached */
        if (has_rounds && progress->next % AGENDA_ROUND == 0) break;
    }
    for (size_t done = 0; done < count && indices[done] < progress->end;) {
        size_t asked = ask_in_time(progress, questions + done, count - done);
        for (; asked-- > 0 && indices[done] < progress->end; done++)
            progress_take_reply(progress, &questions[done], indices[done]);
        if (is_cut_short(progress)) break;
        for (size_t i = done; i < count && progress->agenda.hang_is_known; i++)
            questions[i].exchange.patience = subject_patience(oracle->subject, PATIENCE_LEAST);
    }
}

static void replay_saved(Progress *progress) {
    Campaign *campaign = progress->campaign;
    for (size_t i = 0; i < campaign->saved.count; i++) {
        const char *error = NULL;
        Finding finding = inquiry_replay(&campaign->oracle, campaign->saved.items[i], &error);
        if (error)
            VEC_PUSH(&campaign->complaints,
                     text_format("%s: %s", campaign->saved.items[i]->file, error));
        if (!finding.counterexample || !progress_is_set_up(progress)) continue;
        finding.counterexample->replayed = true;
        progress->faults[MARK_HANG] += finding.mark == MARK_HANG;
        progress_add_finding(progress, finding);
    }
}

static void polish_findings(Progress *progress) {
    Findings smaller = {0};
    agenda_try_names(&progress->agenda);
    Inquiry inquiry = progress_inquiry(progress, 2 * SECONDS_FOR_MORE);
    for (size_t i = 0; i < progress->findings.count && i < MOST_POLISHED; i++) {
        Finding finding = inquiry_polish(&inquiry, &progress->findings.items[i]);
        if (!finding.counterexample) continue;
        VEC_PUSH(&smaller, finding);
        findings_drop(&progress->findings, i--);
    }
    void (*on_news)(void *, const Counterexample *) = progress->campaign->on_news;
    progress->campaign->on_news = NULL;
    for (size_t i = 0; i < smaller.count; i++) progress_add_finding(progress, smaller.items[i]);
    progress->campaign->on_news = on_news;
}

/* A program that has fuel of its own gives up where a bug makes it loop. That is no evidence, but
 * its author can tell from a small term. */
static const char *remark_on_unknowns(const Progress *progress) {
    Inquiry inquiry = progress_inquiry(progress, SECONDS_FOR_MORE);
    const Term *least = inquiry_shrink_unknown(&inquiry, progress->least_given_up);
    return text_format("the program %s %" PRIu64
                       " of the terms that %s decides. If it should finish "
                       "this one, it has a bug, which --must-finish makes a finding:\n  %s",
                       inquiry.oracle->subject->manners ? "gave up on" : "answered <unknown> to",
                       progress->given_up, inquiry.oracle->standard.name, term_show(least));
}

static void make_remarks(const Progress *progress) {
    Strings *remarks = &progress->campaign->remarks;
    const char *advice = advice_on_findings(&progress->campaign->oracle, progress->findings);
    if (advice) VEC_PUSH(remarks, advice);
    if (progress->past_limit > 0)
        VEC_PUSH(
            remarks,
            text_format(
                "large terms that reached a limit of the program's host are undecided (%" PRIu64
                "); it said `%s`",
                progress->past_limit, progress->limit));
    if (progress->findings.count > 0) return;
    if (progress->silence.unexplained > 0)
        VEC_PUSH(remarks,
                 text_format("terms that got no answer in time are undecided (%" PRIu64 "). "
                             "A longer --timeout or --time would tell whether it hangs",
                             progress->silence.unexplained));
    if (progress->given_up > 0) VEC_PUSH(remarks, remark_on_unknowns(progress));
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
    return subject_keeps_running(campaign->oracle.subject) ? PROPERTY_DEFAULT_CASES
                                                           : CASES_WITH_A_PROCESS_EACH;
}

static Progress begin(Campaign *campaign, Report *report) {
    const Standard *standard = &campaign->oracle.standard;
    PropertyResult *result =
        NEW(PropertyResult, .name = standard_property(standard),
            .source = standard->comparison <= SAME_HEAD ? standard->semantics->source : "",
            .statement = standard->claim);
    VEC_PUSH(&report->properties, result);
    uint64_t cases = cases_wanted(campaign);
    uint64_t first = runner_shard_boundary(cases, report->shard - 1, report->shards);
    double now = clock_seconds(), seconds = campaign->options.seconds;
    if (seconds > 0) campaign->oracle.subject->deadline = now + seconds + SECONDS_OVERTIME + 1;
    return (Progress){
        .campaign = campaign,
        .report = report,
        .result = result,
        .agenda = {.oracle = &campaign->oracle,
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

static void search(Progress *progress) {
    const Silence *silence = &progress->silence;
    while (has_cases_left(progress) && !is_cut_short(progress)) {
        Region mark = region_open();
        run_batch(progress);
        show_progress(progress);
        region_close(mark);
        bool is_due = clock_seconds() > silence->due || !has_cases_left(progress);
        if (progress->counting && is_due) progress_settle_silence(progress);
    }
}

void campaign_run(Campaign *campaign, Report *report) {
    Progress progress = begin(campaign, report);
    replay_saved(&progress);
    search(&progress);
    polish_findings(&progress);
    progress_settle_silence(&progress);
    make_remarks(&progress);
    subject_close(campaign->oracle.subject);

    PropertyResult *result = progress.result;
    for (size_t i = 0; i < progress.findings.count; i++)
        VEC_PUSH(&result->counterexamples, progress.findings.items[i].counterexample);
    result->verdict = verdict_of(result);
    result->seconds = clock_seconds() - progress.began;
    report->interrupted = interrupt_requested();
}
