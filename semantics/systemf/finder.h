/* The search for an element of a meaning, with the finite tables that Figure 10 needs for it. */
#pragma once

#include "semantics/systemf/figure10.h"
#include "syntax/dialect.h"

/* A proof that f_check has accepted beyond doubt, of the least informative element that it finds
 * in ℰ⟦program⟧∅. NULL if f_check rejects what was found, which is a fault in one of the two.
 * Escapes with ESCAPE_DIVERGES if the meaning is proved empty. */
const FProof *f_find(Run *run, Store *store, Program program);
