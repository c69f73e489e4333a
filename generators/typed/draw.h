/* Drawing a random term of a given type and size: what forms.c and recursion.c share.
 *
 * A size is a budget that a form divides among its parts before it draws them. So a term is made
 * in one pass, and no part depends on how large another one came out. */
#pragma once

#include "generators/generator.h"
#include "generators/typed/scope.h"
#include "generators/typed/types.h"

enum { FORM_COUNT = 16 };

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    /* Whether divergence may be put where it is needed. This is settled once a term, since at a
     * fixed rate a node every large term would diverge. */
    bool partial;
    /* If not 0, half the literals lie next to ±2^width: to overflow a word, or to be mistaken for
     * 0, they must meet one another, or a test. */
    unsigned width;
    unsigned divergent_arguments; /* in a hundred, of those given to a phrase */
    unsigned open_loops;          /* around the part that is being drawn */
    Op ops[8];
    size_t op_count;
    uint16_t weight_up_to[FORM_COUNT];
} Draw;

Draw draw_start(Choices *choices, const TermSpec *spec, bool partial);

/* A way to make a term. It returns NULL where it does not apply. */
typedef const Term *Form(Draw *draw, Scope *scope, const Type *type, size_t size);

/* By any form; never NULL. */
Form draw_term;

/* The phrase of `entry`, applied and projected until it has the type. */
const Term *draw_use(Draw *draw, Scope *scope, Scope *entry, const Type *type, size_t size);

/* `left op right` with an operator that the spec allows. There must be one. */
const Term *draw_arith(Draw *draw, const Term *left, const Term *right);

/* `let name = bound in body`, or the redex that means the same. */
const Term *draw_binding(Draw *draw, Name name, const Type *type, const Term *bound,
                         const Term *body);

/* The forms of recursion.c. */
Form draw_divergent, draw_unguarded, draw_knot, draw_loop, draw_long_loop, draw_named_loop,
    draw_mutual_loops;

static inline bool draw_lacks(const Draw *draw, unsigned features) {
    return draw->spec->without & features;
}

static inline bool draw_is_lazy(const Draw *draw) { return draw->spec->dialect == DIALECT_LAZY; }

static inline Name draw_name(Draw *draw, const Scope *scope, const Type *type, NameSet avoid) {
    if (draw_lacks(draw, WITHOUT_SHADOWING)) avoid = names_union(avoid, scope_names(scope));
    return scope_draw_name(draw->choices, scope, type, avoid);
}

static inline const Type *draw_side_type(Draw *draw, size_t room) {
    return draw_type(draw->choices, room, !draw_lacks(draw, WITHOUT_PAIRS));
}

/* What is left of a budget. */
static inline size_t size_less(size_t size, size_t spent) {
    return size > spent ? size - spent : 0;
}

/* Some of `spare`, from none to all. One byte means the same share of any amount. */
static inline size_t draw_share(Draw *draw, size_t spare) {
    return (spare + 1) * (2 * choose(draw->choices, 64) + 1) / 128;
}
