/* What the properties of the provers of divergence share. */
#pragma once

#include "engine/trial.h"

/* A `draw` function: a program of type `int` in the property's dialect, and mostly a loop that
 * ends in the order of the property's first semantics. */
void draw_ending_loop(Trial *trial);

/* A run that ends with the provers off ends in the same way when they are asked at every step. */
CaseResult check_provers_at_every_step(Trial *trial);

#define AT_EVERY_STEP                                                                              \
    .statement = "a run that ends is not said to diverge at any of its steps",                     \
    .source = "the definition of <diverges>", .check = check_provers_at_every_step
