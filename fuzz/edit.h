/* Random edits of a term, in any dialect, that keep to its scopes and, where it has them, types.
 *
 * An edit picks a subterm, and puts in its place one of these:
 * - a new random term, which mostly uses a variable in scope, or one that uses the subterm;
 * - a subterm of this term or of the donor, alone or with the old subterm inside it;
 * - the subterm with one of its layers repeated, up to some hundreds of times;
 * - one of its parts, a copy of its sibling, or a variable in scope;
 * - the same with a nearby integer, another operator, swapped branches or a renamed binder. */
#pragma once

#include "generators/generator.h"

/* In nodes. A chain that an edit makes stops there. */
enum { EDIT_LARGEST_TERM = 700 };

/* The term with one part changed. A new part is drawn to the spec, or comes from the term itself or
 * from `donor`, which may be NULL. The result is seldom ill formed, and must be checked. */
const Term *edit_term(Choices *choices, const TermSpec *spec, const Term *term, const Term *donor);
