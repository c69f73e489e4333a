/* What the slides' three models have in common: application, and the order on finite elements. */
#pragma once

#include "semantics/lambda/models/compact.h"
#include "semantics/lambda/recurrence.h"
#include "semantics/semantics.h"

/* The `model` of each of the three semantics. */
typedef struct {
    /* ⟦term⟧η, not suspended. It escapes with ESCAPE_DIVERGES if it is found to be ⊥. */
    Point *(*denote)(Demand demand, const Term *term, const Valuation *env);
    bool is_lifted; /* D = V⊥, so that λd. ⊥ is above ⊥ */
    bool is_strict; /* arguments and environments hold elements of V, never ⊥ */
} LambdaModel;

/* For the semantic equations. */

/* The element, no longer suspended. */
Point *domain_force(Demand demand, Point *d);

/* φ(fun)(arg), for a `fun` that is not suspended. */
Point *domain_apply(Demand demand, Point *fun, Point *arg);

/* For Semantics.eval: <fun>, or <diverges> for ⊥. */
Outcome domain_eval(const Semantics *self, Run *run, Program program);

/* For properties. These escape only when a limit is reached. */

Point *domain_finite(const Run *run, const Compact *finite);

/* The element, no longer suspended; NULL if it turns out to be ⊥. */
Point *domain_value(Run *run, const LambdaModel *model, Point *d);

/* Whether prime ⊑ d. */
bool domain_has(Run *run, const LambdaModel *model, const Prime *prime, Point *d);
