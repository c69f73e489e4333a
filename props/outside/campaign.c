#include "props/outside/campaign.h"

#include "generators/stress.h"
#include "props/interrupt.h"
#include "props/outside/finding.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <math.h>
#include <unistd.h>

enum {
    CASES_WITH_A_PROCESS_EACH = 2000,
    CASES_AFTER_A_FINDING = 1000, /* at least; they may show another bug, or a smaller term */
    DRAWS_A_CASE = 30,
    SHRINK_SECONDS = 120,
    MOST_LEARNED_NAMES = 12,
};

/* For each kind of fault: how many are shrunk, and how many end the run, since each of them costs
 * a new process or a time-out. */
static const struct {
    uint64_t shrunk, borne;
} limits[MARK_FAULTS] = {
    [MARK_WRONG] = {8, UINT64_MAX},
    [MARK_CRASH] = {2, 20},
    [MARK_HANG] = {1, 8},
    [MARK_UNREADABLE] = {2, 200},
};

typedef struct {
    Campaign *campaign;
    Report *report;
    PropertyResult *result;
    VEC(Finding) findings;
    uint64_t first, next, end; /* indices of cases */
    uint64_t faults[MARK_FAULTS];
    uint64_t waits; /* for divergent terms, each to its time-out */
    Names learned;  /* that the program made up in its answers */
    double began, deadline, shown, shrinking;
} Progress;

/* Which cases there are. */

/* The place of a case in the list of all terms by size: the smallest go first, and the list then
 * goes on in ever fewer cases. False for a random case. */
static bool listed_place(uint64_t index, uint64_t *place) {
    enum { ALL_BEFORE = 48, OFTEN_BEFORE = 4048, OFTEN = 4, SELDOM = 16 };
    if (index < ALL_BEFORE)
        *place = index;
    else if (index < OFTEN_BEFORE)
        *place = ALL_BEFORE + (index - ALL_BEFORE) / OFTEN;
    else
        *place = ALL_BEFORE + (OFTEN_BEFORE - ALL_BEFORE) / OFTEN + (index - OFTEN_BEFORE) / SELDOM;
    return index < ALL_BEFORE || index % (index < OFTEN_BEFORE ? OFTEN : SELDOM) == 0;
}

static CaseResult pose(const Progress *progress, Program program, Question *question) {
    enum { FREE_WAITS = 60, CASES_A_WAIT = 50 };
    const Subject *subject = &progress->campaign->subject;
    Oracle oracle = progress->campaign->oracle;
    /* A program that can only show divergence by running on is not kept waiting on too often. */
    if (progress->waits > FREE_WAITS + progress->result->tally.cases / CASES_A_WAIT)
        oracle.divergent = false;
    CaseResult posed = oracle_pose(&oracle, program, question);
    bool silence_is_likely =
        question->expected.kind == OUTCOME_DIVERGES || progress->faults[MARK_HANG] > 0;
    question->patience = silence_is_likely ? subject_short_patience(subject) : subject->timeout;
    return posed;
}

typedef struct {
    const Progress *progress;
    uint64_t index;
    Choices choices;
    Question question;
    CaseResult posed;
    unsigned draws;
} Case;

static void draw_once(void *data) {
    Case *drawn = data;
    const Progress *progress = drawn->progress;
    TermSpec spec = progress->campaign->oracle.spec;
    spec.size = progress->report->size;
    uint64_t place = drawn->index;
    Program program;
    if (!progress->report->exhaustive && (drawn->draws > 0 || !listed_place(drawn->index, &place)))
        program = stress_term(&drawn->choices, &spec, progress->learned);
    else if (!enumerate(&spec, place, &program))
        return;
    drawn->posed = pose(progress, program, &drawn->question);
}

/* A term that may not be sent is drawn again, so that nearly every case asks something. */
static Case draw_case(const Progress *progress, uint64_t index) {
    const char *name = progress->result->name;
    uint64_t seed = hash_combine(progress->report->seed, hash_bytes(name, strlen(name)));
    Case drawn = {progress, index, choices_from_seed(hash_combine(seed, index)),
                  .posed = CASE_DISCARDED};
    unsigned most = progress->report->exhaustive ? 1 : DRAWS_A_CASE;
    for (; drawn.draws < most && drawn.posed != CASE_HOLDS; drawn.draws++)
        escape_catch(draw_once, &drawn);
    return drawn;
}

/* What comes of them. */

/* Fresh names that meet a term's own are a classic bug, so later terms use the program's. */
static void learn_names(Progress *progress, const Term *answer, NameSet *seen) {
    stack_check();
    Name name = term_binds(answer);
    if (name && !names_have(*seen, name) && progress->learned.count < MOST_LEARNED_NAMES) {
        *seen = names_add(*seen, name);
        if (stress_may_use(name)) VEC_PUSH(&progress->learned, name);
    }
    for (size_t i = 0; i < term_arity(answer); i++) learn_names(progress, answer->child[i], seen);
}

static void learn_from(Progress *progress, const Question *question, const Term *answer) {
    if (!answer || !term_contains(answer, TERM_LAM) ||
        progress->learned.count == MOST_LEARNED_NAMES ||
        progress->campaign->subject.notation->nameless)
        return;
    NameSet seen = term_all_names(question->program.term);
    for (size_t i = 0; i < progress->learned.count; i++)
        seen = names_add(seen, progress->learned.items[i]);
    Region mark = region_suspend();
    learn_names(progress, answer, &seen);
    region_close(mark);
}

/* Keeps the findings in order of size, without those that the new one explains. */
static void add_finding(Progress *progress, Finding finding) {
    size_t kept = 0;
    for (size_t i = 0; i < progress->findings.count; i++) {
        Finding old = progress->findings.items[i];
        if (finding_explains(&old, &finding)) return;
    }
    for (size_t i = 0; i < progress->findings.count; i++) {
        Finding old = progress->findings.items[i];
        if (!finding_explains(&finding, &old))
            progress->findings.items[kept++] = old;
        else if (old.counterexample->file && !old.counterexample->replayed)
            unlink(old.counterexample->file);
    }
    progress->findings.count = kept;
    VEC_PUSH(&progress->findings, finding);
    for (Finding *at = &progress->findings.items[kept];
         kept-- > 0 && sample_size(&at[-1].sample) > sample_size(&finding.sample); at--) {
        *at = at[-1];
        at[-1] = finding;
    }
    const RunnerOptions *options = &progress->campaign->options;
    if (options->on_counterexample && !finding.counterexample->replayed)
        options->on_counterexample(options->data, finding.counterexample);
}

static Inquiry inquiry_from_now(const Progress *progress) {
    enum { OVERTIME = 5 };
    return (Inquiry){&progress->campaign->oracle, &progress->campaign->subject,
                     fmin(clock_seconds() + SHRINK_SECONDS, progress->deadline + OVERTIME)};
}

/* Once there is something to show, more of the same is worth only a little time. */
static bool is_worth_shrinking(const Progress *progress, Mark mark) {
    enum { SECONDS_FOR_MORE = 3 };
    uint64_t factor = progress->campaign->keep_going ? 10 : 1;
    return progress->faults[mark] == 0 || (progress->faults[mark] < factor * limits[mark].shrunk &&
                                           progress->shrinking < SECONDS_FOR_MORE * (double)factor);
}

/* False if the fault does not stand. */
static bool investigate(Progress *progress, const Case *faulty, Strings history) {
    Region mark = region_suspend();
    double began = clock_seconds();
    Inquiry inquiry = inquiry_from_now(progress);
    Finding finding = finding_investigate(&inquiry, &faulty->question, history,
                                          progress->findings.items, progress->findings.count);
    if (finding.counterexample) {
        finding.counterexample->seed = progress->report->seed;
        finding.counterexample->index = faulty->index;
        VEC_PUSH(&finding.counterexample->original, term_show(faulty->question.program.term));
        add_finding(progress, finding);
    }
    progress->shrinking += clock_seconds() - began;
    region_close(mark);
    return finding.sample.count > 0;
}

static void end_by(Progress *progress, uint64_t end) {
    if (end < progress->end) progress->end = end;
}

static Mark note_fault(Progress *progress, const Case *faulty, Mark mark, Strings history) {
    if (is_worth_shrinking(progress, mark) && !investigate(progress, faulty, history))
        return MARK_UNKNOWN;
    progress->faults[mark]++;
    if (progress->campaign->keep_going) return mark;
    uint64_t done = faulty->index - progress->first;
    end_by(progress, faulty->index + (done > CASES_AFTER_A_FINDING ? done : CASES_AFTER_A_FINDING));
    if (progress->faults[mark] >= limits[mark].borne) end_by(progress, faulty->index);
    return mark;
}

static void count_answered(Progress *progress, const Case *answered, Strings history) {
    const Question *question = &answered->question;
    if (question->reply.kind == REPLY_NONE) return;
    Marking marking = oracle_mark(&progress->campaign->subject, question);
    if (marking.mark < MARK_RIGHT)
        marking.mark = note_fault(progress, answered, marking.mark, history);
    if (marking.mark == MARK_RIGHT) learn_from(progress, question, marking.answer);
    progress->waits +=
        question->expected.kind == OUTCOME_DIVERGES && question->reply.kind != REPLY_LINE;

    Tally *tally = &progress->result->tally;
    tally->cases++;
    ++*(marking.mark == MARK_UNKNOWN ? &tally->undecided : &tally->decided);
    tally->outcomes[marking.mark == MARK_UNKNOWN ? OUTCOME_UNKNOWN : question->expected.kind]++;
    tally_terms(tally, question->program.term->size, question->program.term->kinds);
}

static bool is_cut_short(const Progress *progress) {
    return interrupt_requested() || progress->campaign->subject.trouble ||
           clock_seconds() > progress->deadline;
}

static void run_batch(Progress *progress, size_t most) {
    Subject *subject = &progress->campaign->subject;
    Tally *tally = &progress->result->tally;
    Case *cases = NEW_ARRAY(Case, most);
    Question *questions = NEW_ARRAY(Question, most);
    size_t count = 0;
    for (size_t drawn = 0; drawn < most && progress->next < progress->end; drawn++) {
        cases[count] = draw_case(progress, progress->next++);
        CaseResult posed = cases[count].posed;
        questions[count] = cases[count].question;
        count += posed == CASE_HOLDS;
        tally->cases += posed != CASE_HOLDS;
        tally->discarded += posed == CASE_DISCARDED;
        tally->undecided += posed == CASE_UNDECIDED;
        /* A divergent term ends the program that it is in. */
        if (posed == CASE_HOLDS && questions[count - 1].expected.kind == OUTCOME_DIVERGES) break;
    }
    for (size_t done = 0; done < count && cases[done].index < progress->end;) {
        size_t asked = subject_ask(subject, questions + done, count - done);
        Strings history = subject->history;
        for (size_t left = asked; left-- > 0; done++) {
            cases[done].question = questions[done];
            count_answered(progress, &cases[done],
                           (Strings){history.items, history.count - left, history.capacity});
        }
        if (is_cut_short(progress)) break;
    }
}

static void replay_saved(Progress *progress) {
    Campaign *campaign = progress->campaign;
    for (size_t i = 0; i < campaign->saved.count; i++) {
        const char *error = NULL;
        Inquiry inquiry = inquiry_from_now(progress);
        Finding finding = finding_replay(&inquiry, campaign->saved.items[i], &error);
        if (error)
            VEC_PUSH(&campaign->complaints,
                     text_format("%s: %s", campaign->saved.items[i]->file, error));
        if (!finding.counterexample) continue;
        finding.counterexample->replayed = true;
        add_finding(progress, finding);
    }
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

void campaign_run(Campaign *campaign, Report *report) {
    const Semantics *semantics = campaign->oracle.semantics;
    PropertyResult *result =
        NEW(PropertyResult, .name = finding_property(semantics), .source = semantics->source,
            .statement = text_format("the program agrees with %s", semantics->name));
    VEC_PUSH(&report->properties, result);
    uint64_t cases = cases_wanted(campaign);
    Progress progress = {.campaign = campaign,
                         .report = report,
                         .result = result,
                         .first = runner_shard_boundary(cases, report->shard - 1, report->shards),
                         .end = runner_shard_boundary(cases, report->shard, report->shards),
                         .began = clock_seconds()};
    progress.next = progress.first;
    progress.deadline =
        campaign->options.seconds > 0 ? progress.began + campaign->options.seconds : INFINITY;

    replay_saved(&progress);
    while (progress.next < progress.end && !is_cut_short(&progress)) {
        Region mark = region_open();
        run_batch(&progress, subject_batch(&campaign->subject));
        show_progress(&progress);
        region_close(mark);
    }
    subject_close(&campaign->subject);

    for (size_t i = 0; i < progress.findings.count; i++)
        VEC_PUSH(&result->counterexamples, progress.findings.items[i].counterexample);
    result->verdict = verdict_of(result);
    result->seconds = clock_seconds() - progress.began;
    report->interrupted = interrupt_requested();
}
