/* The places in a case's terms, and changing one. */
#pragma once

#include "rules/language.h"

typedef struct {
    const Node *node;
    const Sort *sort; /* of the place */
    int parent;       /* -1 at a root, */
    unsigned index;   /* and then the number of the term */
    size_t end;       /* the spots below it follow it, up to here */
} Spot;

typedef VEC(Spot) Spots;

/* In the order of the text, in place of those that it held. */
void spots_list(Spots *spots, Nodes metas, const Node *const *terms);

/* One of them, evenly, without listing all: the last of the result, which holds the way to it. */
Spots spot_number(Nodes metas, const Node *const *terms, size_t number);

/* Changes `terms`. */
void spot_replace(Spots spots, size_t at, const Node *replacement, const Node **terms);

size_t terms_size(const Node *const *terms, size_t count);

/* Tells names apart, as node_hash does not. */
uint64_t terms_hash(const Node *const *terms, size_t count);

/* Whether any has an unknown. */
bool terms_are_open(const Node *const *terms, size_t count);

/* Whether each is wholly of its metavariable's sort. */
bool terms_are_sorted(Nodes metas, const Node *const *terms);

/* In a new array. Under region_suspend, they outlive the region. */
const Node **terms_copy(const Node *const *terms, size_t count);
