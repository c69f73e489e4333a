/* A process a term. */
#include "outside/subject_parts.h"

#include "engine/interrupt.h"

#include <math.h>
#include <string.h>

static bool is_blank(const char *text) { return !text[strspn(text, " \t\r\n")]; }

static bool start_on(Subject *subject, Program program) {
    const char *text = text_format("%s\n", subject_spelling(subject, program));
    Strings command = subject->command;
    if (command_names_a_file(command)) {
        const char *name = text_format("term%s", dialect_extension(program.dialect));
        const char *path = subject_write_file(subject, name, text);
        if (!path) return false;
        command = command_with_file(command, path);
    }
    if (!subject_start(subject, command, NULL)) return false;
    process_send(&subject->process, text);
    process_end_input(&subject->process);
    return true;
}

Reply ask_each(Subject *subject, const Question *question) {
    double since = clock_seconds();
    if (!start_on(subject, question->program)) return no_reply;
    Reply reply = subject_await(subject, since, question->patience, true);
    /* A program that answers nothing would otherwise be given the start-up time for every term. */
    if (reply.kind == REPLY_SILENCE) subject->startup = fmin(subject->startup, subject->timeout);
    double deadline = clock_seconds() + subject->timeout;
    while (reply.kind == REPLY_LINE) {
        const char *line = NULL;
        ProcessEvent event = process_read_line(&subject->process, deadline, &line);
        if (event == PROCESS_ENDED && process_succeeded(&subject->process)) break;
        if (event != PROCESS_LINE) return subject_reply_of(subject, event, NULL, subject->timeout);
        if (!is_blank(line) || clock_seconds() > deadline) return reply_with_surplus(reply, line);
    }
    return reply;
}

bool subject_accepts(Subject *subject, Program program) {
    if (subject->trouble || !start_on(subject, program)) return false;
    process_finish(&subject->process, clock_seconds() + subject->timeout);
    bool accepted = process_succeeded(&subject->process);
    process_stop(&subject->process);
    return accepted;
}
