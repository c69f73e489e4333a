#include "outside/copy.h"

#include "engine/interrupt.h"
#include "outside/activity.h"
#include "outside/scratch.h"
#include "syntax/support/memory.h"

#include <math.h>

enum { LONGEST_HISTORY = 100000 };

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

Reply reply_with_surplus(Reply first, const char *more) {
    return (Reply){REPLY_NOISE,
                   text_format("more than one line: `%.200s`, and then `%.*s`", first.text,
                               (int)strcspn(more, "\n"), more),
                   first.errors, NULL};
}

bool command_mentions(Strings command, const char *hole) {
    for (size_t i = 0; i < command.count; i++)
        if (strstr(command.items[i], hole)) return true;
    return false;
}

Strings command_with(Strings command, const char *hole, const char *filling) {
    Strings filled = {0};
    for (size_t i = 0; i < command.count; i++)
        VEC_PUSH(&filled, with_hole_filled(command.items[i], hole, filling));
    if (!command_mentions(command, hole)) VEC_PUSH(&filled, filling);
    return filled;
}

bool copy_start(Subject *subject, Copy *copy, Strings command, const char *folder) {
    const char *error = NULL;
    process_stop(&copy->process);
    copy->history = (Strings){0};
    copy->fresh = true;
    copy->since = clock_seconds();
    Launch launch = {command, folder, subject->manners && subject->manners->terminal};
    if (process_start(&copy->process, launch, &error)) return true;
    if (subject->target)
        error = text_format("%s; Debian's package for --target %s is %s", error,
                            subject->target->name, subject->target->package);
    else if (strchr(command.items[0], ' '))
        error = text_format("%s; no shell splits it, so give each word by itself", error);
    give_up(subject, error);
    return false;
}

const char *copy_write_file(Subject *subject, Copy *copy, const char *name, const char *text) {
    const char *error = NULL, *path = scratch_write(&copy->folder, name, text, &error);
    if (!path) give_up(subject, error);
    return path;
}

void copy_remember(Copy *copy, Exchange *exchange) {
    if (copy->history.count == LONGEST_HISTORY) copy->history = (Strings){0};
    const char *memo = exchange->memo ? exchange->memo : exchange->text;
    Region mark = region_suspend();
    size_t bytes = strlen(memo) + 1;
    VEC_PUSH(&copy->history, memcpy(memory_alloc_bytes(bytes), memo, bytes));
    region_close(mark);
    exchange->history = copy->history;
}

double copy_deadline(const Subject *subject, const Copy *copy, double patience) {
    double allowance = subject->seconds_to_start ? 2 * subject->seconds_to_start : subject->startup;
    double deadline = clock_seconds() + patience + (copy->fresh ? allowance : 0);
    return subject->deadline ? fmin(deadline, subject->deadline) : deadline;
}

bool copy_is_at_rest(Copy *copy) {
    Process *process = &copy->process;
    /* One look is not enough: a pipeline's work may pass to a process that was already seen. */
    for (int look = 0; look < 2; look++)
        if (process_has_input_waiting(process) || activity_of(process->pid).busy ||
            process_wait(process, 0))
            return false;
    return true;
}

void copy_settle(Copy *copy, double deadline) {
    while (!copy->process.ended && !interrupt_requested() && clock_seconds() < deadline &&
           (process_wait(&copy->process, 0.002) || !copy_is_at_rest(copy)))
        continue;
}

void copy_answered(Subject *subject, Copy *copy) {
    double took = clock_seconds() - copy->since;
    if (copy->fresh) {
        subject->seconds_to_start = fmax(subject->seconds_to_start, took);
    } else {
        subject->seconds_answering += took;
        subject->answers++;
    }
    copy->fresh = false;
    if (subject->processes || subject->target || copy->process.last_input) return;
    copy_settle(copy, clock_seconds() + 1);
    subject->processes = (size_t)fmax(1, (double)activity_of(copy->process.pid).processes);
}

bool copy_has_lost_a_part(const Subject *subject, Copy *copy) {
    Process *process = &copy->process;
    if (subject->processes < 2 || activity_of(process->pid).processes >= subject->processes ||
        !copy_is_at_rest(copy))
        return false;
    process_end_input(process);
    return true;
}

Reply copy_reply_of(Subject *subject, Copy *copy, ProcessEvent event, const char *line,
                    double patience) {
    Process *process = &copy->process;
    Reply reply = {REPLY_LINE, line, process_take_errors(process), NULL};
    const char *unread =
        event == PROCESS_LATE && !subject->manners ? process_unread_output(process) : NULL;
    switch (event) {
    case PROCESS_LINE: return reply;
    case PROCESS_ENDED:
        reply.kind = REPLY_CRASH;
        reply.text = process_describe_end(process);
        return reply;
    case PROCESS_LATE:
        if (subject->deadline && clock_seconds() >= subject->deadline) break;
        reply.kind = REPLY_SILENCE;
        reply.text =
            text_format("no answer in %.3g s%s", patience,
                        unread ? text_format(", only `%s` with no line break", unread) : "");
        return reply;
    case PROCESS_FLOODS:
        reply.kind = REPLY_NOISE;
        reply.text = text_format("a flood of output: over %d MiB with no line break",
                                 PROCESS_LONGEST_LINE >> 20);
        return reply;
    case PROCESS_INTERRUPTED: break;
    }
    return no_reply;
}

Reply copy_with_output(const Subject *subject, const Copy *copy, const Exchange *exchange,
                       Reply reply, bool may_answer, bool is_well) {
    if (reply.kind == REPLY_NONE) return reply;
    size_t count = 0;
    const char *bytes = process_output(&copy->process, &count);
    reply.output = output_plain(bytes, count);
    const char *answer = output_answer(subject->manners, reply.output, reply.errors,
                                       manners_wrap(subject->manners, exchange->text));
    if (answer && (may_answer || strcmp(answer, "<unknown>") == 0))
        return (Reply){REPLY_LINE, answer, reply.errors, reply.output};
    return is_well
               ? (Reply){REPLY_NOISE, "no line that holds an answer", reply.errors, reply.output}
               : reply;
}

Reply copy_await_line(Subject *subject, Copy *copy, double patience) {
    const double look_every = 0.02;
    double deadline = copy_deadline(subject, copy, patience);
    const char *line = NULL;
    ProcessEvent event;
    for (bool lost = false;; lost = lost || copy_has_lost_a_part(subject, copy)) {
        double until = fmin(deadline, clock_seconds() + look_every);
        event = process_read_line(&copy->process, until, &line);
        if (event != PROCESS_LATE || until == deadline) break;
    }
    if (event == PROCESS_LINE) copy_answered(subject, copy);
    return copy_reply_of(subject, copy, event, line, patience);
}
