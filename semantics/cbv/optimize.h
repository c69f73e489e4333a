/* The optimizer of Siek's Figure 7: constant folding, and inlining to a fixed depth. */
#pragma once

#include "semantics/run.h"

/* O⟦term⟧depth. The term may be open. */
const Term *cbv_optimize(Run *run, const Term *term, size_t depth);
