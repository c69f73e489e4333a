/* Proofs that ℰ⟦e⟧ρ = ∅ in Figure 10, for a well-typed e. Each function may fail to find one. */
#pragma once

#include "semantics/systemf/figure10.h"

/* What iterate(0) is. */
typedef enum {
    ITERATE_FROM_EMPTY_TABLE, /* in Siek's proofs */
    ITERATE_FROM_ZERO,        /* in the figure as printed */
} IterateBase;

/* For a closed term, within a few times `effort` steps. */
bool f_means_nothing(const Term *term, IterateBase base, int64_t effort);

/* For the body of a Λ, at the run's expense. */
bool f_body_means_nothing(Run *run, const Term *body, const FEnv *env);
