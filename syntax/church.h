/* Church's numerals and booleans, by the names that people give them. */
#pragma once

#include "syntax/term.h"

enum { CHURCH_LARGEST = 10000000 };

bool name_is_number(Name name);

/* The term for digits, `true` or `false`. NULL for any other name, and with *error for a number
 * that is too large. */
const Term *church_named(Name name, const char **error);

/* The term with those names for its numerals and for `true`. The numeral 0 is also `false`. */
const Term *church_abridged(const Term *term);
