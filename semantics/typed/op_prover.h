/* The divergence provers of `eager-op` and `lazy-op`.
 *
 * They follow the operational rules over estimates (estimate.h) in place of terms. A call, or an
 * unfolding of `rec`, that comes up again among its own premises is generalised, and assumed to
 * have no canonical form. If by that assumption it has none, it truly has none: of all its
 * instances that had one, take that with the shortest derivation, and a premise has a shorter.
 * An assumption that fails is weakened until it bears itself out. */
#pragma once

#include "semantics/derivation.h"

extern const Provers eager_op_provers, lazy_op_provers;
