/* Terms aimed at the ways in which interpreters fail, in any dialect.
 *
 * A dialect's generator gives the shape. On top of it, the size and the mix of constructs change
 * from term to term, and so do the things that a semantics is blind to but an implementation is
 * not: names, the length of environments, and the depth of recursion. */
#pragma once

#include "generators/generator.h"

/* A term that passes program_check. `suspects` are names that the interpreter may make up. */
Program stress_term(Choices *choices, const TermSpec *spec, Names suspects);

/* Whether it is an ASCII name that no dialect reserves. */
bool stress_may_use(Name name);
