/* Proofs that a term's reduction never ends, for the semantics that rewrite terms.
 *
 * There are two rules.
 *   - Self-application. If each of two functions, given such a function, starts by applying such a
 *     function to another, then applying one to the other never ends.
 *   - A call that needs itself. If M, with opaque arguments, comes to need M again before it has
 *     looked at one of them, then it does so for ever, whatever the arguments are. */
#pragma once

#include "semantics/lambda/spine.h"

/* What the reduction is after. A term that lacks one of the first three lacks those after it. */
typedef enum {
    AIM_CANONICAL_FORM, /* by name */
    AIM_HEAD_NORMAL_FORM,
    AIM_NORMAL_FORM,
    AIM_VALUE, /* by value */
} Aim;

/* True only if the term certainly has no such form. Each rule takes at most `budget` steps. */
bool loops_for_ever(const Term *term, Aim aim, int64_t budget);
