/* The guesses at how a program reads a term, as lines of a profile, the likeliest first. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *spelling; /* of λ and application */
    const char *wrapper;  /* or NULL */
} Guess;

/* NULL after the last. */
const Guess *guess_at(size_t index);
