/* Every way in which a sequential function of two arguments can answer 0 or 1: it asks for an
 * argument and branches on whether that is 0, or it stops. */
#pragma once

#include "syntax/term.h"

/* As terms of `eager`, `lazy` or `cbv`. With `thunks`, it asks by applying the argument to 0. */
Terms decision_trees(bool thunks);
