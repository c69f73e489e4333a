/* A program of many terms, in a target language. */
#include "outside/ways.h"

#include "engine/interrupt.h"
#include "outside/scratch.h"

#include <string.h>

enum { COMPILE_SECONDS = 600 };

/* A toplevel compiles each statement only when it comes to it. So a statement prints TARGET_READY
 * first, and what the compiler says and the time that it takes are no part of an answer. */
static Reply await_ready(Subject *subject, Copy *copy) {
    copy->fresh = false;
    double deadline = copy_deadline(subject, copy, COMPILE_SECONDS);
    const char *line = NULL, *ready = text_format("%d", TARGET_READY), *said = "";
    ProcessEvent event;
    while ((event = process_read_line(&copy->process, deadline, &line)) == PROCESS_LINE &&
           strcmp(line, ready) != 0 && clock_seconds() < deadline)
        said = line;
    if (event == PROCESS_LINE && strcmp(line, ready) != 0) event = PROCESS_LATE;
    Reply reply = copy_reply_of(subject, copy, event, line, COMPILE_SECONDS);
    if (!*reply.errors) reply.errors = said;
    copy->since = clock_seconds();
    return reply;
}

/* With no terms, the program still says that it is ready. */
static bool launch(Subject *subject, Copy *copy, Exchange *const *exchanges, size_t count) {
    Strings texts = {0};
    for (size_t i = 0; i < count; i++) VEC_PUSH(&texts, exchanges[i]->text);
    if (count == 0) VEC_PUSH(&texts, target_show(subject->target, term_small(0)));
    scratch_empty(copy->folder);
    const char *path = copy_write_file(subject, copy, subject->target->file,
                                       target_program(subject->target, texts.items, texts.count));
    if (!path) return false;
    Strings command = command_with(subject->command, "{}", path);
    command.items[0] = scratch_absolute(command.items[0]);
    if (!copy_start(subject, copy, command, copy->folder)) return false;
    process_end_input(&copy->process);
    return true;
}

/* The command may run the file, or only compile it. */
static Reply await_start(Subject *subject, Copy *copy) {
    Reply reply = await_ready(subject, copy);
    const char *built = process_succeeded(&copy->process) && reply.kind == REPLY_CRASH
                            ? scratch_executable(copy->folder)
                            : NULL;
    if (!built) return reply;
    return copy_start(subject, copy, (Strings){&built, 1, 1}, copy->folder)
               ? await_ready(subject, copy)
               : no_reply;
}

static bool is_failure(Reply reply) { return reply.kind != REPLY_LINE && reply.kind != REPLY_NONE; }

static Reply blame_compiler_if_hopeless(Subject *subject, Copy *copy, Reply failure) {
    Reply empty = launch(subject, copy, NULL, 0) ? await_start(subject, copy) : no_reply;
    if (!is_failure(empty)) return failure;
    return subject_give_up(
        subject,
        text_format("does not run the simplest %s program: %s", subject->target->name, empty.text),
        empty.errors);
}

/* Of a program that has been launched. */
static size_t take_answers(Subject *subject, Copy *copy, Exchange *const *exchanges, size_t count) {
    Reply ready = await_start(subject, copy);
    if (is_failure(ready) && subject->answers == 0)
        ready = blame_compiler_if_hopeless(subject, copy, ready);
    /* Any term of the batch may be the one that the compiler fails on. */
    if (is_failure(ready) && count > 1 && launch(subject, copy, exchanges, count / 2))
        return take_answers(subject, copy, exchanges, count / 2);
    for (size_t i = 0; i < count; i++) {
        if (i > 0) ready = await_ready(subject, copy);
        copy_remember(copy, exchanges[i]);
        Reply *reply = &exchanges[i]->reply;
        *reply = ready.kind == REPLY_LINE ? copy_await_line(subject, copy, exchanges[i]->patience)
                                          : ready;
        if (ready.kind == REPLY_SILENCE)
            *reply = (Reply){REPLY_CRASH, "no answer", "out of time for compiling", NULL};
        if (reply->kind != REPLY_LINE) return i + 1;
    }
    return count;
}

size_t ask_target(Subject *subject, Exchange *const *exchanges, size_t count) {
    size_t share = (count + subject->jobs - 1) / subject->jobs, launched = 0, asked = 0;
    for (Copy *copy = subject->copies; launched < count; copy++) {
        size_t taken = count - launched < share ? count - launched : share;
        if (!launch(subject, copy, exchanges + launched, taken)) {
            exchanges[0]->reply = no_reply;
            return 1;
        }
        launched += taken;
    }
    for (Copy *copy = subject->copies; asked < count; copy++) {
        size_t wanted = count - asked < share ? count - asked : share;
        size_t taken = take_answers(subject, copy, exchanges + asked, wanted);
        asked += taken;
        if (taken < wanted) break;
    }
    return asked;
}
