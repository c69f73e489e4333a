#include "outside/subject_parts.h"

#include "engine/interrupt.h"
#include "outside/scratch.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <math.h>

enum { TARGET_BATCH = 250, LONGEST_HISTORY = 100000 };

const char *subject_spelling(const Subject *subject, Program program) {
    Text text = {0};
    if (subject->target)
        target_print(subject->target, &text, program.term);
    else
        subject->notation->print(&text, subject->untyped ? term_erase(program.term) : program.term);
    return text_string(&text);
}

static Reply give_up(Subject *subject, const char *trouble) {
    Region mark = region_suspend();
    subject->trouble = text_format("%s", trouble);
    region_close(mark);
    return no_reply;
}

Reply subject_give_up(Subject *subject, const char *why, const char *errors) {
    return give_up(subject, text_format("`%s` %s%s%s", subject->command.items[0], why,
                                        *errors ? "\nits standard error ends:\n" : "", errors));
}

bool subject_start(Subject *subject, Strings command, const char *folder) {
    const char *error = NULL;
    process_stop(&subject->process);
    subject->history = (Strings){0};
    if (process_start(&subject->process, command, folder, &error)) return true;
    if (subject->target)
        error = text_format("%s; Debian's package for --target %s is %s", error,
                            subject->target->name, subject->target->package);
    else if (strchr(command.items[0], ' '))
        error = text_format("%s; no shell splits it, so give each word by itself", error);
    give_up(subject, error);
    return false;
}

const char *subject_write_file(Subject *subject, const char *name, const char *text) {
    const char *error = NULL, *path = scratch_write(&subject->folder, name, text, &error);
    if (!path) give_up(subject, error);
    return path;
}

bool command_names_a_file(Strings command) {
    for (size_t i = 0; i < command.count; i++)
        if (strstr(command.items[i], "{}")) return true;
    return false;
}

Strings command_with_file(Strings command, const char *path) {
    Strings filled = {0};
    for (size_t i = 0; i < command.count; i++) {
        Text word = {0};
        const char *rest = command.items[i];
        for (const char *hole; (hole = strstr(rest, "{}")); rest = hole + 2)
            text_printf(&word, "%.*s%s", (int)(hole - rest), rest, path);
        VEC_PUSH(&filled, text_format("%s%s", text_string(&word), rest));
    }
    return filled;
}

void subject_remember(Subject *subject, Program program) {
    if (subject->history.count == LONGEST_HISTORY) subject->history = (Strings){0};
    const char *text = term_show(program.term);
    Region mark = region_suspend();
    size_t bytes = strlen(text) + 1;
    VEC_PUSH(&subject->history, memcpy(memory_alloc_bytes(bytes), text, bytes));
    region_close(mark);
}

Reply subject_reply_of(Subject *subject, ProcessEvent event, const char *line, double patience) {
    Process *process = &subject->process;
    const char *errors = process_take_errors(process), *unread = NULL;
    switch (event) {
    case PROCESS_LINE: return (Reply){REPLY_LINE, line, errors};
    case PROCESS_ENDED: return (Reply){REPLY_CRASH, process_describe_end(process), errors};
    case PROCESS_LATE:
        unread = process_unread_output(process);
        return (Reply){
            REPLY_SILENCE,
            text_format("no answer in %g s%s", patience,
                        unread ? text_format(", only `%s` with no line break", unread) : ""),
            errors};
    case PROCESS_FLOODS:
        return (Reply){REPLY_NOISE,
                       text_format("a flood of output: over %d MiB with no line break",
                                   PROCESS_LONGEST_LINE >> 20),
                       errors};
    case PROCESS_INTERRUPTED: break;
    }
    return no_reply;
}

Reply subject_await(Subject *subject, double since, double patience, bool fresh) {
    double allowance = subject->seconds_to_start ? 2 * subject->seconds_to_start : subject->startup;
    const char *line = NULL;
    ProcessEvent event =
        process_read_line(&subject->process, since + patience + (fresh ? allowance : 0), &line);
    double took = clock_seconds() - since;
    if (event == PROCESS_LINE && fresh) {
        subject->seconds_to_start = fmax(subject->seconds_to_start, took);
    } else if (event == PROCESS_LINE) {
        subject->seconds_answering += took;
        subject->answers++;
    }
    return subject_reply_of(subject, event, line, patience);
}

Reply reply_with_surplus(Reply first, const char *more) {
    return (Reply){REPLY_NOISE,
                   text_format("more than one line: `%.200s`, and then `%.*s`", first.text,
                               (int)strcspn(more, "\n"), more),
                   first.errors};
}

bool subject_keeps_running(const Subject *subject) {
    return !subject->target && !subject->each && !command_names_a_file(subject->command);
}

size_t subject_ask(Subject *subject, Question *questions, size_t count) {
    size_t asked = 1;
    bool keeps_running = subject_keeps_running(subject);
    if (subject->trouble || interrupt_requested())
        questions->reply = no_reply;
    else if (subject->target)
        asked = ask_target(subject, questions, count);
    else
        questions->reply = (keeps_running ? ask_running : ask_each)(subject, questions);
    if (!keeps_running || questions->reply.kind != REPLY_LINE) subject_reset(subject);
    return asked;
}

size_t subject_batch(const Subject *subject) { return subject->target ? TARGET_BATCH : 1; }

double subject_patience(const Subject *subject, Patience patience) {
    if (patience == PATIENCE_WHOLE) return subject->timeout;
    double mean = subject->answers ? subject->seconds_answering / (double)subject->answers : 0;
    return fmin(subject->timeout, (0.03 + 20 * mean) * (patience == PATIENCE_SHORT ? 10 : 1));
}

const char *subject_afterthought(Subject *subject) {
    const char *line = NULL;
    if (!subject->process.pid) return NULL;
    process_read_line(&subject->process,
                      clock_seconds() + subject_patience(subject, PATIENCE_LEAST), &line);
    return line;
}

void subject_reset(Subject *subject) { process_stop(&subject->process); }

void subject_close(Subject *subject) {
    if (subject->process.pid) {
        process_end_input(&subject->process);
        process_finish(&subject->process, clock_seconds() + fmin(subject->timeout, 1));
    }
    subject_reset(subject);
    scratch_remove(&subject->folder);
}
