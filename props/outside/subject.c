#include "props/outside/subject.h"

#include "props/interrupt.h"
#include "props/outside/scratch.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { TARGET_BATCH = 250, LONGEST_HISTORY = 100000, COMPILE_SECONDS = 600 };

static const Reply no_reply = {REPLY_NONE, "", ""};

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

static bool start(Subject *subject, Strings command, const char *folder) {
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

/* The file's path, or NULL. */
static const char *write_file(Subject *subject, const char *name, const char *text) {
    const char *error = NULL, *path = scratch_write(&subject->folder, name, text, &error);
    if (!path) give_up(subject, error);
    return path;
}

static bool names_a_file(Strings command) {
    for (size_t i = 0; i < command.count; i++)
        if (strstr(command.items[i], "{}")) return true;
    return false;
}

static Strings with_file(Strings command, const char *path) {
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

static void remember(Subject *subject, Program program) {
    if (subject->history.count == LONGEST_HISTORY) subject->history = (Strings){0};
    const char *text = term_show(program.term);
    Region mark = region_suspend();
    size_t bytes = strlen(text) + 1;
    VEC_PUSH(&subject->history, memcpy(memory_alloc_bytes(bytes), text, bytes));
    region_close(mark);
}

static Reply reply_of(Subject *subject, ProcessEvent event, const char *line, double patience) {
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

/* `since` is when the question was put; a process that is `fresh` has yet to start up. */
static Reply await(Subject *subject, double since, double patience, bool fresh) {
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
    return reply_of(subject, event, line, patience);
}

static bool is_blank(const char *text) { return !text[strspn(text, " \t\r\n")]; }

Reply reply_with_surplus(Reply first, const char *more) {
    return (Reply){REPLY_NOISE,
                   text_format("more than one line: `%.200s`, and then `%.*s`", first.text,
                               (int)strcspn(more, "\n"), more),
                   first.errors};
}

/* One process for all terms. */

static Reply cannot_be_tested(Subject *subject, const char *why, const char *errors) {
    return give_up(subject, text_format("`%s` %s%s%s", subject->command.items[0], why,
                                        *errors ? "\nits standard error ends:\n" : "", errors));
}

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
        return cannot_be_tested(
            subject, text_format("ended with %s before it read a term", reply.text), reply.errors);
    if (reply.kind == REPLY_NOISE || (process_unread_output(process) && keeps_writing(process)))
        return cannot_be_tested(subject, "floods its output; it must write one line for each term",
                                "");
    if (reply.kind != REPLY_SILENCE) return reply;
    if (process_has_input_waiting(process))
        return cannot_be_tested(subject,
                                text_format("gave no answer, and never read its input, in %g s; if "
                                            "it is slow to start, raise --startup",
                                            subject->startup + subject->timeout),
                                reply.errors);
    const char *line = NULL;
    process_end_input(process);
    if (process_read_line(process, clock_seconds() + subject->timeout, &line) != PROCESS_LINE)
        return reply;
    return cannot_be_tested(subject,
                            "answered only when its input ended. It must end each answer with a "
                            "line break and flush its output; or use --each, for a process a term",
                            "");
}

static Reply ask_running(Subject *subject, const Question *question) {
    Process *process = &subject->process;
    bool fresh = !process->pid, first = fresh && !subject->seconds_to_start;
    double since = clock_seconds();
    if (fresh && !start(subject, subject->command, NULL)) return no_reply;
    remember(subject, question->program);
    process_send(process, text_format("%s\n", subject_spelling(subject, question->program)));
    Reply reply = await(subject, since, question->patience, fresh);
    if (first) reply = diagnose_first(subject, reply);

    const char *more = reply.kind == REPLY_LINE ? process_unread_output(process) : NULL;
    if (more) return reply_with_surplus(reply, more);
    if (reply.kind == REPLY_LINE && subject->history.count > subject->most_answers)
        subject->most_answers = subject->history.count;
    if (reply.kind == REPLY_CRASH && process_succeeded(process) && !fresh &&
        subject->most_answers == 1 && process_has_input_waiting(process))
        return cannot_be_tested(subject,
                                "exits after one answer. It must read terms until its input ends; "
                                "or use --each, for a process a term",
                                "");
    return reply;
}

/* A process a term. */

static bool start_on(Subject *subject, Program program) {
    const char *text = text_format("%s\n", subject_spelling(subject, program));
    Strings command = subject->command;
    if (names_a_file(command)) {
        const char *name = text_format("term%s", dialect_extension(program.dialect));
        const char *path = write_file(subject, name, text);
        if (!path) return false;
        command = with_file(command, path);
    }
    if (!start(subject, command, NULL)) return false;
    process_send(&subject->process, text);
    process_end_input(&subject->process);
    return true;
}

static Reply ask_alone(Subject *subject, const Question *question) {
    double since = clock_seconds();
    if (!start_on(subject, question->program)) return no_reply;
    Reply reply = await(subject, since, question->patience, true);
    double deadline = clock_seconds() + subject->timeout;
    while (reply.kind == REPLY_LINE) {
        const char *line = NULL;
        ProcessEvent event = process_read_line(&subject->process, deadline, &line);
        if (event == PROCESS_ENDED && process_succeeded(&subject->process)) break;
        if (event != PROCESS_LINE) return reply_of(subject, event, NULL, subject->timeout);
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

/* A program of many terms, in a target language. It prints this first, so that what the compiler
 * says and the time that it takes are no part of an answer. */
enum { READY = 271828182 };

static Reply await_ready(Subject *subject) {
    double deadline = clock_seconds() + COMPILE_SECONDS;
    const char *line = NULL, *ready = text_format("%d", READY), *said = "";
    ProcessEvent event;
    while ((event = process_read_line(&subject->process, deadline, &line)) == PROCESS_LINE &&
           strcmp(line, ready) != 0) {
        if (clock_seconds() > deadline)
            return reply_of(subject, PROCESS_LATE, NULL, COMPILE_SECONDS);
        said = line;
    }
    Reply reply = reply_of(subject, event, line, COMPILE_SECONDS);
    if (!*reply.errors) reply.errors = said;
    return reply;
}

/* The command may run the file, or only compile it. */
static Reply launch(Subject *subject, const char *source) {
    scratch_empty(subject->folder);
    const char *path = write_file(subject, subject->target->file, source);
    if (!path) return no_reply;
    Strings command = with_file(subject->command, path);
    if (!names_a_file(subject->command)) VEC_PUSH(&command, path);
    command.items[0] = scratch_absolute(command.items[0]);
    if (!start(subject, command, subject->folder)) return no_reply;
    process_end_input(&subject->process);
    Reply reply = await_ready(subject);
    const char *built = process_succeeded(&subject->process) && reply.kind == REPLY_CRASH
                            ? scratch_executable(subject->folder)
                            : NULL;
    if (!built) return reply;
    return start(subject, (Strings){&built, 1, 1}, subject->folder) ? await_ready(subject)
                                                                    : no_reply;
}

static Reply launch_batch(Subject *subject, const Question *questions, size_t count) {
    Terms terms = {0};
    VEC_PUSH(&terms, term_small(READY));
    for (size_t i = 0; i < count; i++) VEC_PUSH(&terms, questions[i].program.term);
    return launch(subject, target_program(subject->target, terms.items, terms.count));
}

static size_t ask_target(Subject *subject, Question *questions, size_t count) {
    Reply launched = launch_batch(subject, questions, count);
    if (launched.kind != REPLY_LINE && launched.kind != REPLY_NONE && subject->answers == 0) {
        Reply empty = launch_batch(subject, questions, 0);
        if (empty.kind != REPLY_LINE && empty.kind != REPLY_NONE)
            launched = cannot_be_tested(subject,
                                        text_format("does not run the simplest %s program: %s",
                                                    subject->target->name, empty.text),
                                        empty.errors);
    }
    /* Any term of the batch may be the one that the compiler fails on. */
    if (launched.kind != REPLY_LINE && launched.kind != REPLY_NONE && count > 1)
        return ask_target(subject, questions, count / 2);
    for (size_t i = 0; i < count; i++) {
        remember(subject, questions[i].program);
        questions[i].reply = launched.kind == REPLY_LINE
                                 ? await(subject, clock_seconds(), questions[i].patience, false)
                                 : launched;
        if (questions[i].reply.kind != REPLY_LINE) return i + 1;
    }
    return count;
}

bool subject_keeps_running(const Subject *subject) {
    return !subject->target && !subject->each && !names_a_file(subject->command);
}

size_t subject_ask(Subject *subject, Question *questions, size_t count) {
    size_t asked = 1;
    bool keeps_running = subject_keeps_running(subject);
    if (subject->trouble || interrupt_requested())
        questions->reply = no_reply;
    else if (subject->target)
        asked = ask_target(subject, questions, count);
    else
        questions->reply = (keeps_running ? ask_running : ask_alone)(subject, questions);
    if (!keeps_running || questions->reply.kind != REPLY_LINE) subject_reset(subject);
    return asked;
}

size_t subject_batch(const Subject *subject) { return subject->target ? TARGET_BATCH : 1; }

double subject_short_patience(const Subject *subject) {
    double mean = subject->answers ? subject->seconds_answering / (double)subject->answers : 0;
    return fmin(subject->timeout, 0.03 + 20 * mean);
}

const char *subject_afterthought(Subject *subject) {
    const char *line = NULL;
    if (!subject->process.pid) return NULL;
    process_read_line(&subject->process, clock_seconds() + subject_short_patience(subject), &line);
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
