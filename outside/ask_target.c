/* A program of many terms, in a target language. */
#include "outside/subject_parts.h"

#include "engine/interrupt.h"
#include "outside/scratch.h"

#include <string.h>

enum { COMPILE_SECONDS = 600 };

/* The program prints this first, so that what the compiler
 * says and the time that it takes are no part of an answer. */
enum { READY = 271828182 };

static Reply await_ready(Subject *subject) {
    double deadline = clock_seconds() + COMPILE_SECONDS;
    const char *line = NULL, *ready = text_format("%d", READY), *said = "";
    ProcessEvent event;
    while ((event = process_read_line(&subject->process, deadline, &line)) == PROCESS_LINE &&
           strcmp(line, ready) != 0) {
        if (clock_seconds() > deadline)
            return subject_reply_of(subject, PROCESS_LATE, NULL, COMPILE_SECONDS);
        said = line;
    }
    Reply reply = subject_reply_of(subject, event, line, COMPILE_SECONDS);
    if (!*reply.errors) reply.errors = said;
    return reply;
}

/* The command may run the file, or only compile it. */
static Reply launch(Subject *subject, const char *source) {
    scratch_empty(subject->folder);
    const char *path = subject_write_file(subject, subject->target->file, source);
    if (!path) return no_reply;
    Strings command = command_with_file(subject->command, path);
    if (!command_names_a_file(subject->command)) VEC_PUSH(&command, path);
    command.items[0] = scratch_absolute(command.items[0]);
    if (!subject_start(subject, command, subject->folder)) return no_reply;
    process_end_input(&subject->process);
    Reply reply = await_ready(subject);
    const char *built = process_succeeded(&subject->process) && reply.kind == REPLY_CRASH
                            ? scratch_executable(subject->folder)
                            : NULL;
    if (!built) return reply;
    return subject_start(subject, (Strings){&built, 1, 1}, subject->folder) ? await_ready(subject)
                                                                            : no_reply;
}

static Reply launch_batch(Subject *subject, const Question *questions, size_t count) {
    Terms terms = {0};
    VEC_PUSH(&terms, term_small(READY));
    for (size_t i = 0; i < count; i++) VEC_PUSH(&terms, questions[i].program.term);
    return launch(subject, target_program(subject->target, terms.items, terms.count));
}

size_t ask_target(Subject *subject, Question *questions, size_t count) {
    Reply launched = launch_batch(subject, questions, count);
    if (launched.kind != REPLY_LINE && launched.kind != REPLY_NONE && subject->answers == 0) {
        Reply empty = launch_batch(subject, questions, 0);
        if (empty.kind != REPLY_LINE && empty.kind != REPLY_NONE)
            launched = subject_give_up(subject,
                                       text_format("does not run the simplest %s program: %s",
                                                   subject->target->name, empty.text),
                                       empty.errors);
    }
    /* Any term of the batch may be the one that the compiler fails on. */
    if (launched.kind != REPLY_LINE && launched.kind != REPLY_NONE && count > 1)
        return ask_target(subject, questions, count / 2);
    for (size_t i = 0; i < count; i++) {
        subject_remember(subject, questions[i].program);
        questions[i].reply =
            launched.kind == REPLY_LINE
                ? subject_await(subject, clock_seconds(), questions[i].patience, false)
                : launched;
        if (questions[i].reply.kind != REPLY_LINE) return i + 1;
    }
    return count;
}
