/* Random derivations of a query's premises.
 *
 * It runs the rules as a logic program on terms with unknowns, so a type at a cut stays open until
 * a use decides it. A goal that has been solved is never solved again: a failure tries the next
 * rule, and a search that is stuck is given up, since a new one is cheaper. */
#pragma once

#include "rules/generate/draw.h"

typedef struct {
    size_t size;
    unsigned seeding; /* in a hundred: how often a term starts as a pattern that a rule looks for */
    unsigned heading; /* how often it is built around a variable or a constant that is put to use */
    unsigned shuffling; /* how often a premise goes before the one above it */
    unsigned hoisting; /* how often a side condition goes first, once there is something to go by */
    unsigned equating; /* how often a check such as subtyping is met by making two terms the same */
    unsigned patience; /* times a small term's fuel on top, for side conditions that need much */
    bool whole;        /* solve the premises that choose nothing, too */
} Manner;

Manner manner_draw(Choices *choices, size_t size);

/* Fills in `given`, where a term may be NULL or have unknowns. It adds to *work, and never escapes.
 * The result is likely, and not certain, to meet the premises. */
bool derive_case(Taste *taste, Manner manner, const Query *query, const Recipe *recipe,
                 const Node **given, uint64_t *work);
