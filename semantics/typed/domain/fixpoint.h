/* fix F = ⊔ Fⁿ(⊥), and proofs that this chain stays ⊥.
 *
 * The fixpoint x is unfolded on demand, by x = F(x). Each use of it is an observation: x, then
 * some applications and projections, such as `x 3 (fst …)`. When observations of one x pile up
 * inside each other, fixpoint induction is tried: assume that an approximant is ⊥ at a set of
 * observations, and calculate with upper bounds (bound.h) that the next one is too. Then every
 * approximant is ⊥ there, and so is their least upper bound. */
#pragma once

#include "semantics/typed/domain/value.h"

/* `least` is where the chain starts, and `name` is for the trace. With Run.bounded the result is
 * Fⁿ(least) for n = Run.bound. It is delayed. */
Value fix(Meta *meta, Name name, Value functional, Value least);
