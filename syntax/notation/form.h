/* What S-expressions and JSON call each compound term and type, and its parts. */
#pragma once

#include "syntax/dialect.h"

typedef struct {
    TermKind kind;
    bool binds;
    Op op;
    const char *tag;
    const char *parts[TERM_MAX_CHILDREN]; /* as many as it has children */
} Form;

/* NULL for a numeral, a variable or a boolean. */
const Form *form_of(const Term *term);

/* NULL if the dialect has no such form. System F's type abstraction and application are only
 * written: no answer holds them. */
const Form *form_tagged(Dialect dialect, const char *tag);

const Term *form_build(const Form *form, Name binds, const Term *const *children);

/* "int", "bool", "*", "->", "tvar" or "forall". */
const char *form_type_tag(const Type *type);
