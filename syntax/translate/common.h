/* What the translations share. */
#pragma once

#include "syntax/term.h"

/* The same closed term up to α, with no name that is in `reserved` or a keyword of any dialect. */
const Term *without_names(const Term *term, NameSet reserved);

/* λ_. body, whose parameter captures nothing. The type may be NULL. */
const Term *thunk(const Type *parameter, const Term *body);

static inline const Term *apply2(const Term *fun, const Term *first, const Term *second) {
    return term_app(term_app(fun, first), second);
}

/* Divides *n by the base, toward zero, and returns the remainder. Taking a literal apart in this
 * way is quadratic, so for one of thousands of digits it escapes with ESCAPE_SIZE. */
int take_digit(Int *n, int base);
