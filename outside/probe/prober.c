#include "outside/probe/prober.h"

#include "engine/interrupt.h"
#include "syntax/reader.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

#include <stdlib.h>

enum { FUEL = 100000 };

static const char *value_in(ProfileLines lines, const char *key) {
    for (size_t i = 0; i < lines.count; i++)
        if (strcmp(lines.items[i].key, key) == 0) return lines.items[i].value;
    return NULL;
}

bool prober_is_given(const Prober *prober, const char *key) { return value_in(prober->given, key); }

const char *prober_line(const Prober *prober, const char *key) {
    return value_in(prober_is_given(prober, key) ? prober->given : prober->guessed, key);
}

void prober_restore(Prober *prober, ProfileLines guessed) {
    prober->guessed = guessed;
    prober->profile = NULL;
}

/* A copy, without the lines that have the key, if there is one. */
static ProfileLines lines_without(ProfileLines lines, const char *key) {
    ProfileLines kept = {0};
    for (size_t i = 0; i < lines.count; i++)
        if (!key || strcmp(lines.items[i].key, key) != 0) VEC_PUSH(&kept, lines.items[i]);
    return kept;
}

void prober_add(Prober *prober, const char *key, const char *value, const char *comment) {
    ProfileLines lines = lines_without(prober->guessed, NULL);
    for (size_t i = 0; i < lines.count; i++)
        if (!strcmp(lines.items[i].key, key) && !strcmp(lines.items[i].value, value)) return;
    if (!prober_is_given(prober, key))
        VEC_PUSH(&lines, (ProfileLine){key, value, value_in(lines, key) ? NULL : comment});
    prober_restore(prober, lines);
}

void prober_set(Prober *prober, const char *key, const char *value, const char *comment) {
    prober_restore(prober, lines_without(prober->guessed, key));
    if (value) prober_add(prober, key, value, comment);
}

void prober_set_all(Prober *prober, const char *lines, const char *comment) {
    for (int adding = 0; adding < 2; adding++) {
        for (const char *line = lines; *line; line += strspn(line, "\n")) {
            const char *equals = strstr(line, " = "), *value = equals + strlen(" = ");
            const char *key = text_format("%.*s", (int)(equals - line), line);
            int length = (int)strcspn(value, "\n");
            if (adding)
                prober_add(prober, key, text_format("%.*s", length, value),
                           line == lines ? comment : NULL);
            else
                prober_set(prober, key, NULL, NULL);
            line = value + length;
        }
    }
}

ProfileLines prober_lines(const Prober *prober) {
    ProfileLines lines = lines_without(prober->given, NULL);
    if (lines.count > 0) lines.items[0].comment = "As given.";
    for (size_t i = 0; i < prober->guessed.count; i++) VEC_PUSH(&lines, prober->guessed.items[i]);
    return lines;
}

const Profile *prober_profile(Prober *prober) {
    if (prober->profile) return prober->profile;
    const char *text = profile_text(prober_lines(prober)), *error = NULL;
    Source *source = source_from_bytes("the draft", text, strlen(text), &error);
    const Profile *profile = source ? profile_read(source, &error) : NULL;
    if (!profile) return NULL;
    const Manners *old = prober->subject.manners, *new = &profile->manners;
    if (old && (old->takes != new->takes || old->terminal != new->terminal)) {
        subject_reset(&prober->subject);
        prober->subject.processes = 0;
    }
    prober->subject.manners = new;
    prober->oracle = (Oracle){.subject = &prober->subject,
                              .language = profile_language(profile, prober_dialect(prober)),
                              .fuel = FUEL};
    standard_named(prober->standard, &prober->oracle.standard);
    return prober->profile = profile;
}

void prober_hold_to(Prober *prober, const char *standard) {
    prober->standard = standard;
    prober->profile = NULL;
}

Dialect prober_dialect(const Prober *prober) {
    Standard standard;
    standard_named(prober->standard, &standard);
    return standard.semantics->dialect;
}

const Term *prober_term(const Prober *prober, const char *text) {
    const Term *term = term_constant(prober_dialect(prober), text);
    term = term_subst(term, name_of("V"), prober_value(prober, 0));
    return term_subst(term, name_of("W"), prober_value(prober, 1));
}

const Term *prober_value(const Prober *prober, int which) {
    if (prober_dialect(prober) == DIALECT_LAMBDA)
        return term_constant(DIALECT_LAMBDA, which ? "\\v. \\w. v w w" : "\\v. \\w. w v v");
    bool is_unary = prober_line(prober, "zero") || prober_line(prober, "succ");
    return term_small(is_unary ? 3 + which : which ? 58 : 73);
}

bool prober_is_stopped(const Prober *prober) {
    return interrupt_requested() || prober->subject.trouble;
}

Marking prober_ask(Prober *prober, const Term *term, Patience patience, Question *question) {
    Program program;
    *question = (Question){.exchange.reply = {REPLY_NONE, "", "", NULL}};
    Dialect dialect = prober_dialect(prober);
    if (dialect != DIALECT_LAMBDA) type_infer(dialect, term, NULL, &term, NULL);
    if (!prober_profile(prober) || !program_check(dialect, term, false, &program, NULL) ||
        oracle_pose(&prober->oracle, program, question) != CASE_HOLDS) {
        question->exchange = (Exchange){.reply = {REPLY_NONE, "", "", NULL}};
        return (Marking){.mark = MARK_UNKNOWN};
    }
    question->exchange.patience = subject_patience(&prober->subject, patience);
    prober->questions++;
    oracle_ask(&prober->oracle, question, 1);
    return marking_of(&prober->oracle, question);
}

/* What a failure leaves behind, such as the rest of a line, must not spoil the next answer. */
bool prober_is_right(Prober *prober, const Term *term) {
    Question question;
    bool is_right = prober_ask(prober, term, PATIENCE_WHOLE, &question).mark == MARK_RIGHT;
    if (!is_right && question.exchange.text && strlen(question.exchange.text) > 200)
        subject_reset(&prober->subject);
    return is_right;
}

bool prober_gets_right(Prober *prober, const char *text) {
    return prober_is_right(prober, prober_term(prober, text));
}

Reply prober_send(Prober *prober, const Term *term, Patience patience) {
    if (!prober_profile(prober) || !(term = language_fit(&prober->oracle.language, term)))
        return (Reply){REPLY_NONE, "", "", NULL};
    prober->questions++;
    return subject_reply(&prober->subject, language_show(&prober->oracle.language, term),
                         subject_patience(&prober->subject, patience));
}
