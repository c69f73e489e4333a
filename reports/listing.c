#include "reports/listing.h"

#include "reports/lines.h"
#include "reports/wording.h"
#include "semantics/semantics.h"
#include "syntax/equal.h"
#include "syntax/parser.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum {
    GLANCE_COLUMNS = 80,
    LARGEST_NAMED = 400,
    SHORTEST_PART = 12,
    LOOP_FUEL = 1000,
    LONGEST_READ = 4000
};

const Term *listing_read(const Counterexample *counterexample, const char *text) {
    if (strlen(text) > LONGEST_READ) return NULL;
    const char *error = NULL;
    Parse parse = {.source = source_from_bytes("", text, strlen(text), &error)};
    if (!parse.source || !dialect_named(counterexample->dialect, &parse.dialect)) return NULL;
    const Term *term = parse_term(&parse);
    return term && strcmp(term_show(term), text) == 0 ? term : NULL;
}

/* By the dialect's laziest semantics, so that it loops under the others too. */
static bool is_loop(Dialect dialect, const Term *term) {
    static const char *const names[DIALECT_COUNT] = {
        [DIALECT_EAGER] = "eager-op", [DIALECT_LAZY] = "lazy-op",  [DIALECT_PCF] = "pcf-lazy",
        [DIALECT_LAMBDA] = "by-name", [DIALECT_CBV] = "cbv-small", [DIALECT_SYSTEMF] = "f-op"};
    const Semantics *semantics = semantics_find(names[dialect]);
    Program program;
    return program_check(dialect, term, false, &program, NULL) &&
           !semantics_refusal(semantics, program) &&
           semantics_eval(semantics, &(Run){.fuel = LOOP_FUEL}, program).kind == OUTCOME_DIVERGES;
}

static void add_closed_parts(Terms *parts, const Term *term) {
    for (size_t i = 0; i < term_arity(term); i++) {
        if (term_is_closed(term->child[i])) VEC_PUSH(parts, term->child[i]);
        add_closed_parts(parts, term->child[i]);
    }
}

/* term_equal alone ignores the types on binders. */
static bool is_same(const Term *left, const Term *right) {
    return term_equal(left, right) && !strcmp(term_show(left), term_show(right));
}

typedef struct {
    const Term *term;
    size_t saving; /* in columns */
    bool loops;
} Part;

/* A loop comes first, since its name says the most. */
static Part best_part(Dialect dialect, Terms terms) {
    Terms parts = {0};
    for (size_t i = 0; i < terms.count; i++) add_closed_parts(&parts, terms.items[i]);
    Part best = {0};
    for (size_t i = 0; i < parts.count; i++) {
        size_t repeats = 0, columns = lines_columns(term_show(parts.items[i]));
        for (size_t j = i + 1; j < parts.count; j++)
            repeats += is_same(parts.items[i], parts.items[j]);
        if (repeats < 2 || columns < SHORTEST_PART) continue;
        Part part = {parts.items[i], repeats * columns, is_loop(dialect, parts.items[i])};
        if (part.loops != best.loops ? part.loops : part.saving > best.saving) best = part;
    }
    return best;
}

static const Term *with_name(const Term *term, const Term *part, Name name) {
    if (is_same(term, part)) return term_var(name);
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, with_name(term->child[i], part, name));
    return term;
}

static Name unused_name(Terms terms, Names given, bool loops) {
    for (size_t n = 0;; n++) {
        const char *stem = loops ? "Ω" : "M";
        Name name = name_of(n ? text_format("%s%zu", stem, n + 1) : stem);
        bool used = false;
        for (size_t i = 0; i < terms.count; i++)
            used |= names_have(term_all_names(terms.items[i]), name);
        for (size_t i = 0; i < given.count; i++) used |= given.items[i] == name;
        if (!used) return name;
    }
}

Listing listing_of(const Counterexample *counterexample) {
    Strings written = say_terms(counterexample);
    Listing plain = {.terms = written}, listing = {0};
    bool is_long = false;
    for (size_t i = 0; i < written.count; i++)
        is_long |= lines_columns(written.items[i]) > GLANCE_COLUMNS;
    Dialect dialect;
    /* A part of a System F term may mention a type variable that is bound outside it. */
    if (!is_long || !dialect_named(counterexample->dialect, &dialect) || dialect == DIALECT_SYSTEMF)
        return plain;

    Terms terms = {0}; /* the witness, and then the definitions */
    for (size_t i = 0, size = 0; i < written.count; i++) {
        const Term *term = listing_read(counterexample, written.items[i]);
        if (!term || (size += term->size) > LARGEST_NAMED) return plain;
        VEC_PUSH(&terms, term);
    }
    Names names = {0};
    for (Part part; (part = best_part(dialect, terms)).term;) {
        Name name = unused_name(terms, names, part.loops);
        for (size_t i = 0; i < terms.count; i++)
            terms.items[i] = with_name(terms.items[i], part.term, name);
        VEC_PUSH(&names, name);
        VEC_PUSH(&terms, part.term);
    }
    for (size_t i = 0; i < written.count; i++) VEC_PUSH(&listing.terms, term_show(terms.items[i]));
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(&listing.definitions, text_format("%s = %s", names.items[i]->text,
                                                   term_show(terms.items[written.count + i])));
    return listing;
}
