/* Terms of `cbv`, random and exhaustive, and places within them. */
#pragma once

#include "generators/generator.h"

extern const Generator cbv_generator;

/* The free variables of an open term: `a` is used as an integer, and `f` and `g` as functions. */
#define CBV_FREE_NAMES "afg"

/* A closed integer or λ of about that size. */
const Term *cbv_random_value(Choices *choices, size_t size);

/* A closed value of the type at which open terms use that name. */
const Term *cbv_value_for(Choices *choices, Name name);

/* In enumerate.c. The literals are 0 and 1, an open term has one free variable, and there is no
 * `let`. */
uint64_t cbv_count(const TermSpec *spec);
Program cbv_nth(const TermSpec *spec, uint64_t index);

/* In edit.c. */

/* Subterms are numbered in preorder, from 0 to below the term's size. */
const Term *cbv_subterm(const Term *term, uint32_t index);
const Term *cbv_with_subterm(const Term *term, uint32_t index, const Term *replacement);

/* The term with one use of a law of the elementary semantics, anywhere in it. */
const Term *cbv_lawful_variant(Choices *choices, const Term *term);

/* The term with one literal, operator or test changed, or two subterms swapped. */
const Term *cbv_near_miss(Choices *choices, const Term *term);
