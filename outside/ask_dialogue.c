/* One process that was written for people: it may greet, prompt, and answer in many lines. */
#include "outside/ways.h"

#include "engine/interrupt.h"

#include <math.h>
#include <string.h>

typedef enum { TURN_OURS, TURN_UNSURE, TURN_ENDED, TURN_LATE, TURN_INTERRUPTED } Turn;

/* The end of what it has printed, which is enough to tell whether it has finished. */
static const char *latest_output(const Process *process) {
    enum { ENOUGH = 1 << 16 };
    size_t count = 0;
    const char *bytes = process_output(process, &count);
    return count > ENOUGH ? output_plain(bytes + count - ENOUGH, ENOUGH)
                          : output_plain(bytes, count);
}

/* A text that it takes for several gets several prompts, which a probe must expect. */
static bool shows_prompt(const Subject *subject, Copy *copy) {
    const Manners *manners = subject->manners;
    return output_ends_in_prompt(manners, latest_output(&copy->process)) &&
           ((manners->send.count < 2 && !subject->lull) || copy_is_at_rest(copy));
}

static bool has_answered(const Manners *manners, Copy *copy, const char *sent) {
    const char *output = latest_output(&copy->process), *last = strrchr(output, '\n');
    output = text_format("%.*s", last ? (int)(last - output) : 0, output);
    if (!output_answer(manners, output, process_errors(&copy->process), sent)) return false;
    return (manners->one_line && !copy->fresh && *output) || copy_is_at_rest(copy);
}

/* Waits until it prompts, or with no prompt until it has answered `sent`. One that has said
 * something else and then rests may be lost in a debugger, or waiting for more. */
static Turn await_turn(Subject *subject, Copy *copy, const char *sent, double patience) {
    const Manners *manners = subject->manners;
    Process *process = &copy->process;
    double deadline = copy_deadline(subject, copy, patience), heard = clock_seconds();
    double lull = subject->lull ? subject->lull : patience / 4;
    for (bool has_spoken = subject->lull && *sent, late = false;;) {
        double quiet = clock_seconds() - heard;
        bool news = process_wait(process, late ? 0 : fmin(0.02, 0.0002 + quiet / 2));
        if (news) heard = clock_seconds();
        has_spoken |= news;
        if (manners->prompt ? shows_prompt(subject, copy) : has_answered(manners, copy, sent))
            return TURN_OURS;
        if (interrupt_requested()) return TURN_INTERRUPTED;
        if (process->ended && !news) return TURN_ENDED;
        if (!news && quiet > 0.02 && copy_has_lost_a_part(subject, copy)) continue;
        if (!news && has_spoken && quiet > lull && copy_is_at_rest(copy)) return TURN_UNSURE;
        if (late) return TURN_LATE;
        late = clock_seconds() > deadline;
    }
}

/* False, with trouble, if it ends or does not prompt. */
static bool await_readiness(Subject *subject, Copy *copy, const char *when) {
    const Manners *manners = subject->manners;
    Process *process = &copy->process;
    Turn turn = TURN_OURS;
    if (manners->prompt)
        turn = await_turn(subject, copy, "", subject->startup);
    else
        copy_settle(copy, copy_deadline(subject, copy, subject->startup));
    if (process->ended) turn = TURN_ENDED;
    bool is_cut_short =
        interrupt_requested() || (subject->deadline && clock_seconds() > subject->deadline);
    if (turn != TURN_OURS && !is_cut_short) {
        const char *output = latest_output(process);
        subject_give_up(
            subject,
            text_format("%s %s%s%.2000s",
                        turn == TURN_ENDED
                            ? text_format("ended with %s", process_describe_end(process))
                            : text_format("showed no prompt `%s`", manners->prompt),
                        when, *output ? "; it printed:\n" : "", output),
            process_take_errors(process));
    }
    return turn == TURN_OURS;
}

static void say(Copy *copy, const char *text) {
    process_drop_output(&copy->process);
    process_take_errors(&copy->process);
    process_send(&copy->process, text_format("%s\n", text));
}

static bool begin(Subject *subject, Copy *copy) {
    Strings setup = subject->manners->setup;
    if (!copy_start(subject, copy, subject->command, NULL) ||
        !await_readiness(subject, copy, "when it started"))
        return false;
    for (size_t i = 0; i < setup.count; i++) {
        say(copy, setup.items[i]);
        if (!await_readiness(subject, copy, text_format("after `%s`", setup.items[i])))
            return false;
    }
    return true;
}

bool put_at_prompt(Subject *subject, Copy *copy, Exchange *exchange) {
    if (copy->process.pid) process_wait(&copy->process, 0);
    if ((!copy->process.pid || copy->process.ended) && !begin(subject, copy)) return false;
    if (!copy->fresh) copy->since = clock_seconds();
    copy_remember(copy, exchange);
    say(copy, manners_wrap(subject->manners, exchange->text));
    return true;
}

Reply take_until_prompt(Subject *subject, Copy *copy, const Exchange *exchange) {
    static const ProcessEvent events[] = {PROCESS_LINE, PROCESS_LINE, PROCESS_ENDED, PROCESS_LATE,
                                          PROCESS_INTERRUPTED};
    Turn turn = await_turn(subject, copy, manners_wrap(subject->manners, exchange->text),
                           exchange->patience);
    if (turn == TURN_OURS) copy_answered(subject, copy);
    Reply reply = copy_reply_of(subject, copy, events[turn], "", exchange->patience);
    bool is_done = turn <= TURN_UNSURE;
    reply = copy_with_output(subject, copy, exchange, reply,
                             is_done || process_succeeded(&copy->process), is_done);
    if (turn != TURN_OURS) process_stop(&copy->process);
    return reply;
}
