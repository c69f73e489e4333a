/* The parts of `systemf_generator`, and what the properties of System F draw besides terms. */
#pragma once

#include "generators/generator.h"
#include "semantics/element.h"

/* types.c: a type of about `size` nodes, whose free variables are below `variables`. */
const Type *systemf_random_type(Choices *choices, size_t variables, size_t size);

/* An A with [0 ↦ part]A = type, in which index 0 stands for most occurrences of `part`. */
const Type *systemf_abstract_type(Choices *choices, const Type *type, const Type *part);

/* The type, or a part of it that is under no ∀. */
const Type *systemf_part_of_type(Choices *choices, const Type *type);

/* random.c */
Program systemf_random(Choices *choices, const TermSpec *spec);
Program systemf_context(Choices *choices, Program filler, size_t size);

/* enumerate.c */
uint64_t systemf_count(const TermSpec *spec);
Program systemf_nth(const TermSpec *spec, uint64_t index);

/* near_miss.c: the closed term with one node changed. It is closed, and usually ill typed. */
const Term *systemf_near_miss(Choices *choices, const Term *term);

/* elements.c: an element that is mostly shaped like the type, and one at or below a given one. */
const Element *systemf_random_element(Choices *choices, Store *store, const Type *type);
const Element *systemf_element_below(Choices *choices, Store *store, const Element *upper);
