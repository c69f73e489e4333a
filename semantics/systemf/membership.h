/* Whether a given element is in the meaning of a well-typed term, by Figure 10. */
#pragma once

#include "semantics/systemf/figure10.h"
#include "syntax/dialect.h"

typedef struct {
    const FProof *proof; /* yes: the checker has accepted it */
    bool refuted;        /* no: it is proved that there is none */
    Escape limit;        /* if neither, what ran out; ESCAPE_REJECTED for a fault in the finder */
} FMembership;

/* It never escapes. */
FMembership f_member(Run *run, Store *store, Program program, const Element *element);

/* `fix f. f` means the empty table although unrolling it never ends. A `fix` of a λ is a value in
 * both semantics, and means only tables. */
bool f_has_only_fixes_of_lambdas(const Term *term);
