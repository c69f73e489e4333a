/* Böhm trees to a depth, for the normalizers that heed Run.bound.
 *
 * A tree is shown as a term. A subterm with no head normal form is <diverges>, and what lies below
 * the last level is `...`. A level is one head normal form, λx1 … xn. y. */
#pragma once

#include "semantics/outcome.h"
#include "semantics/run.h"

const Term *bohm_cut_mark(void);

/* The subtree that grow(data) builds, with run->bound one lower meanwhile. */
const Term *bohm_subtree(Run *run, const Term *(*grow)(void *data), void *data);

/* A tree that is ⊥ as a whole is <diverges>. */
Outcome bohm_outcome(const Term *tree);
