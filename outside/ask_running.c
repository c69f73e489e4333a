/* One process for all terms. */
#include "outside/ways.h"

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

static Reply diagnose_silence(Subject *subject, Copy *copy, Reply reply) {
    Process *process = &copy->process;
    const char *line = NULL;
    process_end_input(process);
    ProcessEvent event = process_read_line(process, clock_seconds() + subject->timeout, &line);
    if (event == PROCESS_ENDED && process->status > (*reply.errors ? 0 : PROCESS_SIGNAL_STATUSES))
        return (Reply){REPLY_CRASH, process_describe_end(process), reply.errors, NULL};
    if (event != PROCESS_LINE) return reply;
    return subject_give_up(subject,
                           "answered only when its input ended. It must end each answer with a "
                           "line break and flush its output; or use --each, for a process a term; "
                           "or leave out --sem, and lamfuzz will probe it",
                           "");
}

/* A failure on the very first term may say more about the set-up than about the term. */
static Reply await_first(Subject *subject, Copy *copy, double patience) {
    Process *process = &copy->process;
    process_await_life(process, copy->since + subject->startup);
    subject->seconds_to_start = clock_seconds() - copy->since;
    if (subject->seconds_to_start >= subject->startup && process_has_input_waiting(process))
        return subject_give_up(subject,
                               text_format("gave no answer and read no input in %g s; if it is "
                                           "slow to start, raise --startup",
                                           subject->startup),
                               process_take_errors(process));

    /* What read the term may be only a wrapper, around a program that is still starting. */
    Reply reply = copy_await_line(subject, copy, patience + subject->startup / 4);
    if (reply.kind == REPLY_CRASH && process_has_input_waiting(process))
        return subject_give_up(
            subject, text_format("ended with %s before it read a term", reply.text), reply.errors);
    if (reply.kind == REPLY_NOISE) return floods(subject);
    return reply.kind == REPLY_SILENCE ? diagnose_silence(subject, copy, reply) : reply;
}

static Reply with_nothing_more(Subject *subject, Process *process, Reply reply) {
    const char *more = process_unread_output(process);
    if (!more) return reply;
    if (!keeps_writing(process)) return reply_with_surplus(reply, more);
    if (subject->most_answers <= 1) return floods(subject);
    return (Reply){REPLY_NOISE, "a flood of lines", reply.errors, NULL};
}

bool put_line(Subject *subject, Copy *copy, Exchange *exchange) {
    copy->since = clock_seconds();
    if (!copy->process.pid && !copy_start(subject, copy, subject->command, NULL)) return false;
    copy_remember(copy, exchange);
    process_send(&copy->process, text_format("%s\n", exchange->text));
    return true;
}

Reply take_line(Subject *subject, Copy *copy, const Exchange *exchange) {
    Process *process = &copy->process;
    Reply reply = subject->seconds_to_start > 0 ? copy_await_line(subject, copy, exchange->patience)
                                                : await_first(subject, copy, exchange->patience);

    if (reply.kind == REPLY_LINE) reply = with_nothing_more(subject, process, reply);
    if (reply.kind == REPLY_LINE && copy->history.count > subject->most_answers)
        subject->most_answers = copy->history.count;
    if (reply.kind == REPLY_CRASH && process_succeeded(process) && !copy->fresh &&
        subject->most_answers == 1 && process_has_input_waiting(process))
        return subject_give_up(subject,
                               "exits after one answer. It must read terms until its input ends; "
                               "or use --each, for a process a term",
                               "");
    return reply;
}
