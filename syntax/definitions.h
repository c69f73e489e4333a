/* Names that stand for terms in the rest of the input. A use is replaced by the term, so one that
 * is not used costs nothing, and each use has a type of its own. */
#pragma once

#include "syntax/dialect.h"
#include "syntax/support/map.h"

/* Zeroed, there are none. They outlive any region. */
typedef struct {
    NameSet names;
    NameSet left_free; /* by some definition */
    Map terms;
} Definitions;

/* `term` must outlive any region; NULL stands for a definition that failed. */
void definitions_add(Definitions *definitions, Name name, const Term *term);

/* The term with each defined name replaced; with `church`, also each number, `true` and `false`.
 * NULL, with the name in *culprit and the reason in *error, if some name has no term. */
const Term *definitions_expand(const Definitions *definitions, bool church, const Term *term,
                               Name *culprit, const char **error);

/* `body`, in which `name` stands for the whole. In `lambda`, by Y or else by Z, which also serves
 * evaluation by value. */
const Term *term_recursive(Dialect dialect, bool by_y, Name name, const Term *body);
