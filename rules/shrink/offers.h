/* The ways to change the best case at the shrinker's spot. An offer is true if it was taken. */
#pragma once

#include "rules/shrink/shrinker.h"

static inline const Spot *spot_of(const Shrinker *shrinker) {
    return &shrinker->spots.items[shrinker->at];
}

const Node **with_here(const Shrinker *shrinker, const Node *replacement);

/* NULL unless the form takes just these two parts. */
const Node *pair_of(const Form *form, const Node *const *parts);

bool offer_here(Shrinker *shrinker, const Node *replacement);

/* A type, or a name, has to change in all its places at once. */
bool offer_everywhere(Shrinker *shrinker, const Node *replacement);

/* The rules choose the unknowns; and if it forgets, all annotations anew. */
bool offer_mended(Shrinker *shrinker, const Node *replacement, bool forgets);

/* In each form that takes the two. */
bool offer_paired(Shrinker *shrinker, const Node *first, const Node *second);

/* Puts the name for the spot's own everywhere, and lets the rules choose all annotations anew. */
bool offer_merged(Shrinker *shrinker, const Node *name);

/* Those that the forms around the spot hold, which are mostly the ones in scope. */
bool offer_names_above(Shrinker *shrinker, bool (*offer)(Shrinker *, const Node *name));
