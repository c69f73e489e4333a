/* From a random term of the chapter's languages to a random well-typed term of PCF.
 *
 * This is no translation: it keeps the term's scoping, sharing and loops, but not its result. Some
 * integers become truth values, some operations comparisons and divisions, and `rec` becomes `fix`
 * of a functional that may have to be computed first. */
#pragma once

#include "generators/generator.h"

/* Keeps to the spec, and to spec->type unless that is NULL. The result has no types written in. */
const Term *pcf_recast(Choices *choices, const TermSpec *spec, const Term *term);
