/* Siek's Figure 8, the elementary semantics as a non-deterministic interpreter, with every choice
 * bounded to a few given elements. It shares nothing with the finder or with the checker. */
#pragma once

#include "semantics/cbv/meaning.h"

enum { UNIVERSE_MAX = 64 };

/* What stands in for 𝔻. With a table, it holds the inputs and outputs. Zeroed, it is empty. */
typedef struct {
    const Element *elements[UNIVERSE_MAX];
    size_t count;
} Universe;

/* Bit i stands for element i of the universe. */
typedef uint64_t Subset;

/* Adds the element and its parts. False, with only some added, if there is no room. */
bool universe_add(Universe *universe, const Element *element);

/* The element alone; empty if it is not in the universe. */
Subset universe_only(const Universe *universe, const Element *element);

/* The part of E⟦term⟧ρ that can be derived with elements of the universe alone. */
Subset monadic_meaning(Run *run, const Universe *universe, const Term *term, const Rho *rho);
