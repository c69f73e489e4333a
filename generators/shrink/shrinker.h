/* The shrinker's state, and what its parts share.
 *
 * A step proposes terms without regard for scope or types. candidate.c alone judges them, so a
 * step can be a plain rewrite, and the same in every dialect. */
#pragma once

#include "generators/shrink.h"
#include "generators/shrink/site.h"
#include "syntax/support/map.h"

/* Compared in this order. Fewer variables come before smaller integers, since a binder can go
 * once it is unused. */
enum { COST_NODES, COST_TYPES, COST_VARIABLES, COST_INTEGERS, COST_OPERATORS, COST_PARTS };

typedef struct {
    uint64_t part[COST_PARTS];
} Cost;

typedef struct {
    const ShrinkSpec *spec;
    Sample best;
    Cost cost;    /* what a candidate must be below: that of the best, except on a step aside */
    Map answers;  /* what still_fails said, by the hash of the sample */
    size_t tries; /* that are left */
    bool may_add_let;
    Choices choices; /* from a fixed seed */

    /* Where the current step is at work. */
    size_t which; /* term of the sample */
    const Site *site;
    bool everywhere; /* a replacement goes to each copy of the subterm, in all terms */
} Shrinker;

/* Offers replacements for shrinker->site. True as soon as one is taken. */
typedef bool Step(Shrinker *shrinker);

static inline Dialect shrinker_dialect(const Shrinker *shrinker) {
    return shrinker->best.programs[shrinker->which].dialect;
}

/* candidate.c */

bool cost_below(Cost left, Cost right);
bool shrinker_is_spent(const Shrinker *shrinker);

/* Makes a copy of the sample, which outlives any region, the best one. */
void shrinker_adopt(Shrinker *shrinker, const Sample *sample);

/* Each takes the candidate if it is well formed, costs less than the best, and still fails. */
bool offer(Shrinker *shrinker, const Term *replacement);
bool offer_terms(Shrinker *shrinker, const Term *const *terms);

/* The same for a whole term that is known to be well formed, in place of term `which`. */
bool offer_program(Shrinker *shrinker, Program program);

/* As offer_terms, at any cost. */
bool offer_renamed(Shrinker *shrinker, const Term *const *terms);

/* How many copies of the term the best sample holds. */
size_t shrinker_copies(const Shrinker *shrinker, const Term *term);

/* replace.c: something else in the subterm's place. */
Step step_simplest, step_skip_ahead, step_descendant, step_variable, step_stock, step_integer,
    step_operator, step_of_dialect;

/* reduce.c: the subterm, some way evaluated. */
Step step_reduce, step_evaluate, step_drop_parameter;

/* One step at the root, or NULL. It may capture. */
const Term *term_contracted(const Term *term);

/* wander.c: a random change anywhere, which need not be simpler. */
Step step_aside;

/* types.c and names.c, which work on the whole sample. */
bool simplify_types(Shrinker *shrinker);
bool tidy_names(Shrinker *shrinker); /* false if the failure rests on names */

/* smallest.c: the first terms of an enumeration, whatever the best is like. */
bool try_smallest_terms(Shrinker *shrinker);

/* named.c: smaller terms, under the names that the failure rests on. */
bool try_small_named_terms(Shrinker *shrinker);
