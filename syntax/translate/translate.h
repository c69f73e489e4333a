/* Translations between the dialects.
 *
 * Every dialect is first read into the chapter's syntax, and each target is reached from there.
 * A translation keeps integer results and divergence, under the order of evaluation that it is
 * made for. It captures no variable, and what it gives prints and parses in the target dialect. */
#pragma once

#include "syntax/dialect.h"

/* The program in the syntax of `target`, which is DIALECT_EAGER or DIALECT_LAZY; or why that cannot
 * be. The result is closed. It has no type if it is not simply typed, and is then no program of
 * the target, but still has a translation to `pcf` and to `cbv`.
 *
 * `true` becomes 0 and `false` 1, a type abstraction becomes a λ, and Siek's `if` swaps its arms.
 */
const char *translate_to_chapter(Program program, Dialect target, Program *result);

/* The functions below take such a result. Its dialect is the order of evaluation to keep. */

/* `rec` becomes `fix`, and a test a comparison with 0. It suits either order. */
const Term *translate_to_pcf(Program program);

/* Pairs become functions, and `rec` the combinator Z, or for the lazy order Y. */
const Term *translate_to_cbv(Program program);

/* For a typed, eager program. Pairs become polymorphic functions. System F has no test for zero,
 * so in a term with an `if` each integer also carries itself in unary; testing a large one is
 * slow. Only a result of type `int` is given as it is. */
const Term *translate_to_systemf(Program program);

/* For a typed program. An integer result becomes the numeral that translate_read_numeral reads:
 * by value if the program is eager, and otherwise by name or as the normal form. It is a Scott
 * numeral in balanced ternary, with strict arithmetic that passes continuations. Pairs and `rec`
 * are as in `cbv`. */
const Term *translate_to_lambda(Program program);

/* False if the term is not the numeral of an integer. */
bool translate_read_numeral(const Term *numeral, Int *value);
