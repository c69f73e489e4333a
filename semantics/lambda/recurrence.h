/* Proofs that an element of a reflexive domain is ⊥.
 *
 * A demand is a question about an element that must be answered before the demand above it can be.
 * If a demand comes back among those that it needs, the least solution of the equations has ⊥
 * there. The two need only agree on what was inspected in between: the rest could be anything,
 * so a function that calls itself whatever its argument is caught too. Residual variables all
 * count as one, since their names have no bearing on whether a term has a normal form. */
#pragma once

#include "semantics/lambda/reflexive.h"

enum { DEMAND_LEVELS = 48 };

typedef struct {
    Run *run;
    /* Entry k is the open demand at depth 2^k, as in Brent's method. */
    struct OpenDemand {
        Point subject;
        bool is_denotation;
        int64_t opened;
    } open[DEMAND_LEVELS];
} Demands;

typedef struct {
    Demands *demands;
    size_t depth;
} Demand;

/* The start of a question whose being ⊥ says nothing about any other. */
static inline Demand demand_root(Demands *demands, Run *run) {
    demands->run = run;
    return (Demand){demands, 0};
}

static inline Run *demand_run(Demand demand) { return demand.demands->run; }

/* Each is a step, of fuel and of the trace, and escapes with ESCAPE_DIVERGES if the demand recurs.
 */

/* To work out ⟦term⟧ env. */
Demand demand_denotation(Demand parent, const Term *term, const Valuation *env);

/* To observe an element, in the one way that the model has: to reify it, say. */
Demand demand_observation(Demand parent, Point *point);

/* True only if the two are the same element. It inspects both. */
bool points_are_same(Run *run, Point *left, Point *right);
