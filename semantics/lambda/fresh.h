/* The names g0, g1, … that normalization by evaluation gives to binders. */
#pragma once

#include "syntax/term.h"

/* ♯Δ of Filinski and Rohde's Definition 1, for Δ the term's free variables: the least n such that
 * no g_n' with n' ≥ n is among them. A name may have any number of digits. */
Int fresh_start(const Term *term);

/* gen(start + offset). */
Name fresh_name(Int start, size_t offset);
