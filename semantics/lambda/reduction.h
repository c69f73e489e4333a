/* The reduction relation of the slides: one step, at a redex of the caller's choice.
 *
 * Redexes are numbered from 0 in preorder, so number 0 is the leftmost outermost one.
 * `let x = a in b` is the β-redex (λx. b) a. */
#pragma once

#include "semantics/run.h"

typedef enum { REDEX_BETA = 1, REDEX_ETA = 2, REDEX_BETA_ETA = REDEX_BETA | REDEX_ETA } RedexKinds;

bool redex_is(const Term *term, RedexKinds kinds);

/* The contractum of a redex of either kind. */
const Term *redex_contract(Run *run, const Term *redex);

/* body[arg/name], at a price that grows with the part of the body that is copied. */
const Term *redex_substitute(Run *run, const Term *body, Name name, const Term *arg);

size_t redex_count(Run *run, const Term *term, RedexKinds kinds);

/* The term after a step at that redex, or NULL if there are not so many. */
const Term *reduce_at(Run *run, const Term *term, RedexKinds kinds, size_t index);
