/* Comparing terms. The types on binders are ignored; System F's type arguments are not. */
#pragma once

#include "syntax/term.h"

/* The same as written, names included. */
bool term_equal(const Term *left, const Term *right);

/* The same up to the names of bound variables. */
bool term_alpha_equal(const Term *left, const Term *right);

/* Agrees with term_equal. */
uint64_t term_hash(const Term *term);
