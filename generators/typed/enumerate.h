/* Every typed term of an exact size, up to α.
 *
 * The literals are 0 and 1. Each subterm has a part of the type asked for, or one of six small
 * types, and `let` and `rec` bind only the former and int, int -> int and int * int. An open term
 * may use a : int and b : int -> int. In `pcf`, `bool` is one more type, which only `let` binds. */
#pragma once

#include "generators/generator.h"

uint64_t typed_count(const TermSpec *spec);
Program typed_nth(const TermSpec *spec, uint64_t index);
