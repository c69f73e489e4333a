#include "outside/subject.h"

#include "engine/interrupt.h"
#include "outside/scratch.h"
#include "outside/ways.h"
#include "syntax/support/memory.h"

#include <math.h>

enum { TARGET_BATCH = 250, BATCH_A_COPY = 16, LONG_PATIENCE = 10 };

typedef struct {
    bool (*put)(Subject *subject, Copy *copy, Exchange *exchange);
    Reply (*take)(Subject *subject, Copy *copy, const Exchange *exchange);
} Way;

static Way way_of(const Subject *subject) {
    if (!subject_keeps_running(subject)) return (Way){put_to_new_process, take_last_words};
    return subject->manners ? (Way){put_at_prompt, take_until_prompt} : (Way){put_line, take_line};
}

static Copy *first_copy(Subject *subject) {
    if (subject->copies) return subject->copies;
    if (subject->jobs == 0) subject->jobs = 1;
    Region mark = region_suspend();
    subject->copies = NEW_ARRAY(Copy, subject->jobs);
    region_close(mark);
    return subject->copies;
}

static bool may_go_on(const Subject *subject) {
    return !subject->trouble && !interrupt_requested() &&
           !(subject->deadline && clock_seconds() > subject->deadline);
}

static void log_lines(FILE *log, const char *label, const char *text) {
    for (size_t length; *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        fprintf(log, "%s %s\n", label, text_printable(text, length));
    }
}

static void log_exchange(const Subject *subject, const Exchange *exchange) {
    Reply reply = exchange->reply;
    log_lines(subject->log, "sent:    ", subject_wrapped(subject, exchange->text));
    log_lines(subject->log, "received:", reply.output ? reply.output : "");
    log_lines(subject->log, "stderr:  ", reply.errors);
    log_lines(subject->log, reply.kind == REPLY_LINE ? "answer:  " : "failure: ", reply.text);
}

/* The copies take turns, and each gets its next question as soon as it has replied. */
static size_t ask_in_turn(Subject *subject, Exchange *const *exchanges, size_t count) {
    Way way = way_of(subject);
    size_t put = 0, taken = 0, jobs = subject->jobs ? subject->jobs : 1;
    for (; taken < count; taken++) {
        for (; put < count && put < taken + jobs; put++) {
            Copy *copy = &subject->copies[put % jobs];
            bool is_put = may_go_on(subject) && way.put(subject, copy, exchanges[put]);
            exchanges[put]->reply = is_put ? (Reply){0} : no_reply;
        }
        Copy *copy = &subject->copies[taken % jobs];
        Reply *reply = &exchanges[taken]->reply;
        if (reply->kind != REPLY_NONE) *reply = way.take(subject, copy, exchanges[taken]);
        if (subject->log) log_exchange(subject, exchanges[taken]);
        bool recovers = subject->manners && reply->kind == REPLY_NOISE;
        if (reply->kind != REPLY_LINE) count = put;
        if (!subject_keeps_running(subject) || (reply->kind != REPLY_LINE && !recovers))
            process_stop(&copy->process);
    }
    return taken;
}

size_t subject_ask(Subject *subject, Exchange *const *exchanges, size_t count) {
    first_copy(subject);
    if (!subject->target || !may_go_on(subject)) return ask_in_turn(subject, exchanges, count);
    size_t asked = ask_target(subject, exchanges, count);
    for (size_t i = 0; i < subject->jobs; i++) process_stop(&subject->copies[i].process);
    return asked;
}

Reply subject_reply(Subject *subject, const char *text, double patience) {
    Exchange exchange = {.text = text, .patience = patience};
    subject_ask(subject, &(Exchange *){&exchange}, 1);
    return exchange.reply;
}

bool subject_keeps_running(const Subject *subject) {
    return !subject->target && !subject->each && !command_mentions(subject->command, "{}") &&
           !command_mentions(subject->command, "{term}") &&
           (!subject->manners || subject->manners->takes == TAKES_LINES);
}

size_t subject_batch(const Subject *subject) {
    if (subject->jobs <= 1) return subject->target ? TARGET_BATCH : 1;
    return subject->jobs * (subject->target ? TARGET_BATCH : BATCH_A_COPY);
}

double subject_patience(const Subject *subject, Patience patience) {
    if (patience >= PATIENCE_WHOLE)
        return subject->timeout * (patience == PATIENCE_LONG ? LONG_PATIENCE : 1);
    double mean = subject->answers ? subject->seconds_answering / (double)subject->answers : 0;
    return fmin(subject->timeout, (0.03 + 20 * mean) * (patience == PATIENCE_SHORT ? 10 : 1));
}

const char *subject_wrapped(const Subject *subject, const char *text) {
    return subject->manners ? manners_wrap(subject->manners, text) : text;
}

bool subject_can_take(const Subject *subject, const char *text) {
    enum { LONGEST_ARGUMENT = 100000 }; /* Linux takes 128 KiB */
    const Manners *manners = subject->manners;
    size_t length = strlen(subject_wrapped(subject, text));
    if (manners && manners->longest_line && length > manners->longest_line) return false;
    return length <= LONGEST_ARGUMENT || (!command_mentions(subject->command, "{term}") &&
                                          !(manners && manners->takes == TAKES_ARGUMENT));
}

const char *subject_afterthought(Subject *subject) {
    const char *line = NULL;
    Process *process = &first_copy(subject)->process;
    if (!process->pid || subject->manners) return NULL;
    process_read_line(process, clock_seconds() + subject_patience(subject, PATIENCE_LEAST), &line);
    return line;
}

bool subject_accepts(Subject *subject, const char *text) {
    Copy *copy = first_copy(subject);
    if (subject->trouble || !put_to_new_process(subject, copy, &(Exchange){.text = text}))
        return false;
    process_finish(&copy->process, clock_seconds() + subject->timeout);
    bool accepted = process_succeeded(&copy->process);
    process_stop(&copy->process);
    return accepted;
}

void subject_reset(Subject *subject) { process_stop(&first_copy(subject)->process); }

/* A program with manners may be a terminal's, or one that goes on prompting at the end of input. */
void subject_close(Subject *subject) {
    Copy *copies = first_copy(subject);
    for (size_t i = 0; i < subject->jobs; i++)
        if (copies[i].process.pid) process_end_input(&copies[i].process);
    double deadline = clock_seconds() + (subject->manners ? 0.1 : fmin(subject->timeout, 1));
    for (size_t i = 0; i < subject->jobs; i++) {
        if (copies[i].process.pid) process_finish(&copies[i].process, deadline);
        process_stop(&copies[i].process);
        scratch_remove(&copies[i].folder);
    }
}
