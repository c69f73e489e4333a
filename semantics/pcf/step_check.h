/* A checker of PCF's reduction steps, whose rules reduction.h lists.
 *
 * It only compares two terms and builds none, so it shares no code with the evaluators or the
 * reducer, not even substitution. */
#pragma once

#include "semantics/run.h"

/* Whether before -> after, up to α. It pays for its work from `run`, and so may escape. */
bool pcf_is_step(Run *run, const Term *before, const Term *after);
