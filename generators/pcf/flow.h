/* Where the values of a well-typed term go: the subterms that may pass a value to one another
 * share a flow. It is type inference with a separate `int` for each such group, so all the integers
 * of one flow can be made truth values, and the term still has a type. */
#pragma once

#include "syntax/term.h"

typedef enum {
    USED_AS_OPERAND = 1 << 0,
    USED_AS_TEST = 1 << 1,
    USED_OUTSIDE = 1 << 2, /* it is part of the type that was asked for */
} Use;

typedef enum { CARRIES_UNDECIDED, CARRIES_INT, CARRIES_BOOL } Carries;

typedef struct Flow {
    struct Flow *same_as;
    struct Flow *parts[2]; /* of a function or a pair */
    unsigned uses;         /* a set of Use */
    Carries carries;       /* left to the caller */
} Flow;

/* A term with a flow at each node. */
typedef struct FlowTree {
    const Term *term;
    Flow *flow;
    const struct FlowTree *child[TERM_MAX_CHILDREN];
} FlowTree;

/* For a term of `eager` or `lazy`. `fixed_type` is its type if that must not change, or NULL. */
const FlowTree *flow_analyse(const Term *term, const Type *fixed_type);

Flow *flow_of(const FlowTree *tree);
