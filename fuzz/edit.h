/* Random edits of a term, in any dialect, that keep to its scopes and, where it has them, types. */
#pragma once

#include "generators/generator.h"

/* In nodes. A chain that an edit makes stops there. */
enum { EDIT_LARGEST_TERM = 700 };

/* The term with one part changed. A new part is drawn to the spec, or comes from the term itself or
 * from `donor`, which may be NULL. The result is seldom ill formed, and must be checked. */
const Term *edit_term(Choices *choices, const TermSpec *spec, const Term *term, const Term *donor);
