/* Pairs of small terms that a model seems not to tell apart, although no law relates them. */
#pragma once

#include "engine/trial.h"

/* Two different terms of one type, whose denotations in the trial's first semantics have the same
 * graph on a fixed set of probes. */
void draw_look_alikes(Trial *trial, Program pair[2]);
