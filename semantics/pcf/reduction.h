/* PCF's reduction relation M -> N. Any one redex may be contracted, under a binder too:
 *
 *     (λx.M) N -> M[N/x]        let x = N in M -> M[N/x]        fix M -> M (fix M)
 *     fst (M, N) -> M           snd (M, N) -> N                 m op n -> its value
 *     if true then M else N -> M                                if false then M else N -> N
 *
 * Everything here pays for its work from `run`, and so may escape. */
#pragma once

#include "semantics/run.h"

/* A constant, a pair or a λ: what lazy evaluation ends in. */
bool pcf_is_canonical(const Term *term);

size_t pcf_count_redexes(Run *run, const Term *term);

/* Contracts the redex with this index, in preorder. */
const Term *pcf_reduce_at(Run *run, const Term *term, size_t index);

/* Contracts the redex that lazy evaluation needs next. NULL if there is none. */
const Term *pcf_reduce_head(Run *run, const Term *term);

/* The terms of a reduction sequence, from `term` itself to a canonical form, in the order of
 * eager or lazy evaluation. Escapes with ESCAPE_STUCK if it ends in any other term. */
Terms pcf_eager_sequence(Run *run, const Term *term);
Terms pcf_lazy_sequence(Run *run, const Term *term);

/* Whether from ->> to, up to α. False only when every standard reduction has been tried. */
bool pcf_reduces_to(Run *run, const Term *from, const Term *to);
