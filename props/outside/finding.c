#include "props/outside/finding.h"

#include "props/interrupt.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"

#include <math.h>

const char *finding_property(const Semantics *semantics) {
    return text_format("test/%s", semantics->name);
}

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

static Sample shrunk(Retrial retrial, Sample sample) {
    ShrinkSpec spec = {.still_fails = still_fails,
                       .data = &retrial,
                       .open = retrial.inquiry->oracle->spec.open,
                       .thorough =
                           !retrial.fresh && subject_keeps_running(retrial.inquiry->subject),
                       .should_stop = interrupt_requested};
    return shrink(sample, &spec);
}

static void note_errors(Counterexample *found, const char *errors) {
    enum { LAST_LINES = 6 };
    Strings lines = {0};
    for (const char *at = errors; *(at += strspn(at, "\n")); at += strcspn(at, "\n"))
        VEC_PUSH(&lines, text_format("stderr: %.*s", (int)strcspn(at, "\n"), at));
    for (size_t i = lines.count > LAST_LINES ? lines.count - LAST_LINES : 0; i < lines.count; i++)
        VEC_PUSH(&found->notes, lines.items[i]);
}

static const char *show_reply(Reply reply) {
    enum { LONGEST_SHOWN = 20000 };
    if (reply.kind == REPLY_CRASH) return text_format("no answer: it ended with %s", reply.text);
    if (strlen(reply.text) > LONGEST_SHOWN) return text_format("%.*s…", LONGEST_SHOWN, reply.text);
    return *reply.text ? text_format("%s", reply.text) : "an empty line";
}

static void explain(const Inquiry *inquiry, const Question *question, Counterexample *found) {
    const Subject *subject = inquiry->subject;
    Marking marking = oracle_mark(subject, question);
    const char *term = term_show(question->program.term);
    const char *sent = subject_spelling(subject, question->program);
    VEC_PUSH(&found->observations, (Observation){.label = inquiry->oracle->semantics->name,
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

static Finding finding_of(const Inquiry *inquiry, Sample sample, const Question *question) {
    Mark mark = oracle_mark(inquiry->subject, question).mark;
    Counterexample *found =
        NEW(Counterexample, .property = finding_property(inquiry->oracle->semantics),
            .dialect = dialect_name(question->program.dialect), .kind = mark_name(mark),
            .type = question->program.type ? type_show(question->program.type) : NULL,
            .fuel = inquiry->oracle->fuel);
    for (size_t i = 0; i < sample.count; i++) {
        const Term *term = sample.programs[i].term;
        VEC_PUSH(&found->terms, term_show(term));
        if (term->size > found->size) found->size = term->size;
    }
    found->inputs = found->terms;
    explain(inquiry, question, found);
    return (Finding){mark, sample, found};
}

/* In a new process, with the whole time-out. */
static Finding confirmed(const Inquiry *inquiry, Sample sample, Mark mark) {
    Retrial retrial = {inquiry, mark, true, inquiry->subject->timeout};
    Question last;
    if (retry(&retrial, sample.programs, sample.count, &last) != mark) return (Finding){0};
    return finding_of(inquiry, sample, &last);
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
    return finding_of(retrial->inquiry, (Sample){{program}, 1}, &question);
}

/* The term alone does not bring the fault back, so the program keeps something between terms. */
static Finding investigate_history(const Retrial *retrial, const Question *question,
                                   Strings history) {
    const Inquiry *inquiry = retrial->inquiry;
    Programs needed = needed_history(retrial, history);
    Finding finding = needed.count > 1 ? surplus_line(retrial, needed.items[0]) : (Finding){0};
    if (!finding.counterexample && needed.count > 0 && needed.count <= SAMPLE_MAX_TERMS) {
        Sample sample = {.count = needed.count};
        memcpy(sample.programs, needed.items, needed.count * sizeof(Program));
        finding = confirmed(inquiry, shrunk(*retrial, sample), retrial->mark);
    }
    bool merely_slow = retrial->mark == MARK_HANG && needed.count == 0 && !interrupt_requested();
    if (finding.counterexample || merely_slow) return finding;

    finding = finding_of(inquiry, (Sample){{question->program}, 1}, question);
    const char *note = "it did not do so again: its answers are not a function of the terms";
    if (is_over(inquiry)) note = "the run ended before this was shrunk";
    if (needed.count > 0)
        note = text_format("it does so only once the same process has had %zu other terms",
                           needed.count - 1);
    VEC_PUSH(&finding.counterexample->notes, note);
    return finding;
}

Finding finding_investigate(const Inquiry *inquiry, const Question *question, Strings history,
                            const Finding *known, size_t known_count) {
    Subject *subject = inquiry->subject;
    Sample original = {{question->program}, 1};
    Retrial retrial = {inquiry, oracle_mark(subject, question).mark, false,
                       subject_short_patience(subject)};
    /* Where a hang is not the aim it is rare, and a wait that is too short costs a restart. */
    if (retrial.mark != MARK_HANG) retrial.patience = fmin(subject->timeout, 10 * retrial.patience);

    /* The quick way trusts the running process, and takes a slow answer for none. */
    Finding finding = {retrial.mark, shrunk(retrial, original), NULL};
    for (size_t i = 0; i < known_count; i++)
        if (finding_explains(&known[i], &finding)) return finding;
    finding = confirmed(inquiry, finding.sample, retrial.mark);
    if (finding.counterexample) return finding;

    retrial.fresh = true;
    retrial.patience = retrial.mark == MARK_HANG ? subject->timeout : fmin(subject->timeout, 1);
    Finding whole = confirmed(inquiry, original, retrial.mark);
    if (!whole.counterexample) return investigate_history(&retrial, question, history);
    finding = confirmed(inquiry, shrunk(retrial, original), retrial.mark);
    return finding.counterexample ? finding : whole;
}

Finding finding_replay(const Inquiry *inquiry, const Counterexample *saved, const char **error) {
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
    finding = finding_of(&with_fuel, finding.sample, &last);
    finding.counterexample->seed = saved->seed;
    finding.counterexample->index = saved->index;
    finding.counterexample->file = saved->file;
    return finding;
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

bool finding_explains(const Finding *finding, const Finding *other) {
    const Sample *small = &finding->sample, *large = &other->sample;
    if (finding->mark != other->mark || sample_size(small) > sample_size(large)) return false;
    return !(constructs(small->programs[small->count - 1].term) &
             ~constructs(large->programs[large->count - 1].term));
}
