/* Random terms from the grammar alone. */
#pragma once

#include "generators/choices.h"
#include "rules/generate/recipes.h"

enum { DRAW_MOST_NAMES = 32 };

/* How each of a rule's first few premises has fared when it was solved before the others. */
enum { LESSON_GOALS = 8 };

typedef struct {
    uint32_t tries[LESSON_GOALS], wins[LESSON_GOALS];
} Lesson;

/* The taste of one case. It is drawn anew for each, as in swarm testing: a case that has much of a
 * few things finds what one with a little of everything does not. */
typedef struct {
    const Recipes *recipes;
    Choices *choices;
    uint64_t swarm;        /* picks the weight of each rule and form; 0 makes them all alike */
    const uint32_t *uses;  /* if set, only the rules that it counts are wanted */
    const uint32_t *cases; /* if set, how many have used each rule so far */
    Lesson *lessons;       /* by rule, or NULL */
    unsigned names;        /* how many different ones; 0 for a new one at each binder */
    unsigned odd_integers; /* how many in a hundred are not small */
    size_t names_made;

    /* The names that look bound where a term is being drawn. */
    const Node *scope[DRAW_MOST_NAMES];
    size_t scope_count;
} Taste;

Taste taste_draw(const Recipes *recipes, Choices *choices);

/* 1, 8 or 32. */
static inline unsigned taste_weight(const Taste *taste, unsigned key) {
    static const uint8_t weights[] = {1, 1, 1, 8, 8, 8, 32, 32};
    return taste->swarm ? weights[(taste->swarm * (2 * (uint64_t)key + 0x9e3779b97f4a7c15U) *
                                   taste->swarm) >>
                                  61]
                        : 8;
}

/* (first + step) % count, for both below count, without a division. */
static inline size_t in_rotation(size_t first, size_t step, size_t count) {
    return first + step < count ? first + step : first + step - count;
}

/* Adds a name to the scope. */
void taste_enter(Taste *taste, const Node *name);

/* One whose terms may be of the sort, mostly that of a rule that is seldom used; or NULL. */
const Seed *draw_seed(Taste *taste, const Sort *sort);

const Node *draw_integer(Taste *taste);
const Node *draw_name(Taste *taste, const Sort *sort);

/* Of about that many nodes. */
const Node *draw_of_sort(Taste *taste, const Sort *sort, size_t size);

/* enumerate.c: terms in order, with two names of each sort and the integers 0, 1 and 2. */

enum { ENUMERATE_LARGEST = 60 };

/* How many tuples of terms of the metavariables' sorts have that many nodes in all, binders
 * included; UINT64_MAX if more than that. */
uint64_t enumerate_count(const Recipes *recipes, Nodes metas, size_t size);
void enumerate_nth(const Recipes *recipes, Nodes metas, size_t size, uint64_t index,
                   const Node **terms);

/* Of the first two dozen, smallest first: the leaves, and those with no name, which might be
 * unbound. */
Nodes small_terms(const Recipes *recipes, const Sort *sort);
