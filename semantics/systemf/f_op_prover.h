/* The divergence prover of f-op. */
#pragma once

#include "syntax/term.h"

/* True only if the closed, well-typed term has no result. */
bool f_op_diverges(const Term *term);
