/* One process for all terms. */
#include "outside/subject_parts.h"

#include "engine/interrupt.h"

static bool keeps_writing(Process *process) {
    enum { MANY_LINES = 1000 };
    const char *line = NULL;
    double deadline = clock_seconds() + 1;
    for (int i = 0; i < MANY_LINES; i++) {
        double now = clock_seconds();
        if (now > deadline || process_read_line(process, now + 0.02, &line) != PROCESS_LINE)
            return false;
    }
    return true;
}

static Reply floods(Subject *subject) {
    return subject_give_up(subject, "floods its output; it must write one line for each term", "");
}

static Reply diagnose_silence(Subject *subject, Reply reply) {
    Process *process = &subject->process;
    const char *line = NULL;
    process_end_input(process);
    if (process_read_line(process, clock_seconds() + subject->timeout, &line) != PROCESS_LINE)
        return reply;
    return subject_give_up(subject,
                           "answered only when its input ended. It must end each answer with a "
                           "line break and flush its output; or use --each, for a process a term",
                           "");
}

/* A failure on the very first term may say more about the set-up than about the term. */
static Reply await_first(Subject *subject, double since, double patience) {
    Process *process = &subject->process;
    process_await_life(process, since + subject->startup);
    subject->seconds_to_start = clock_seconds() - since;
    if (subject->seconds_to_start >= subject->startup && process_has_input_waiting(process))
        return subject_give_up(subject,
                               text_format("gave no answer and read no input in %g s; if it is "
                                           "slow to start, raise --startup",
                                           subject->startup),
                               process_take_errors(process));

    /* What read the term may be only a wrapper, around a program that is still starting. */
    Reply reply = subject_await(subject, since, patience + subject->startup / 4, true);
    if (reply.kind == REPLY_CRASH && process_has_input_waiting(process))
        return subject_give_up(
            subject, text_format("ended with %s before it read a term", reply.text), reply.errors);
    if (reply.kind == REPLY_NOISE) return floods(subject);
    return reply.kind == REPLY_SILENCE ? diagnose_silence(subject, reply) : reply;
}

static Reply with_nothing_more(Subject *subject, Reply reply) {
    const char *more = process_unread_output(&subject->process);
    if (!more) return reply;
    if (!keeps_writing(&subject->process)) return reply_with_surplus(reply, more);
    if (subject->most_answers <= 1) return floods(subject);
    return (Reply){REPLY_NOISE, "a flood of lines", reply.errors};
}

Reply ask_running(Subject *subject, const Question *question) {
    Process *process = &subject->process;
    bool fresh = !process->pid;
    double since = clock_seconds();
    if (fresh && !subject_start(subject, subject->command, NULL)) return no_reply;
    subject_remember(subject, question->program);
    process_send(process, text_format("%s\n", subject_spelling(subject, question->program)));
    Reply reply = subject->seconds_to_start > 0
                      ? subject_await(subject, since, question->patience, fresh)
                      : await_first(subject, since, question->patience);

    if (reply.kind == REPLY_LINE) reply = with_nothing_more(subject, reply);
    if (reply.kind == REPLY_LINE && subject->history.count > subject->most_answers)
        subject->most_answers = subject->history.count;
    if (reply.kind == REPLY_CRASH && process_succeeded(process) && !fresh &&
        subject->most_answers == 1 && process_has_input_waiting(process))
        return subject_give_up(subject,
                               "exits after one answer. It must read terms until its input ends; "
                               "or use --each, for a process a term",
                               "");
    return reply;
}
