/* Loops that are known to end, on which to try the provers of divergence. */
#pragma once

#include "generators/choices.h"
#include "syntax/dialect.h"

/* A program of `eager` or `lazy` that gives an integer. Its binders carry no types. */
Program typed_ending_loop(Choices *choices, Dialect dialect);
