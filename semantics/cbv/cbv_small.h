/* Call-by-value reduction, e → e', on closed terms of `cbv`. */
#pragma once

#include "semantics/cbv/cbv_small_value.h"
#include "semantics/run.h"

/* The term after one step; NULL for a value, and for a term that is stuck. */
const Term *cbv_reduce(Run *run, const Term *term);
