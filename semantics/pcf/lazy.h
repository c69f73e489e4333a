/* The variant of lazy PCF that an erratum is about. It is not in the registry. */
#pragma once

#include "semantics/semantics.h"

/* `pcf-lazy` with the clause for `let` as the notes print it, which evaluates the bound term. */
extern const Semantics pcf_lazy_as_printed;
