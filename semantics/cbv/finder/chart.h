/* The chart of a tabled search: goals, their answers, and the rules that wait for more.
 *
 * Membership is a least fixed point, on which a depth-first search loops even in Siek's §3.3. Here
 * each goal is posed once, and each answer is passed once to each rule that waits for it, in fair
 * order. So every derivation is found in time, and when no work is left, all have been. */
#pragma once

#include "semantics/cbv/atoms.h"
#include "semantics/cbv/memo.h"
#include "semantics/cbv/sign.h"

typedef struct Goal Goal;
typedef struct Scope Scope;

/* A set of elements. Equal ones are one object. */
typedef struct {
    enum {
        IDEAL_BELOW,   /* those below an element */
        IDEAL_CLOSURE, /* all the tables of a λ */
        IDEAL_ANSWERS, /* the union of a goal's answers; never an answer itself */
        IDEAL_RANGE,   /* in a blurred search: some integers */
    } kind;
    uint32_t depth;  /* of closures within closures */
    bool relational; /* it holds a given table, so what uses it may have several answers */
    union {
        const Element *element;
        struct {
            const Term *lambda;
            const Scope *scope;
        };
        Goal *goal;
        Range range;
    };
} Ideal;

/* No name is in it twice. Equal ones are one object, and NULL is the empty one. */
struct Scope {
    Name name;
    const Ideal *ideal;
    const Scope *rest;
    uint32_t depth;
    bool relational;
};

/* A rule on its way through its premises; with all of them, an answer. */
typedef struct Item {
    Goal *goal;
    struct Item *next; /* among a goal's answers, or among those that wait for them */
    uint32_t count;
    const struct Item *premises[3];
    const Ideal *value;
    const Ideal *argument; /* of an application */
    const Element *entry;  /* the one that an application looks up in a given table */
} Item;

/* "What is in E⟦term⟧scope?", or, without a term, "Is `element` in `ideal`?" */
struct Goal {
    const Term *term;
    union {
        struct {
            const Scope *scope;
            Goal *children[TERM_MAX_CHILDREN];
        };
        struct {
            const Ideal *ideal;
            const Element *element;
        };
    };
    Item *answers, *waiting; /* the latest first */
    bool started;
};

typedef struct {
    Goal *goal;
    const Item *item, *answer; /* neither, for a goal that is yet to start */
} Task;

typedef struct {
    Embedding *embedding; /* with the domain and the store */
    Run *run;
    Memo memo;
    VEC(Task) agenda, later;
    size_t next_task;
    /* A blurred search keeps only the sign of a large integer, and pools deep closures. It has
     * finitely many goals, and its answers cover the true ones. */
    bool blurred;
    double largest_int;
    uint32_t deepest_closure;
} Chart;

const Ideal *ideal_below(Chart *chart, const Element *element);
const Ideal *ideal_closure(Chart *chart, const Term *lambda, const Scope *scope);
const Ideal *ideal_answers(Chart *chart, Goal *goal);
const Ideal *ideal_range(Chart *chart, Range range);

/* In a blurred search, what a λ's variable stands for in all its calls with a deep argument. The
 * goal of this IDEAL_ANSWERS has no rule of its own: each such call adds to its answers. */
const Ideal *ideal_pool(Chart *chart, const Term *lambda);

static inline bool ideal_is_int(const Ideal *ideal) {
    return ideal->kind == IDEAL_BELOW && ideal->element->kind == ELEMENT_INT;
}

const Scope *scope_with(Chart *chart, const Scope *scope, Name name, const Ideal *ideal);

/* The part of the scope that the term mentions. */
const Scope *scope_for(Chart *chart, const Scope *scope, const Term *term);

/* NULL for an unbound name. */
const Ideal *scope_at(Chart *chart, const Scope *scope, Name name);

Goal *goal_meaning(Chart *chart, const Term *term, const Scope *scope);
Goal *goal_child(Goal *goal, size_t index);
Goal *goal_has(Chart *chart, const Ideal *ideal, const Element *element);

void chart_start(Chart *chart, Goal *goal);

/* Gives an answer that needs no premise to a goal that has no other and is yet to start. */
const Item *chart_axiom(Goal *goal, const Ideal *value);

/* The item will go on with each answer that the premise has, now or later. */
void chart_wait(Chart *chart, const Item *item, Goal *premise);

/* Makes the item an answer to its goal, unless an earlier one has that value. */
void chart_conclude(Chart *chart, const Item *item, const Ideal *value);

/* The next item to work on, with its new premise. False when there is none. */
bool chart_next(Chart *chart, Item *item);
