/* The first answer: a way to hand the program a term, and a spelling in which it reads one. */
#include "outside/probe/prober.h"

#include "engine/interrupt.h"
#include "outside/copy.h"
#include "outside/pattern.h"
#include "outside/probe/spellings.h"
#include "outside/transcript.h"
#include "syntax/support/memory.h"

#include <ctype.h>

enum { SECONDS_A_ROUND = 30, GUESSES_FOR_A_SLOW_ONE = 4, ATTEMPTS_SHOWN = 3 };

typedef struct {
    const char *lines, *comment;
} Way;

enum { BY_PIPE, BY_TERMINAL, BY_INPUT, BY_ARGUMENT, BY_FILE, WAY_COUNT };

static const Way ways[WAY_COUNT] = {
    {"takes = lines", "One process reads term after term."},
    {"takes = lines\nterminal = yes",
     "One process reads term after term. It answers at once only on a terminal."},
    {"takes = input", "It reads to the end of its input, so each term gets a process."},
    {"takes = argument", "It takes the term as an argument."},
    {"takes = file", "It reads the term from a file."},
};

typedef struct {
    Prober *prober;
    unsigned hopeless;    /* a set of ways */
    ProfileLines printer; /* a draft under which it printed the term as it was */
    const char *printer_spelling;
    Reply last;
    const char *ending; /* without which it waits for more, or NULL */
} Contact;

static void try_way(Contact *contact, int way) {
    prober_restore(contact->prober, (ProfileLines){0});
    prober_set_all(contact->prober, ways[way].lines, ways[way].comment);
    contact->prober->subject.trouble = NULL;
}

static void keep_for_failure(Prober *prober, const Question *question, const Way *way) {
    const Exchange *exchange = &question->exchange;
    if (!exchange->text || exchange->reply.kind == REPLY_NONE) return;
    size_t shown = 0;
    const char *heading = text_format("with `%s`:", with_hole_filled(way->lines, "\n", "` and `"));
    for (size_t i = 0; i < prober->transcript.count; i++)
        shown += strncmp(prober->transcript.items[i], heading, strlen(heading)) == 0;
    if (shown == ATTEMPTS_SHOWN) return;
    Counterexample notes = {0};
    transcript_add(&notes, &prober->subject, "", exchange->text, exchange->reply);
    Text text = {0};
    text_add(&text, heading);
    for (size_t i = 0; i < notes.notes.count; i++)
        text_printf(&text, "\n  %.200s", notes.notes.items[i]);
    if (notes.notes.count == 1) text_add(&text, "\n  received nothing");
    VEC_PUSH(&prober->transcript, text_string(&text));
}

static bool has_letters(const char *text) {
    while (*text && !isalpha((uint8_t)*text)) text++;
    return *text;
}

/* An echo or an error's quotation is no printing, and shows also when the text is no term. */
static bool is_printed(Prober *prober, const Question *question, const Sighting *seen) {
    const Exchange *exchange = &question->exchange;
    if (!strstr(exchange->reply.output, exchange->text)) return true;
    if (has_letters(seen->before) || has_letters(seen->after)) return false;
    const char *garbled = text_format("%s . .", exchange->text);
    Reply reply = subject_reply(&prober->subject, garbled, prober->subject.timeout);
    Strings lines = output_lines(prober->subject.manners, reply.output ? reply.output : "", "");
    for (size_t i = 0; i < lines.count; i++)
        if (strstr(lines.items[i], garbled) &&
            !has_letters(with_hole_filled(lines.items[i], garbled, "")))
            return false;
    return true;
}

/* The result is no part of the term, so an error that quotes the term does not hold it. */
static bool answers_with_a_term(Contact *contact, const Way *way, const char *spelling) {
    Prober *prober = contact->prober;
    Question question;
    Sighting seen;
    prober_hold_to(prober, "convertible");
    prober_ask(prober, prober_term(prober, "(\\f. \\u. f) (\\v. \\w. w v v)"), PATIENCE_WHOLE,
               &question);
    contact->last = question.exchange.reply;
    if (!question.exchange.reply.output) return false;
    if (sight(prober, &question, question.expected.term, true, &seen)) {
        prober_set_all(prober, seen.spelling, "How it spells its answers.");
        return true;
    }
    keep_for_failure(prober, &question, way);
    if (sight(prober, &question, question.program.term, true, &seen)) {
        if (contact->printer.count || !is_printed(prober, &question, &seen)) return false;
        ProfileLines before = prober->guessed;
        prober_set_all(prober, seen.spelling, "How it spells its answers.");
        contact->printer = prober->guessed;
        contact->printer_spelling = spelling;
        prober_restore(prober, before);
    } else if (sight(prober, &question, prober_term(prober, "\\u. f"), true, &seen) &&
               !strstr(seen.before, "f.") && !strstr(seen.before, "(") &&
               !strchr(seen.after, ')')) {
        prober_set_all(prober, seen.spelling, "How it spells its answers.");
        prober_set(prober, "abbreviates", "yes",
                   "It prints a closure with the names of its variables.");
        return true;
    }
    return false;
}

/* Each of two numbers is picked in turn, and must show in the same place. */
static bool picks_numbers(Prober *prober) {
    static const char *const pickers[] = {"\\u. \\v. u", "\\u. \\v. v"};
    Sighting seen[2];
    prober_hold_to(prober, "eager-op");
    for (int which = 0; which < 2; which++) {
        Question question;
        const Term *picker = term_app(prober_term(prober, pickers[which]), prober_value(prober, 0));
        prober_ask(prober, term_app(picker, prober_value(prober, 1)), PATIENCE_WHOLE, &question);
        if (!sight(prober, &question, prober_value(prober, which), true, &seen[which]))
            return false;
    }
    const char *one = pattern_like(seen[0].after, strlen(seen[0].after));
    if (strcmp(one, pattern_like(seen[1].after, strlen(seen[1].after))) != 0) return false;
    prober_set_all(prober, seen[0].spelling, "How it spells its answers.");
    return true;
}

static bool answers_with_a_number(Prober *prober, const char *spelling) {
    if (picks_numbers(prober)) return true;
    if (!strcasestr(spelling, "int = nat")) return false;
    prober_set_all(prober, "zero = 0\nsucc = succ {arg}", "It counts in unary.");
    return picks_numbers(prober);
}

/* A program that was silent only about its errors needs no terminal. */
static void prefer_a_pipe(Prober *prober) {
    ProfileLines before = prober->guessed;
    Question question;
    if (!prober_line(prober, "terminal")) return;
    prober_set(prober, "terminal", NULL, NULL);
    prober_ask(prober, prober_value(prober, 0), PATIENCE_WHOLE, &question);
    if (!sight(prober, &question, prober_value(prober, 0), false, &(Sighting){0}))
        prober_restore(prober, before);
    prober->subject.trouble = NULL;
}

/* A first sighting may be chance, as of a number in an error message. */
static bool bears_out(Prober *prober) {
    ProfileLines before = prober->guessed;
    prefer_a_pipe(prober);
    probe_prompt(prober);
    if (probe_answers(prober)) return true;
    if (!prober->nearest.count) prober->nearest = prober->guessed;
    prober_restore(prober, before);
    return false;
}

static bool try_guess(Contact *contact, int way, const Guess *guess) {
    Prober *prober = contact->prober;
    try_way(contact, way);
    if (guess->wrapper) prober_set(prober, "send", guess->wrapper, "It needs this around a term.");
    prober_set_all(prober, guess->spelling, "How it reads terms.");
    if (!strstr(guess->spelling, "syntax = ") && !prober_line(prober, "parentheses"))
        prober_set(prober, "parentheses", "all", NULL);
    contact->last = no_reply;
    const char *sem = prober_line(prober, "sem");
    Standard given;
    bool is_free = !sem || !standard_named(sem, &given);
    ProfileLines before = prober->guessed;
    if ((is_free || given.semantics->dialect == DIALECT_LAMBDA) &&
        answers_with_a_term(contact, &ways[way], guess->spelling) && bears_out(prober))
        return true;
    if (prober->subject.trouble) contact->hopeless |= 1U << way;
    prober_restore(prober, before);
    return (is_free || given.semantics->dialect != DIALECT_LAMBDA) && !prober_is_stopped(prober) &&
           answers_with_a_number(prober, guess->spelling) && bears_out(prober);
}

static bool takes_the_term_for_a_path(Reply reply) {
    static const char *const words[] = {"No such file", "does not exist", "ENOENT",
                                        "cannot open",  "not open",       "FileNotFound",
                                        "NoSuchFile",   "not found"};
    for (size_t i = 0; i < COUNT_OF(words) && reply.output; i++)
        if (strcasestr(reply.output, words[i]) || strcasestr(reply.errors, words[i])) return true;
    return false;
}

/* Guesses that the given lines overrule would only repeat another. */
static bool is_overruled(const Contact *contact, const Guess *guess) {
    const Prober *prober = contact->prober;
    if (contact->ending && !prober_is_given(prober, "send") &&
        !(guess->wrapper &&
          pattern_matches(text_format("{_}%s", contact->ending), guess->wrapper, NULL)))
        return true;
    if (guess->wrapper && prober_is_given(prober, "send")) return true;
    return (prober_is_given(prober, "lambda") || prober_is_given(prober, "syntax")) &&
           guess->spelling != guess_at(0)->spelling;
}

/* Each guess goes to each of the ways in the set before the next is made. */
static bool search(Contact *contact, unsigned chosen, size_t most) {
    Prober *prober = contact->prober;
    double deadline = clock_seconds() + SECONDS_A_ROUND;
    for (size_t i = 0; guess_at(i) && i < most && clock_seconds() < deadline; i++) {
        const Guess *guess = guess_at(i);
        if (is_overruled(contact, guess) ||
            (contact->printer.count && guess->spelling != contact->printer_spelling))
            continue;
        for (int way = 0; way < WAY_COUNT && !interrupt_requested(); way++) {
            if (!((chosen & ~contact->hopeless) >> way & 1)) continue;
            if (try_guess(contact, way, guess)) return true;
            if (way == BY_ARGUMENT && chosen >> BY_FILE & 1 &&
                takes_the_term_for_a_path(contact->last))
                contact->hopeless |= 1U << way;
        }
    }
    if (!contact->printer.count) return false;
    prober_restore(prober, contact->printer);
    prober_hold_to(prober, "convertible");
    contact->printer = (ProfileLines){0};
    return bears_out(prober);
}

typedef enum { HEARD_NOTHING, HEARD_ERRORS, HEARD_OUTPUT } Heard;

/* Most programs say something to one of these, if only that it is no term. */
static Heard knock(Contact *contact, int way) {
    static const char *const knocks[] = {"(\\x.x)", "1", "1;", "1;;", "1."};
    Prober *prober = contact->prober;
    Heard heard = HEARD_NOTHING;
    try_way(contact, way);
    for (size_t i = 0; i < COUNT_OF(knocks) && heard != HEARD_OUTPUT && prober_profile(prober);
         i++) {
        Reply reply = subject_reply(&prober->subject, knocks[i], prober->subject.timeout);
        if (*reply.errors) heard = HEARD_ERRORS;
        if (reply.output && strchr(reply.output, '\n')) heard = HEARD_OUTPUT;
        if (heard == HEARD_OUTPUT && i > 1) contact->ending = knocks[i] + 1;
    }
    if (prober->subject.trouble) {
        contact->hopeless |= 1U << way;
        VEC_PUSH(&prober->transcript, prober->subject.trouble);
    }
    return heard;
}

/* The ways to try first. */
static unsigned likely_ways(Contact *contact) {
    Prober *prober = contact->prober;
    if (command_mentions(prober->subject.command, "{term}")) return 1 << BY_ARGUMENT;
    if (command_mentions(prober->subject.command, "{}")) return 1 << BY_FILE;
    if (prober_is_given(prober, "takes") || knock(contact, BY_PIPE) == HEARD_OUTPUT)
        return 1 << BY_PIPE;
    if (contact->hopeless) {
        contact->hopeless |= 1 << BY_TERMINAL | 1 << BY_INPUT;
        return 1 << BY_ARGUMENT | 1 << BY_FILE;
    }
    Heard heard = knock(contact, BY_TERMINAL);
    return (heard ? 1 << BY_TERMINAL : 0) | (heard == HEARD_OUTPUT ? 0 : 1 << BY_INPUT);
}

bool probe_contact(Prober *prober) {
    Contact contact = {.prober = prober};
    const double short_lull = 0.05;
    prober->subject.lull = short_lull;
    unsigned likely = likely_ways(&contact), all = (1 << WAY_COUNT) - 1;
    if (prober->subject.trouble && strstr(prober->subject.trouble, "cannot start")) return false;
    bool is_fixed = prober_is_given(prober, "takes") ||
                    command_mentions(prober->subject.command, "{}") ||
                    command_mentions(prober->subject.command, "{term}");
    bool found = search(&contact, likely, SIZE_MAX);
    contact.ending = NULL;
    if (!found && !is_fixed) {
        /* One that rests before it answers has seemed silent. */
        prober->subject.lull = prober->subject.timeout;
        found = search(&contact, 1 << BY_PIPE, GUESSES_FOR_A_SLOW_ONE);
        if (!found) prober->subject.lull = short_lull;
    }
    if (!found && !is_fixed) found = search(&contact, all & ~likely, SIZE_MAX);
    return found;
}
