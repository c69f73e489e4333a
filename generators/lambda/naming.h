/* Names that invite capture.
 *
 * Terms are first made with a name of its own for each binder, and then renamed. A term takes its
 * names from one small family, such as x, x', x'' or g0, g1, g2. So binders shadow each other
 * wherever they can, and a normalizer's idea of a fresh name is likely to be taken already. */
#pragma once

#include "generators/choices.h"
#include "syntax/term.h"

/* A name for the binder with that many others around it. */
Name naming_placeholder(size_t level);

/* A term that is α-equal to this one, but for the names of its free variables. */
const Term *naming_apply(Choices *choices, const Term *term, bool may_shadow);

/* A name from any family that is not in `avoid`. */
Name naming_any(Choices *choices, NameSet avoid);
