/* The names that a program takes, and terms renamed to have no others. */
#pragma once

#include "syntax/term.h"

typedef struct NameClass NameClass;

/* NULL if the pattern is one of characters and [sets], each with at most one of * + ? {M,N}. */
const char *name_pattern_error(const char *pattern);

/* It lasts as long as the process. `pattern` may be NULL, for all names. */
NameClass *name_class_new(const char *pattern, NameSet reserved);

bool name_class_has(NameClass *class, Name name);

/* A name that the program was seen to read. */
void name_class_add(NameClass *class, Name name);

/* A short-lived copy with one name more. */
NameClass *name_class_with(const NameClass *class, Name name);

/* The term with names of the class, or NULL if there are too few. Equal names stay equal as far as
 * they can, and x' becomes the next letter after x, so the term still invites capture. */
const Term *name_class_fit(NameClass *class, const Term *term);

/* The same, with a name of its own for each binder. */
const Term *name_class_rename_apart(NameClass *class, const Term *term);
