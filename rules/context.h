/* Contexts: splitting a term around a hole, and filling the hole.
 *
 * A context is a term with a hole, or else a path from the hole to the root of the term that was
 * split. A path costs one node for each split, where a term would cost one for each level. */
#pragma once

#include "rules/node.h"

typedef struct {
    const Node *context, *inside;
} Split;

typedef struct {
    VEC(Split) found;
    size_t looked_at;
} Splits;

/* Every way to see the term as a context of that sort around a part that may match one of
 * the patterns, outermost first. */
Splits context_splits(const Sort *sort, const Node *term, Nodes sought);

const Node *context_plug(const Node *context, const Node *inside);

/* Whether a term with a hole is a context of that sort. */
bool context_has(const Sort *sort, const Node *node);
