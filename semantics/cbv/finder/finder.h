/* The search for a derivation of d ∈ E⟦e⟧ρ.
 *
 * The rules ask for tables that are known only once it is seen how a function is used. So the
 * search (search.h) puts the choice off, and lets a closure stand for all the tables of its λ. If
 * it succeeds, a pass backwards (tabulate.h) collects the entries that were needed. */
#pragma once

#include "semantics/cbv/meaning.h"

/* NULL only if there is no derivation; it escapes if it cannot tell. It fills in an element that
 * is NULL. The term has no `let`. */
const Evidence *finder_derive(CbvDomain domain, Run *run, Claim *claim);

/* How much a search tells apart, once its first steps are done. */
typedef struct {
    int64_t sharp_steps, largest_int;
    uint32_t deepest_closure;
} Blur;

/* A search that goes on for ever may still have no answer. This is true if a blurred one, which
 * always ends, finds none within the fuel. That proves the claim false. */
bool finder_refutes(CbvDomain domain, const Claim *claim, Blur blur, int64_t fuel);
