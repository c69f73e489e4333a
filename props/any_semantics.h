/* For the claims about every semantics, each case of which goes to one of them. */
#pragma once

#include "engine/trial.h"

const Semantics *choose_semantics(Choices *choices);
const Semantics *choose_semantics_of(Choices *choices, Dialect dialect);

/* A `draw` function: a term of half the usual size, which the slowest of them can take. */
void draw_smaller_term(Trial *trial);
