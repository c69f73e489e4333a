/* Random steps of conversion, which make pairs of terms that are known to be convertible. */
#pragma once

#include "generators/choices.h"
#include "semantics/lambda/reduction.h"

/* A step at a random redex; NULL for a normal form. */
const Term *conversion_reduce(Choices *choices, Run *run, const Term *term, RedexKinds kinds);

/* A term that β-reduces to this one, up to α, and has no more free variables. */
const Term *conversion_expand(Choices *choices, const Term *term);

/* That many β-reductions and expansions, in any order. */
const Term *conversion_walk(Choices *choices, Run *run, const Term *term, size_t steps);
