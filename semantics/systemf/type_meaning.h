/* Siek's Figure 11: the meaning 𝒯⟦A⟧η of a type, as a set of elements. */
#pragma once

#include "semantics/element.h"
#include "semantics/run.h"

/* η, a sequence of sets of elements, from index 0. NULL is the empty sequence. */
typedef struct FSets {
    /* The first set is 𝒯⟦type⟧under if there is a type, and otherwise the list `members`. */
    const Type *type;
    const struct FSets *under;
    Elements members;
    struct Arbitrary *arbitrary; /* for type_meaning.c: the set D of a ∀ */

    const struct FSets *rest;
} FSets;

/* Whether d ∈ 𝒯⟦A⟧η. This is exact, although ∀ ranges over all sets; the run pays. */
bool f_in_type(Run *run, const Element *element, const Type *type, const FSets *sets);
