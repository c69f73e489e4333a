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

/* NULL if the dialect has no such form. */
const Form *form_tagged(Dialect dialect, const char *tag);

const Term *form_build(const Form *form, Name binds, const Type *type, const Term *const *children);

/* Whether the form cannot do without its type. */
bool form_needs_type(const Form *form, Dialect dialect);

/* "int", "bool", "*", "->", "tvar" or "forall". */
const char *form_type_tag(const Type *type);

/* The kind of type with that tag; false if the dialect has none. */
bool form_type_kind(Dialect dialect, const char *tag, TypeKind *kind);

/* A variable has an index, `forall` one part, and a pair or a function two. */
const Type *form_build_type(TypeKind kind, size_t index, const Type *left, const Type *right);
