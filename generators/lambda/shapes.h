/* The kinds of random λ-term. Each has about `size` nodes, and placeholders for names. */
#pragma once

#include "generators/generator.h"

/* Any term, rich in redexes, and with variables that are used. */
const Term *shape_untyped(Choices *choices, const TermSpec *spec, size_t size);

/* The same, under a long run of λs. */
const Term *shape_deep(Choices *choices, const TermSpec *spec, size_t size);

/* A β-normal form. */
const Term *shape_normal(Choices *choices, const TermSpec *spec, size_t size);

/* A simply typed term without its types, so every reduction of it ends. `type` may be NULL. Where
 * it calls for a part that no closed term can fill, that part is Ω. */
const Term *shape_typed(Choices *choices, const TermSpec *spec, const Type *type, size_t size);

/* A recursion through Y or Yv that comes to an end, unless one of its random parts does not. It has
 * some 60 nodes at the least. */
const Term *shape_recursive(Choices *choices, const TermSpec *spec, size_t size);

/* A sum, product or power of Church numerals. Its normal form is a numeral. */
const Term *shape_arithmetic(Choices *choices, size_t size);
