/* The slides' combinators, and Church numerals. */
#pragma once

#include "syntax/term.h"

typedef enum {
    COMBINATOR_I,
    COMBINATOR_K,
    COMBINATOR_S,
    COMBINATOR_B,
    COMBINATOR_C,
    COMBINATOR_W,
    COMBINATOR_DELTA,
    COMBINATOR_PAIR,
    COMBINATOR_SUCC,
    COMBINATOR_PRED,
    COMBINATOR_ADD,
    COMBINATOR_MUL,
    COMBINATOR_EXP,
    /* From here on, they have no normal form. */
    COMBINATOR_Y,
    COMBINATOR_Y_BY_VALUE,
    /* From here on, no canonical form. */
    COMBINATOR_OMEGA,
    COMBINATOR_GROWING_OMEGA,
} CombinatorName;

enum { COMBINATOR_COUNT = COMBINATOR_GROWING_OMEGA + 1 };

const Term *combinator_term(CombinatorName name);

const Term *church_numeral(size_t n);

/* Whether the term is a numeral, up to α. */
bool church_value(const Term *term, size_t *n);
