/* Proofs that a closed PCF term diverges, for loops in which no goal recurs exactly, such as a
 * count that moves away from its base case. A term that may get stuck instead is never accepted. */
#pragma once

#include "syntax/term.h"

bool pcf_diverges_eagerly(const Term *term);
bool pcf_diverges_lazily(const Term *term);
