/* Substituting a type into a term, for the rule (Λe)[B] → [0 ↦ B]e. */
#pragma once

#include "semantics/run.h"

/* [0 ↦ B]e, for the body e of a Λ. The run pays for the walk. */
const Term *f_instantiate(Run *run, const Term *body, const Type *argument);
