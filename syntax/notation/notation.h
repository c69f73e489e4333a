/* The ways in which terms are written to an outside program, and its answers are read. */
#pragma once

#include "syntax/notation/spelling.h"

/* One line to be read. */
typedef struct {
    const char *text; /* terminated */
    Dialect dialect;
    Names free; /* what the indices past a nameless term's binders stand for */
    const char *error;
    bool with_types; /* otherwise they are passed over, as an answer may have any */
} NotationInput;

typedef struct {
    const char *name;
    bool nameless; /* for `lambda` alone; a `let` is written as its redex */

    /* A nameless notation numbers free variables in the order of term_free_names. */
    void (*print)(Text *text, const Term *term);

    /* Escapes through notation_reject. Call it through notation_read. */
    const Term *(*read)(NotationInput *input);

    const Spelling *spelling; /* in the place of the two functions */
} Notation;

extern const Notation text_notation, sexp_notation, json_notation, de_bruijn_notation,
    binary_notation;

/* The default first, and then NULL. */
const Notation *notation_at(size_t index);

const Notation *notation_of_spelling(const char *name, const Spelling *spelling);

/* Why it cannot write the term, or NULL. */
const char *notation_refusal(const Notation *notation, const Term *term);

/* Of a term that it does not refuse. */
const char *notation_show(const Notation *notation, const Term *term);

/* The term that the whole text spells, with no check of scope or types; or NULL, with
 * input->error set. The types in it may be left out. */
const Term *notation_read(const Notation *notation, NotationInput *input);

_Noreturn void notation_reject(NotationInput *input, const char *expected);

/* Decimal digits with an optional minus sign, which may be Standard ML's `~`; or NULL. */
const Term *notation_read_integer(const char *text, size_t length);
