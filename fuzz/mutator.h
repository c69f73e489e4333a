/* The next input of a property target, for either engine.
 *
 * The properties take turns. A turn goes to a fresh random case, or to the term of an input that
 * the engine has kept, edited as a term. That input may be another property's of the dialect. */
#pragma once

#include "fuzz/target.h"

typedef struct Mutator Mutator;

/* A blind mutator gives each property random bytes, as a baseline for the other. */
Mutator *mutator_new(const FuzzTarget *target, uint64_t seed, bool blind);

/* Writes an input to `out`, which may be where the parent is, and returns its length: at most
 * `room`, and 0 if that is too little. The donor, which may be empty, lends subterms. */
size_t mutator_next(Mutator *mutator, Bytes parent, Bytes donor, uint8_t *out, size_t room);
