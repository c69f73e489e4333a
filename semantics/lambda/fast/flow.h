/* Proofs that a graph has no normal form, by flow analysis.
 *
 * The graph is unfolded into a λ-term, as far as it is needed and a budget allows, and evaluated in
 * a finite model in which a function is known only by the λ that made it (Shivers's 0-CFA). The
 * least solution covers every real evaluation. So if no value reaches the root, or each that does
 * has a normal form only if it already has one, there is none. */
#pragma once

#include "semantics/lambda/fast/graph.h"

/* True only if `term` certainly has no normal form, or with `head_only` no head normal form. */
bool flow_diverges(const Compiled *compiled, Cell *cells, Ref term, bool head_only, int64_t budget);
