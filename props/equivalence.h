/* The claim that two given terms are equivalent, as a property that a search may refute. */
#pragma once

#include "engine/trial.h"

/* A denotational semantics is tried on elements of its domain, and any other in contexts. NULL,
 * with a message, for terms that have no type in common. */
const Property *equivalence_property(const Semantics *semantics, Program left, Program right,
                                     const char **error);
