/* Signs that a term was written in another spelling than the one in which it was read. Each is a
 * free name that would not be free in that spelling. */
#pragma once

#include "syntax/term.h"

typedef struct {
    const Term *at; /* an occurrence of the name */
    const char *message;
} Misreading;

typedef VEC(Misreading) Misreadings;

/* The first of each kind. The `defined` names count as bound; `defines`, unless NULL, is the name
 * whose definition the term is. */
Misreadings misreadings_in(const Term *term, NameSet defined, Name defines);
