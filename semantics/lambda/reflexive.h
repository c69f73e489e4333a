/* Elements of a reflexive domain, as the residualizing model and the slides' three models hold
 * them. Each model has its own equations; this is only the representation.
 *
 * ⊥ has none. An element that may be ⊥ is kept suspended, and working it out escapes with
 * ESCAPE_DIVERGES when it is proved to be ⊥ (see recurrence.h). */
#pragma once

#include "semantics/run.h"
#include "syntax/support/memory.h"

typedef enum {
    POINT_SUSPENDED,    /* ⟦term⟧ env */
    POINT_FUNCTION,     /* λd. ⟦body⟧ env[x ↦ d], for the term λx. body */
    POINT_FINITE,       /* a finite element of one of the slides' models */
    POINT_RESIDUAL_VAR, /* ↑VAR^(x) */
    POINT_RESIDUAL_APP, /* ↑APP^(l, ↓d) */
} PointKind;

typedef struct Point Point;

typedef struct Valuation {
    Name name;
    Point *value;
    const struct Valuation *rest;
    size_t count;                    /* of bindings, from this one on */
    const struct Shortcut *shortcut; /* see valuation.c */
} Valuation;

struct Point {
    PointKind kind;
    int64_t made, inspected; /* when, for recurrence.h */
    union {
        struct {
            const Term *term;
            const Valuation *env;
        };
        const struct Compact *finite;
        Name var;
        struct {
            Point *fun, *arg;
        } app;
    };
};

/* Time, as the fuel measures it. It is below 0, and rises with each step. */
static inline int64_t point_clock(const Run *run) { return -run->fuel - 1; }

#define NEW_POINT(run, ...)                                                                        \
    NEW(Point, .made = point_clock(run), .inspected = INT64_MIN, __VA_ARGS__)

/* The element's kind. Whatever looks inside an element must ask for it here first. */
static inline PointKind point_inspect(const Run *run, Point *point) {
    point->inspected = point_clock(run);
    return point->kind;
}

static inline Point *point_function(const Run *run, const Term *lambda, const Valuation *env) {
    return NEW_POINT(run, .kind = POINT_FUNCTION, .term = lambda, .env = env);
}

static inline const Valuation *valuation_with(const Valuation *env, Name name, Point *value) {
    return NEW(Valuation, name, value, env, env ? env->count + 1 : 1, NULL);
}

enum { VALUATION_NEAR = 64 };

Point *valuation_find_far(Run *run, const Valuation *env, Name name);

/* ρ(x), or NULL. */
static inline Point *valuation_find(Run *run, const Valuation *env, Name name) {
    enum { BINDINGS_A_STEP = 32 };
    int64_t passed = 0;
    for (; env && env->name != name && passed < VALUATION_NEAR; env = env->rest) passed++;
    run_spend(run, passed / BINDINGS_A_STEP);
    if (!env) return NULL;
    return env->name == name ? env->value : valuation_find_far(run, env, name);
}

/* ⟦term⟧ env, not yet worked out. */
static inline Point *point_suspend(Run *run, const Term *term, const Valuation *env) {
    Point *bound = term->kind == TERM_VAR ? valuation_find(run, env, term->var) : NULL;
    return bound ? bound : NEW_POINT(run, .kind = POINT_SUSPENDED, .term = term, .env = env);
}
