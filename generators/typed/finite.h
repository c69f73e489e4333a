/* Finite elements of the typed domains: integers, pairs and step functions.
 *
 * No term need define one. `{0 -> {_ -> 0}, _ -> {0 -> 0}, 1 -> {1 -> 1}}` is parallel-or. */
#pragma once

#include "generators/choices.h"
#include "semantics/typed/model.h"

typedef struct Finite Finite;

/* The function that gives `to` on all that is above `from`, and ⊥ elsewhere. */
typedef struct {
    const Finite *from, *to;
} Step;

typedef VEC(Step) Steps;
typedef VEC(Int) Ints;

/* NULL is ⊥. */
struct Finite {
    TypeKind kind;
    Int num;
    const Finite *first, *second;
    Steps steps; /* their least upper bound */
};

const Finite *finite_int(Int n);
const Finite *finite_step(const Finite *from, const Finite *to);

/* Whether the two have an upper bound, and if so their least one. */
bool finite_consistent(const Finite *left, const Finite *right);
const Finite *finite_join(const Finite *left, const Finite *right);

/* An element that a function of the model can be applied to. It likes the integers in `hints`. */
const Finite *finite_random(Choices *choices, const Model *model, const Type *type, Ints hints);

Value finite_value(const Finite *finite);

/* ⊥ is shown as `_` where a step asks nothing of its argument, and otherwise as <diverges>. */
const char *finite_show(const Finite *finite);
