/* The reduction graph of a term, in Graphviz's DOT. */
#pragma once

#include "engine/result.h"

typedef struct {
    const char *rule; /* that makes the step */
    const void *to;
    const char *redex; /* as text, or NULL */
} Move;

typedef VEC(Move) Moves;

/* A reduction relation on states of any kind. Each function may escape. */
typedef struct Stepper {
    Moves (*moves)(const struct Stepper *self, const void *state);
    const char *(*show)(const struct Stepper *self, const void *state);
    bool (*same)(const struct Stepper *self, const void *left, const void *right);
    const void *data;
} Stepper;

/* The `most` states that are nearest to the start. One with no step has a double border, and one
 * with steps that are not drawn a dashed one. An edge is labelled as `reduce` numbers it. */
const char *graph_dot(const Stepper *stepper, const void *start, size_t most);
