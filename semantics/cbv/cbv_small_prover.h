/* Proofs that a term of `cbv` reduces forever. */
#pragma once

#include "syntax/term.h"

/* True only if reduction neither ends nor sticks. It gives up after about `budget` steps. */
bool cbv_reduces_forever(const Term *term, int64_t budget);
