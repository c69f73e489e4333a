/* The state of a probe, and its stages. Each stage tries terms under a draft of the profile, and
 * keeps the lines that give the right answers. No such term can suffer capture. */
#pragma once

#include "outside/marking.h"
#include "outside/profile.h"

typedef struct {
    ProfileLines given, guessed;
    const char *standard; /* under which answers are marked; it also gives the dialect */
    Subject subject;
    const Profile *profile; /* of the draft; NULL once that has changed */
    Oracle oracle;
    uint64_t questions;
    Strings transcript;   /* of failed attempts */
    ProfileLines nearest; /* a draft under which it answered once, but not again */
    const char *doubt;    /* about the strategy, or NULL */
} Prober;

/* prober.c: the draft. A key that was given is never changed. */

/* The value of the first line with the key, or NULL. */
const char *prober_line(const Prober *prober, const char *key);
bool prober_is_given(const Prober *prober, const char *key);

void prober_add(Prober *prober, const char *key, const char *value, const char *comment);

/* In the place of all lines with that key. A NULL value only takes those away. */
void prober_set(Prober *prober, const char *key, const char *value, const char *comment);

/* Sets the lines of a text such as "lambda = …\napply = …", with the comment on the first. */
void prober_set_all(Prober *prober, const char *lines, const char *comment);

/* Back to an earlier value of prober->guessed, which no change overwrites. */
void prober_restore(Prober *prober, ProfileLines guessed);

ProfileLines prober_lines(const Prober *prober);

/* NULL if the draft contradicts the given lines. */
const Profile *prober_profile(Prober *prober);

/* prober.c: questions. */

void prober_hold_to(Prober *prober, const char *standard);
Dialect prober_dialect(const Prober *prober);

/* Of the prober's dialect, with its two values for V and W. `text` must be a literal. */
const Term *prober_term(const Prober *prober, const char *text);

/* If the term cannot be sent, the question has no reply, and the mark is MARK_UNKNOWN. */
Marking prober_ask(Prober *prober, const Term *term, Patience patience, Question *question);

bool prober_is_right(Prober *prober, const Term *term);
bool prober_gets_right(Prober *prober, const char *text);

/* Sends a term that may have no result. */
Reply prober_send(Prober *prober, const Term *term, Patience patience);

/* Two different closed values of one type. */
const Term *prober_value(const Prober *prober, int which);

bool prober_is_stopped(const Prober *prober);

/* sighting.c */

/* Where an answer stands in a program's output. */
typedef struct {
    const char *before, *after; /* on its line */
    Strings later;              /* lines */
    size_t lines;               /* in all */
    const char *spelling;       /* lines of the profile under which it reads; "" for the draft's */
} Sighting;

/* With `any_spelling`, the draft's is only the first that is tried. */
bool sight(Prober *prober, const Question *question, const Term *expected, bool any_spelling,
           Sighting *sighting);

/* answers.c, for any stage that changes what is printed. */
void probe_prompt(Prober *prober);
bool probe_answers(Prober *prober);

/* The stages, in order. */
bool probe_contact(Prober *prober);
void probe_abbreviations(Prober *prober);
void probe_strategy(Prober *prober);
bool probe_arithmetic(Prober *prober);
void probe_constructs(Prober *prober);
void probe_names(Prober *prober);
void probe_limits(Prober *prober);
void prober_tidy(Prober *prober);
