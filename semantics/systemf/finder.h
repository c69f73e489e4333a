/* The search for an element of a meaning, with the finite tables that Figure 10 needs for it. */
#pragma once

#include "semantics/systemf/figure10.h"
#include "syntax/dialect.h"

/* A proof that f_check has accepted beyond doubt, of the least informative element that it finds
 * in ℰ⟦program⟧∅. NULL if f_check rejects what was found, which is a fault in one of the two.
 * Escapes with ESCAPE_DIVERGES if the meaning is proved empty. */
const FProof *f_find(Run *run, Store *store, Program program);

/* Which of the entries that fit an argument is taken from a given table. */
typedef struct {
    size_t taken, among;
} FGuess;

typedef struct {
    VEC(FGuess) made; /* they are followed from `next`; after them, the first entry is taken */
    size_t next;
    bool incomplete; /* a dead end came of what the finder cannot show, not of the guesses */
} FGuesses;

/* The same for one given element, along one sequence of guesses. A dead end escapes with
 * ESCAPE_DIVERGES or ESCAPE_STUCK. */
const FProof *f_find_element(Run *run, Store *store, Program program, const Element *element,
                             FGuesses *guesses);
