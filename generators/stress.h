/* Terms aimed at the ways in which interpreters fail, in any dialect.
 *
 * A dialect's generator gives the shape. On top of it, the size and the mix of constructs change
 * from term to term, and so do the things that a semantics is blind to but an implementation is
 * not: names, the length of environments, and the depth of recursion. Some terms are put in
 * frames, or made, to meet the shortcuts that compilers take. */
#pragma once

#include "generators/generator.h"

/* What is known of the interpreter. */
typedef struct {
    bool normalizes; /* it reduces under λ */
    Names suspects;  /* that it may make up as fresh names */
    uint64_t reach;  /* above 1, loops and environments are up to so many times as long */
} StressAim;

/* A term that passes program_check. */
Program stress_term(Choices *choices, const TermSpec *spec, StressAim aim);
