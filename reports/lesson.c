#include "reports/lesson.h"

#include "reports/listing.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"

/* The two sides of a witness. A witness of one term has it on both. */
typedef struct {
    const Counterexample *witness;
    const char *semantics; /* the last part of the property's name */
    const Term *terms[2];
    const char *outcomes[2];
} Sides;

static bool is(const char *text, const char *other) { return strcmp(text, other) == 0; }

static bool diverges(Sides sides, size_t side) { return is(sides.outcomes[side], "<diverges>"); }

static bool is_operational(Sides sides) { return strstr(sides.semantics, "-op") != NULL; }

static bool is_eager(Sides sides) { return is(sides.witness->dialect, "eager"); }

#define AS_WRITTEN "The operational semantics compares canonical forms as they are written"

static Lesson alpha(Sides sides) {
    const Term *first = listing_read(sides.witness, sides.outcomes[0]);
    const Term *second = listing_read(sides.witness, sides.outcomes[1]);
    if (!is_operational(sides) || !first || !second || !term_alpha_equal(first, second))
        return (Lesson){0};
    return (Lesson){.why = text_format(AS_WRITTEN ", bound names included. So `%s` and `%s` are "
                                                  "different results, though only a name differs.",
                                       sides.outcomes[0], sides.outcomes[1])};
}

static Lesson beta(Sides sides) {
    if (!is_eager(sides) || sides.terms[0]->kind != TERM_APP || diverges(sides, 1))
        return (Lesson){0};
    const char *argument = term_show(sides.terms[0]->app.arg);
    if (diverges(sides, 0))
        return (Lesson){.why = text_format(
                            "An eager call evaluates its argument first, and `%s` never ends, so "
                            "neither does the call. After substitution nothing evaluates that "
                            "argument, and the result is `%s`.",
                            argument, sides.outcomes[1])};
    if (!is_operational(sides)) return (Lesson){0};
    return (Lesson){
        .why = text_format("An eager call evaluates its argument `%s` first, while the rule "
                           "substitutes it unevaluated. " AS_WRITTEN ", so `%s` is not `%s`.",
                           argument, sides.outcomes[0], sides.outcomes[1])};
}

static Lesson eta(Sides sides) {
    if (diverges(sides, 0)) return (Lesson){0};
    if (diverges(sides, 1))
        return (Lesson){.why = text_format(
                            "Here f is `%s`, which never ends, but `\\x. f x` is a function at "
                            "once, since its body waits for a call. This semantics tells a term "
                            "that diverges (⊥) from a function whose every call does (`\\x. ⊥`).",
                            term_show(sides.terms[1]))};
    if (!is_operational(sides)) return (Lesson){0};
    return (Lesson){.why = text_format("Nothing is evaluated under a λ, so `%s` is a canonical "
                                       "form already. " AS_WRITTEN ", so it is not `%s`.",
                                       sides.outcomes[0], sides.outcomes[1])};
}

/* What Lazy2's least element is at the type of the witness; NULL at int. */
static const char *bottom_of_lazy2(Sides sides) {
    if (!is(sides.semantics, "lazy2")) return NULL;
    const char *written = sides.witness->type, *error = NULL;
    const Type *type = written ? reader_type("", written, DIALECT_LAZY, &error) : NULL;
    if (!type || type->kind == TYPE_INT) return NULL;
    return type->kind == TYPE_FUN ? "at a function type ⊥ is the function `\\x. ⊥`"
                                  : "at a product type ⊥ is the pair `(⊥, ⊥)`";
}

static Lesson adequacy(Sides sides) {
    const char *bottom = bottom_of_lazy2(sides);
    if (!bottom || !diverges(sides, 0)) return (Lesson){0};
    return (Lesson){.why = text_format("`%s` never reaches a canonical form. But Lazy2 has no "
                                       "separate element for that: %s, so the denotation is `%s` "
                                       "and counts as converging.",
                                       term_show(sides.terms[0]), bottom, sides.outcomes[1])};
}

static Lesson half_abstraction(Sides sides) {
    const char *bottom = bottom_of_lazy2(sides);
    if (!bottom || diverges(sides, 0) == diverges(sides, 1)) return (Lesson){0};
    size_t looping = diverges(sides, 1);
    return (Lesson){.why = text_format(
                        "Running them tells the two apart: `%s` never ends, while the other term "
                        "reaches a canonical form. Lazy2 gives both one denotation, because %s.",
                        term_show(sides.terms[looping]), bottom)};
}

enum { BOTTOM, ZERO, ONE };

/* Of a tester's argument, which is a numeral, a thunk of one, or a loop. */
static size_t truth_of(const Term *term) {
    if (term->kind == TERM_LAM) term = term->lam.body;
    return term->kind != TERM_NUM ? BOTTOM : int_sign(term->num) == 0 ? ZERO : ONE;
}

/* The least function that passes each test `if p x y - result` of the tester. */
static void tabulate(const Term *tester, size_t results[TRUTH_VALUES][TRUTH_VALUES]) {
    for (const Term *at = tester->lam.body; at->kind == TERM_IF; at = at->cond.then) {
        const Term *test = at->cond.test, *call = test->kind == TERM_ARITH ? test->child[0] : test;
        if (call->kind != TERM_APP || call->app.fun->kind != TERM_APP) return;
        size_t first = truth_of(call->app.fun->app.arg), second = truth_of(call->app.arg);
        for (size_t x = 0; x < TRUTH_VALUES; x++)
            for (size_t y = 0; y < TRUTH_VALUES; y++)
                if ((first == BOTTOM || first == x) && (second == BOTTOM || second == y))
                    results[x][y] = call == test ? ZERO : truth_of(test->arith.right);
    }
}

static Lesson full_abstraction(Sides sides) {
    size_t results[TRUTH_VALUES][TRUTH_VALUES] = {{BOTTOM}};
    if (sides.terms[0]->kind == TERM_LAM) tabulate(sides.terms[0], results);
    if (results[ZERO][BOTTOM] != ZERO || results[BOTTOM][ZERO] != ZERO || results[ONE][ONE] != ONE)
        return (Lesson){0};
    TruthTable *table = NEW(TruthTable, .values = {"⊥", "0", "1"},
                            .caption = is_eager(sides) ? "P x y, by what x and y return" : "P x y");
    for (size_t x = 0; x < TRUTH_VALUES; x++)
        for (size_t y = 0; y < TRUTH_VALUES; y++)
            table->results[x][y] = table->values[results[x][y]];
    return (Lesson){
        text_format(
            "The two differ only when p acts as parallel-or, P in the table, which answers 0 "
            "(true) if either argument %s 0, even if the other never ends: then they give "
            "%s and %s. The model has P, but no program defines it, because a program "
            "that looks at its arguments must start with one, and loops if that one does.",
            is_eager(sides) ? "returns" : "is", sides.outcomes[0], sides.outcomes[1]),
        table};
}

static const struct {
    const char *prefix;
    Lesson (*teach)(Sides sides);
} lessons[] = {
    {"typed/alpha/", alpha},
    {"typed/beta/", beta},
    {"typed/eta/", eta},
    {"typed/a1/", adequacy},
    {"typed/half-abstraction", half_abstraction},
    {"typed/full-abstraction/", full_abstraction},
};

Lesson lesson_of(const Counterexample *witness) {
    size_t terms = witness->terms.count, seen = witness->observations.count;
    for (size_t i = 0; i < COUNT_OF(lessons) && terms > 0 && seen >= 2; i++) {
        if (strncmp(witness->property, lessons[i].prefix, strlen(lessons[i].prefix)) != 0) continue;
        const Observation *last = &witness->observations.items[seen - 1];
        Sides sides = {witness,
                       strrchr(witness->property, '/') + 1,
                       {listing_read(witness, witness->terms.items[0]),
                        listing_read(witness, witness->terms.items[terms - 1])},
                       {last[-1].outcome, last->outcome}};
        if (sides.terms[0] && sides.terms[1]) return lessons[i].teach(sides);
    }
    return (Lesson){0};
}
