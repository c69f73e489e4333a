/* Which redexes a program that prints λ-terms contracts. */
#include "outside/probe/prober.h"

#include "syntax/print.h"
#include "syntax/support/memory.h"

/* Each has a redex in another kind of place. */
static const char *const telling[] = {
    "(\\f. f) ((\\g. g) (\\u. \\v. v u u))",          /* more than one step */
    "\\u. \\w. (\\v. v) w u u",                       /* under a λ */
    "\\u. \\w. u ((\\v. v) w) w",                     /* in an argument of a variable */
    "(\\f. \\u. u f f) ((\\v. v) (\\w. \\p. p w w))", /* in the argument of a redex */
    "\\u. (\\f. f u u) (\\v. \\w. \\p. p w v)",       /* one that a step makes */
    "\\u. \\v. v (\\w. u w) u",                       /* of η */
    "(\\f. f (\\u. \\v. v f u)) ((\\g. g) (\\w. w))", /* one that could be shared */
};

/* Each has a loop that normal order never runs. */
static const char *const lazy_terms[] = {
    "(\\f. \\u. \\v. v u u) ((\\g. g g) (\\h. h h))",
    "(\\f. f ((\\g. g g) (\\h. h h))) (\\w. \\u. \\v. v u u)",
    "(\\f. \\u. \\v. v u u) (\\w. (\\g. g g) (\\h. h h))",
};

/* It ends only if the body of a function is reduced before the function is applied. */
static const char *const body_first = "(\\f. (\\g. \\u. \\v. v u u) (f f)) (\\w. w w)";

static const struct {
    const char *standard, *comment;
} strategies[] = {
    {"normal-order", "It reduces to normal form, and passes over loops that are not needed."},
    {"normal-order-eta", "It reduces to βη-normal form."},
    {"head-normal", "It stops at a head normal form."},
    {"by-name",
     "It passes arguments unevaluated, and reduces nothing under a λ. If a command makes "
     "it go on, add a line `setup = COMMAND`."},
    {"by-value", "It evaluates arguments first, and reduces nothing under a λ. If a command makes "
                 "it go on, add a line `setup = COMMAND`."},
    {"one-step", "It takes one step at a time."},
};

enum { TELLING = COUNT_OF(telling) };

typedef struct {
    Question questions[TELLING];
    bool counts[TELLING]; /* the answer is equal to the term, so no bug has had a part in it */
    bool reduces;
} Evidence;

static Evidence gather(Prober *prober) {
    Evidence evidence = {0};
    prober_hold_to(prober, "convertible");
    for (size_t i = 0; i < TELLING; i++) {
        Question *question = &evidence.questions[i];
        Marking marking =
            prober_ask(prober, prober_term(prober, telling[i]), PATIENCE_WHOLE, question);
        evidence.counts[i] = marking.answer && marking.mark != MARK_WRONG;
        /* A printer that drops parentheses may give an equal term too, but of the same size. */
        evidence.reduces |=
            evidence.counts[i] && marking.answer->size != question->program.term->size;
    }
    return evidence;
}

/* How many answers the standard would not give; *example gets the term of one. */
static size_t misfits(Prober *prober, const Evidence *evidence, const char *standard,
                      const Term **example) {
    size_t count = 0;
    prober_hold_to(prober, standard);
    for (size_t i = 0; i < TELLING && prober_profile(prober); i++) {
        Question question;
        if (!evidence->counts[i] ||
            oracle_pose(&prober->oracle, evidence->questions[i].program, &question) != CASE_HOLDS)
            continue;
        question.exchange = evidence->questions[i].exchange;
        if (marking_of(&prober->oracle, &question).mark == MARK_RIGHT) continue;
        count++;
        *example = question.program.term;
    }
    return count;
}

/* A term that cannot be sent, as one with no type, is no objection. */
static bool ends_on(Prober *prober, const char *text) {
    Question question;
    Marking marking = prober_ask(prober, prober_term(prober, text), PATIENCE_SHORT, &question);
    return marking.mark == MARK_RIGHT || !question.exchange.text;
}

static bool is_as_lazy_as(Prober *prober, const char *standard) {
    prober_hold_to(prober, standard);
    for (size_t i = 0; i < COUNT_OF(lazy_terms); i++)
        if (!ends_on(prober, lazy_terms[i])) return false;
    return true;
}

static void conclude(Prober *prober, const char *standard, const char *comment) {
    prober_set(prober, "sem", standard, comment);
    prober_hold_to(prober, prober_line(prober, "sem"));
}

static void conclude_strict(Prober *prober) {
    prober_hold_to(prober, "applicative-order");
    if (ends_on(prober, body_first))
        conclude(prober, "applicative-order",
                 "It reduces to normal form, the innermost redex first.");
    else
        conclude(prober, "any-order",
                 "It reduces to normal form, but runs some loops that are not needed. So it gets "
                 "only terms on which every order ends.");
}

void probe_strategy(Prober *prober) {
    if (prober_is_given(prober, "sem")) {
        conclude(prober, NULL, NULL);
        return;
    }
    Evidence evidence = gather(prober);
    if (!evidence.reduces) {
        prober_hold_to(prober, "read-back");
        conclude(prober, prober_gets_right(prober, "V") ? "read-back" : "convertible",
                 "It prints a term without reducing it. If a command makes it reduce, add a line "
                 "`setup = COMMAND` or `send = COMMAND {term}`.");
        return;
    }
    size_t best = 0, fewest = SIZE_MAX;
    const Term *example = NULL, *other = NULL;
    for (size_t i = 0; i < COUNT_OF(strategies) && fewest > 0; i++) {
        size_t count = misfits(prober, &evidence, strategies[i].standard, &other);
        if (count >= fewest) continue;
        best = i;
        fewest = count;
        example = other;
    }
    const char *nearest = strategies[best].standard;
    if (fewest == 0 && (!strcmp(nearest, "one-step") || is_as_lazy_as(prober, nearest))) {
        conclude(prober, nearest, strategies[best].comment);
    } else if (fewest == 0 && best == 0) {
        conclude_strict(prober);
    } else {
        conclude(prober, "convertible",
                 "It follows no known strategy, so any answer will do that is equal to the term.");
        prober->doubt =
            text_format("It is nearest to %s, but differs on %s; --sem %s would hold it to that.",
                        nearest, fewest ? term_show(example) : lazy_terms[0], nearest);
    }
}

void probe_abbreviations(Prober *prober) {
    static const char *const famous[] = {"\\u. u", "\\u. \\v. u", "\\u. \\v. v",
                                         "\\f. \\u. f (f u)", "\\f. \\g. \\u. f u (g u)"};
    prober_hold_to(prober, "convertible");
    for (size_t i = 0; i < COUNT_OF(famous) && !prober_line(prober, "abbreviates"); i++) {
        Question question;
        const Term *term = term_app(prober_term(prober, "\\w. w"), prober_term(prober, famous[i]));
        if (prober_ask(prober, term, PATIENCE_WHOLE, &question).mark >= MARK_RIGHT) continue;
        const char *answer = question.exchange.reply.text;
        if (question.exchange.reply.kind == REPLY_LINE && !strpbrk(answer, " ()"))
            prober_set(prober, "abbreviates", "yes",
                       text_format("It prints `%s` for %s.", answer, famous[i]));
    }
}
