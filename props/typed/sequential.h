/* What a continuous function of two arguments can do and a sequential program cannot. */
#pragma once

#include <stddef.h>

enum { FLAT_BOTTOM = 2, FLAT_COUNT = 3 }; /* the flat domain {0, 1, ⊥} */

/* f(x, y) = result, which is not ⊥. */
typedef struct {
    unsigned x, y, result;
} Fact;

typedef struct {
    Fact items[FLAT_COUNT * FLAT_COUNT];
    size_t count;
} Facts;

/* A smallest set of facts that some monotone function on {0, 1, ⊥}² meets, and that no decision
 * tree does. It is found by listing both. */
Facts facts_beyond_decision_trees(void);
