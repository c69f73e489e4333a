/* The finite (compact) elements of the slides' three domains, most of which no term defines.
 *
 * Each is a join of primes, and each prime is a step function a1 ⇒ … ⇒ an ⇒ base, where the ai are
 * finite elements. In D∞, which is built on {⊥, ⊤}, the base is ⊤. In the two lifted domains it is
 * the least function, λd. ⊥. Two elements are equal when the same primes lie below them. */
#pragma once

#include "syntax/support/text.h"

/* NULL is the base. */
typedef struct Prime {
    const struct Compact *from;
    const struct Prime *to;
} Prime;

/* NULL is ⊥. */
typedef struct Compact {
    const Prime *prime;
    const struct Compact *rest;
} Compact;

const Prime *prime_step(const Compact *from, const Prime *to);
const Compact *compact_join(const Prime *prime, const Compact *rest);

/* As in `{*} -> {} -> *` and `{{} -> *, *}`, where `*` is the base. */
const char *prime_show(const Prime *prime);
const char *compact_show(const Compact *finite);
