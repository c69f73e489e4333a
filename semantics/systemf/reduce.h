/* The small-step semantics of System F, of which progress and preservation speak (Siek §8.5). */
#pragma once

#include "semantics/run.h"

/* v ::= n | λx:A.e | Λe */
bool f_is_value(const Term *term);

/* The e' with e → e' for a closed e, or NULL if no rule applies. */
const Term *f_reduce(Run *run, const Term *term);
