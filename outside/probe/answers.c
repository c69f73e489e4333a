/* Where in its output a program's answer stands, and how it says that it has finished. */
#include "outside/probe/prober.h"

#include "outside/pattern.h"
#include "semantics/lambda/reduction.h"
#include "syntax/support/memory.h"

#include <ctype.h>

/* Of no step, of one and of several, since each may have a marker of its own. V is a value. */
static const char *const samples[] = {"V",
                                      "(\\u. u) V",
                                      "(\\f. \\g. \\h. h) V W V",
                                      "W",
                                      "(\\f. \\u. f u) (\\g. g) W",
                                      "(\\u. \\v. u) V W",
                                      "(\\u. \\v. v) V W"};

enum { LEARNED_FROM = 3 };

static size_t tail_length(const Sighting *sighting) {
    return strlen(sighting->after + strspn(sighting->after, ") "));
}

/* It may have gone nowhere, one step, or all the way, and may show each. What it prints last is
 * the answer; of two terms that end together, one is a part of the other. */
static bool sight_sample(Prober *prober, size_t index, Question *question, Sighting *best) {
    prober_ask(prober, prober_term(prober, samples[index]), PATIENCE_WHOLE, question);
    if (!question->exchange.reply.output) return false;
    const Term *term = question->program.term;
    const Term *stages[] = {term, reduce_at(&(Run){.fuel = INT64_MAX}, term, REDEX_BETA, 0),
                            question->expected.term};
    bool found = false;
    for (size_t i = prober_dialect(prober) == DIALECT_LAMBDA ? 0 : 2; i < COUNT_OF(stages); i++) {
        Sighting one;
        if (!stages[i] || !sight(prober, question, stages[i], false, &one)) continue;
        if (!found || one.later.count < best->later.count ||
            (one.later.count == best->later.count && tail_length(&one) < tail_length(best)))
            *best = one;
        found = true;
    }
    return found;
}

static const char *like(const char *text) { return pattern_like(text, strlen(text)); }

static size_t shared_start(const char *one, const char *other) {
    size_t length = 0;
    while (one[length] && one[length] == other[length]) length++;
    return length;
}

/* What all the markers end in, back to a blank. */
static const char *common_before(const Sighting *seen, size_t count) {
    const char *tail = like(seen[0].before);
    bool differ = false;
    for (size_t i = 1; i < count; i++) {
        const char *other = like(seen[i].before);
        differ |= strcmp(other, like(seen[0].before)) != 0;
        while (*tail && (strlen(tail) > strlen(other) ||
                         strcmp(other + strlen(other) - strlen(tail), tail) != 0))
            tail++;
    }
    const char *blank = strchr(tail, ' ');
    return differ ? text_format("{_}%s", blank && blank[1] ? blank : tail) : tail;
}

/* What follows may be a type, so only its first symbols count. */
static const char *common_after(const Sighting *seen, size_t count) {
    const char *head = like(seen[0].after);
    size_t length = strspn(head, " ");
    while (head[length] && head[length] != ' ' && head[length] != '{' &&
           !isalnum((uint8_t)head[length]))
        length++;
    for (size_t i = 1; i < count; i++) {
        size_t shared = shared_start(head, like(seen[i].after));
        if (shared < length) length = shared;
    }
    return *head ? text_format("%.*s{_}", (int)length, head) : "";
}

static void ignore_later_lines(Prober *prober, const Sighting *seen) {
    for (size_t i = 0; i < seen->later.count; i++) {
        const char *line = seen->later.items[i];
        size_t word = 0;
        while (isalpha((uint8_t)line[word])) word++;
        prober_add(prober, "ignore",
                   word > 2 && line[word] ? text_format("%.*s{_}", (int)word + 1, line)
                                          : like(line),
                   "Lines that follow an answer.");
    }
}

/* A wrong term may be a bug, and no fault of the patterns. */
static bool cuts_all(Prober *prober, size_t first) {
    size_t wrong = 0;
    for (size_t i = first; i < COUNT_OF(samples); i++) {
        Question question;
        Marking marking =
            prober_ask(prober, prober_term(prober, samples[i]), PATIENCE_WHOLE, &question);
        if (marking.mark == MARK_RIGHT) continue;
        if (!marking.answer || marking.answer->kind == TERM_NUM ||
            answer_is_foreign(&question, marking.answer))
            return false;
        wrong++;
    }
    return 2 * wrong < COUNT_OF(samples) - first;
}

static const char *last_line(const Prober *prober, Reply reply) {
    Strings lines = output_lines(prober->subject.manners, reply.output ? reply.output : "", "");
    return lines.count ? lines.items[lines.count - 1] : NULL;
}

bool probe_answers(Prober *prober) {
    static const char *const comment = "The answer is in the last line like this.";
    ProfileLines before = prober->guessed;
    Sighting seen[LEARNED_FROM];
    size_t count = 0, first = 0;
    bool one_line = true;
    if (prober_is_given(prober, "answer") && cuts_all(prober, 1)) return true;
    prober_set(prober, "answer", NULL, NULL);
    prober_set(prober, "ignore", NULL, NULL);
    prober_set(prober, "lines", NULL, NULL);
    for (size_t i = 0; i < LEARNED_FROM; i++) {
        Question question;
        if (sight_sample(prober, i, &question, &seen[count])) {
            one_line &= seen[count++].lines == 1;
        } else if (i == 0 && last_line(prober, question.exchange.reply)) {
            prober_add(prober, "gives-up", like(last_line(prober, question.exchange.reply)),
                       "What it says of a term that needs no step.");
            first = 1;
        }
    }
    if (one_line && !prober_line(prober, "prompt") && subject_keeps_running(&prober->subject))
        prober_set(prober, "lines", "one", "It has no prompt, and prints one line a term.");
    for (size_t i = 0; i < count; i++) {
        prober_add(prober, "answer",
                   text_format("%s{answer}%s", like(seen[i].before), like(seen[i].after)), comment);
        ignore_later_lines(prober, &seen[i]);
    }
    bool has_types =
        count > 0 && prober_dialect(prober) == DIALECT_LAMBDA && strchr(seen[0].after, ':');
    if (count > 0 && !has_types && cuts_all(prober, first ? LEARNED_FROM + 1 : 1)) return true;
    if (count > 0)
        prober_set(
            prober, "answer",
            text_format("%s{answer}%s", common_before(seen, count), common_after(seen, count)),
            comment);
    if (count > 0 && cuts_all(prober, first ? LEARNED_FROM + 1 : 1)) return true;
    prober_restore(prober, before);
    return false;
}

/* A prompt is what it leaves on an unfinished line, at its start and after each answer. */
void probe_prompt(Prober *prober) {
    Subject *subject = &prober->subject;
    if (!prober_profile(prober) || !subject_keeps_running(subject)) return;
    subject_reset(subject);
    Question question;
    for (int i = 0; i < 2; i++)
        prober_ask(prober, prober_term(prober, samples[1]), PATIENCE_WHOLE, &question);
    const char *output = question.exchange.reply.output,
               *last = output ? strrchr(output, '\n') : NULL;
    if (question.exchange.history.count == 1 && !prober_line(prober, "terminal"))
        prober_set(prober, "takes", "input",
                   "It exits after one answer, so each term gets a process.");
    if (!last || !last[1 + strspn(last + 1, " ")] || question.exchange.history.count == 1) return;

    ProfileLines before = prober->guessed;
    prober_set(prober, "prompt", like(last + 1), "It shows this when it is ready for a term.");
    subject_reset(subject);
    prober_ask(prober, prober_term(prober, samples[1]), PATIENCE_WHOLE, &question);
    if (!subject->trouble && subject->copies[0].process.pid) return;
    subject->trouble = NULL;
    prober_restore(prober, before);
    subject_reset(subject);
}
