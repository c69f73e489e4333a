/* Names and their binders: equality up to bound names, substitution, and fresh names. */
#pragma once

#include "rules/node.h"

/* The names of a sort in a fixed order: x, y, x1, y1, x2, … The generator draws the first few and
 * `fresh` takes the first that is free, so a name that is not fresh enough does get captured. */
const Node *sort_nth_name(const Sort *sort, size_t index);

const Node *sort_name_spelled(const Sort *sort, Name name);

/* False only if it does not. */
static inline bool node_may_mention(const Node *term, const Node *name) {
    return term->names & name->names;
}

/* Anywhere, bound or free. */
bool node_mentions(const Node *term, const Node *name);

/* The first name of the sort that none of the terms mentions. */
const Node *name_unused(const Sort *sort, const Node *const *terms, size_t count);

bool node_equal_slowly(const Node *left, const Node *right);

/* Up to the names of binders. */
static inline bool node_equal(const Node *left, const Node *right) {
    return left == right || (left->form == right->form && node_equal_slowly(left, right));
}

/* term[name := value]. A binder is renamed only if it would capture. *searched, if given, gets how
 * many nodes of the value were looked at to find that out. */
const Node *node_substitute(const Node *term, const Node *name, const Node *value,
                            size_t *searched);
