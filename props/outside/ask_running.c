/* One process for all terms. */
#include "props/outside/subject_parts.h"

#include "props/interrupt.h"

static bool keeps_writing(Process *process) {
    enum { MANY_LINES = 1000 };
    const char *line = NULL;
    double deadline = clock_seconds() + 0.2;
    for (int i = 0; i < MANY_LINES; i++)
        if (process_read_line(process, deadline, &line) != PROCESS_LINE) return false;
    return true;
}

/* Some failures on the very first term say more about the set-up than about the term. */
static Reply diagnose_first(Subject *subject, Reply reply) {
    Process *process = &subject->process;
    if (reply.kind == REPLY_CRASH && process_has_input_waiting(process))
        return subject_give_up(
            subject, text_format("ended with %s before it read a term", reply.text), reply.errors);
    if (reply.kind == REPLY_NOISE || (process_unread_output(process) && keeps_writing(process)))
        return subject_give_up(subject, "floods its output; it must write one line for each term",
                               "");
    if (reply.kind != REPLY_SILENCE) return reply;
    if (process_has_input_waiting(process))
        return subject_give_up(subject,
                               text_format("gave no answer, and never read its input, in %g s; if "
                                           "it is slow to start, raise --startup",
                                           subject->startup + subject->timeout),
                               reply.errors);
    const char *line = NULL;
    process_end_input(process);
    if (process_read_line(process, clock_seconds() + subject->timeout, &line) != PROCESS_LINE)
        return reply;
    return subject_give_up(subject,
                           "answered only when its input ended. It must end each answer with a "
                           "line break and flush its output; or use --each, for a process a term",
                           "");
}

Reply ask_running(Subject *subject, const Question *question) {
    Process *process = &subject->process;
    bool fresh = !process->pid, first = fresh && !subject->seconds_to_start;
    double since = clock_seconds();
    if (fresh && !subject_start(subject, subject->command, NULL)) return no_reply;
    subject_remember(subject, question->program);
    process_send(process, text_format("%s\n", subject_spelling(subject, question->program)));
    Reply reply = subject_await(subject, since, question->patience, fresh);
    if (first) reply = diagnose_first(subject, reply);

    const char *more = reply.kind == REPLY_LINE ? process_unread_output(process) : NULL;
    if (more) return reply_with_surplus(reply, more);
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
