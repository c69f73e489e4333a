/* A process a term. */
#include "outside/ways.h"

#include "engine/interrupt.h"

#include <math.h>
#include <string.h>

static bool is_blank(const char *text) { return !text[strspn(text, " \t\r\n")]; }

/* The set-up lines go first. */
static const char *whole_input(const Manners *manners, const char *text) {
    Text input = {0};
    for (size_t i = 0; i < manners->setup.count; i++)
        text_printf(&input, "%s\n", manners->setup.items[i]);
    text_add(&input, manners_wrap(manners, text));
    return text_string(&input);
}

bool put_to_new_process(Subject *subject, Copy *copy, Exchange *exchange) {
    static const Manners none = {0};
    const Manners *manners = subject->manners ? subject->manners : &none;
    const char *input = whole_input(manners, exchange->text), *lines = text_format("%s\n", input);
    Strings command = subject->command;
    bool has_argument = command_mentions(command, "{term}");
    if (command_mentions(command, "{}") || (manners->takes == TAKES_FILE && !has_argument)) {
        const char *extension = manners->extension ? manners->extension : subject->extension;
        const char *path = copy_write_file(
            subject, copy, text_format("term%s", extension ? extension : ""), lines);
        if (!path) return false;
        command = command_with(command, "{}", path);
    } else {
        has_argument |= manners->takes == TAKES_ARGUMENT;
    }
    if (has_argument) command = command_with(command, "{term}", input);
    if (!copy_start(subject, copy, command, NULL)) return false;
    /* One that goes on to its prompt after a file would otherwise answer twice. */
    if (!subject->manners || command.items == subject->command.items)
        process_send(&copy->process, lines);
    process_end_input(&copy->process);
    return true;
}

static Reply take_one_line(Subject *subject, Copy *copy, const Exchange *exchange) {
    Reply reply = copy_await_line(subject, copy, exchange->patience);
    double deadline = clock_seconds() + subject->timeout;
    while (reply.kind == REPLY_LINE) {
        const char *line = NULL;
        ProcessEvent event = process_read_line(&copy->process, deadline, &line);
        if (event == PROCESS_ENDED && process_succeeded(&copy->process)) break;
        if (event != PROCESS_LINE)
            return copy_reply_of(subject, copy, event, NULL, subject->timeout);
        if (!is_blank(line) || clock_seconds() > deadline) return reply_with_surplus(reply, line);
    }
    return reply;
}

static Reply take_all_output(Subject *subject, Copy *copy, const Exchange *exchange) {
    Process *process = &copy->process;
    ProcessEvent event = process_gather(process, copy_deadline(subject, copy, exchange->patience));
    if (event == PROCESS_ENDED) copy_answered(subject, copy);
    Reply reply = copy_reply_of(subject, copy, event, NULL, exchange->patience);
    /* Some exit with a failure whenever their input ends, so only a signal undoes an answer. */
    return copy_with_output(subject, copy, exchange, reply,
                            event == PROCESS_ENDED && !process->signal, process_succeeded(process));
}

Reply take_last_words(Subject *subject, Copy *copy, const Exchange *exchange) {
    Reply reply = (subject->manners ? take_all_output : take_one_line)(subject, copy, exchange);
    /* A program that answers nothing would otherwise be given the start-up time for every term. */
    if (reply.kind == REPLY_SILENCE) subject->startup = fmin(subject->startup, subject->timeout);
    return reply;
}
