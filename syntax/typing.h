/* Type inference for the simply typed dialects, and type checking for System F. */
#pragma once

#include "syntax/dialect.h"

typedef struct {
    const Term *at;
    const char *message;
} TypeError;

/* Each returns NULL for a term that has no type, and fills *error unless that is NULL too. */

/* The chapter's §1.3, or in `pcf` the same with `bool`. What stays open is `int`; the type of a
 * free variable is inferred too. `wanted`, unless NULL, is the type that the term must have.
 * `annotated`, unless NULL, gets the term with the type of each λ and `rec` binder written in. */
const Type *type_infer(Dialect dialect, const Term *term, const Type *wanted,
                       const Term **annotated, TypeError *error);

/* The same, as if no binder had a type written on it. *annotated is the very term, if its binders
 * have just those types. */
const Type *type_infer_anew(Dialect dialect, const Term *term, const Type *wanted,
                            const Term **annotated);

/* Siek's Figure 9, for a closed term. */
const Type *type_check_systemf(const Term *term, TypeError *error);

/* Everything that a dialect asks of a term beyond its grammar: that it is closed (unless `open`,
 * or the dialect is `lambda`), that an eager `rec` is of a λ, and that it has a type. */
bool program_check(Dialect dialect, const Term *term, bool open, Program *program,
                   TypeError *error);

/* The first body of a `rec` that is not a λ, which `eager` forbids; or NULL. */
const Term *rec_body_without_lambda(const Term *term);

/* Whether every type variable in the term is bound, in it or by `binders` enclosing Λs. */
bool term_types_are_closed(const Term *term, size_t binders);

/* For an error: the first node at which a name that is free in the term occurs. */
const Term *term_occurrence(const Term *term, Name name);
