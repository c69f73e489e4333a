/* Call-by-value reduction, e → e', on closed terms of `cbv`. */
#pragma once

#include "semantics/run.h"

static inline bool cbv_is_value(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_LAM;
}

/* The term after one step; NULL for a value, and for a term that is stuck. */
const Term *cbv_reduce(Run *run, const Term *term);

/* True only if reduction neither ends nor sticks. It gives up after about `budget` steps. */
bool cbv_reduces_forever(const Term *term, int64_t budget);
