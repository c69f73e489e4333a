/* Terms with parts that are not chosen yet, their unification, and constraints that wait for them.
 *
 * Nothing here need be exact, since the machine judges each finished case. So where a choice would
 * need backtracking to be right, one is made at random and kept. */
#pragma once

#include "rules/generate/draw.h"
#include "rules/run/machine.h"

/* A constraint that is looked at again when one of its unknowns gets a value. */
typedef struct Waiter {
    const Goal *goal;
    const Node *const *terms;
    const void *woken;
} Waiter;

typedef struct Waiters {
    Waiter *waiter;
    const struct Waiters *next;
} Waiters;

typedef struct {
    const Node *value;
    const Sort *sort;
    const Waiters *waiters;
    size_t size; /* if not 0, what is wanted here, whatever is left for the rest */
} Unknown;

typedef struct {
    void *place, *before;
} Change;

typedef struct Partial {
    Taste *taste;
    const Recipes *recipes;
    Machine machine; /* for goals whose inputs are known; its ticks pay for the search, too */
    VEC(Change) trail;
    size_t copied;     /* nodes, by `resolved` */
    size_t settled_at; /* the trail's length when a term was last made whole */
    VEC(const Waiters *) woken;
    bool (*resume)(struct Partial *partial, const Waiter *waiter); /* for a GOAL_RELATION */
} Partial;

extern const Form form_unknown;

static inline Unknown *unknown_of(const Node *node) { return (Unknown *)(node + 1); }
static inline bool is_unknown(const Node *node) { return node->form == &form_unknown; }

static inline const Node *follow(const Node *node) {
    while (is_unknown(node) && unknown_of(node)->value) node = unknown_of(node)->value;
    return node;
}

const Node *unknown_new(const Sort *sort, size_t size);

/* NULL if every part is chosen. */
const Node *first_unknown(const Node *node);

/* The term with the values of its unknowns put in. Shared parts are copied, and paid for, anew. */
const Node *resolved(Partial *partial, const Node *node);

/* A metavariable whose slot is empty gets a new unknown. Without slots, each stands alone. */
const Node *instantiate_slowly(const Node *pattern, const Node **slots);

static inline const Node *instantiate(const Node *pattern, const Node **slots) {
    if (pattern->form == &form_meta && slots && slots[pattern->slot])
        return slots[pattern->slot] = follow(slots[pattern->slot]);
    return pattern->open ? instantiate_slowly(pattern, slots) : pattern;
}

/* The word at that place is to be restored by partial_undo. */
static inline void partial_keep(Partial *partial, const void *place) {
    Change change = {.place = (void *)place};
    memcpy(&change.before, place, sizeof change.before);
    VEC_PUSH(&partial->trail, change);
}

static inline void partial_set(Partial *partial, const void *place, const void *value) {
    partial_keep(partial, place);
    memcpy((void *)place, &value, sizeof value);
}

/* The term itself, made whole in place so that the machine knows it again; NULL if a part of it is
 * not chosen yet. */
const Node *settled(Partial *partial, const Node *term);

/* Back to when the trail was that long. */
void partial_undo(Partial *partial, size_t mark);

/* After false, the caller undoes. After true, it calls constraints_wake. */
bool unify(Partial *partial, const Node *left, const Node *right);
bool unify_form(Partial *partial, const Node *pattern, const Node *term, const Node **slots);
bool restrict_slowly(Partial *partial, const Node *term, const Sort *sort);

static inline bool restrict_to(Partial *partial, const Node *term, const Sort *sort) {
    term = follow(term);
    if (is_unknown(term) ? unknown_of(term)->sort == sort : !sort->refined)
        return is_unknown(term) || sort->homes & term->form->home;
    return restrict_slowly(partial, term, sort);
}

static inline bool unify_pattern(Partial *partial, const Node *pattern, const Node *term,
                                 const Node **slots) {
    if (pattern->form != &form_meta) return unify_form(partial, pattern, term, slots);
    if (slots && slots[pattern->slot]) return unify(partial, slots[pattern->slot], term);
    if (slots) slots[pattern->slot] = term;
    return restrict_to(partial, term, meta_sort(pattern));
}

/* constraints.c */

/* False if it cannot hold. The terms are copied if it has to wait. */
bool constraint_add(Partial *partial, const Goal *goal, const Node *const *terms);
Waiter *constraint_leave(Partial *partial, const Goal *goal, const Node *const *terms,
                         const Node *const *unknowns, size_t count);
bool constraints_wake_slowly(Partial *partial);

static inline bool constraints_wake(Partial *partial) {
    return partial->woken.count == 0 || constraints_wake_slowly(partial);
}

/* finish.c */

/* Gives an unknown some value that its constraints allow. */
bool choose_value(Partial *partial, const Node *unknown, size_t size);

/* The same for all that are left in a term. */
bool choose_the_rest(Partial *partial, const Node *term);

/* operators.c: substitution, plugging and `fresh`, from whichever end is known. */
bool solve_operator(Partial *partial, const Goal *goal, const Node *const *terms);
