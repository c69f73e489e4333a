/* The rules as the generator reads them: with no fixed inputs and outputs.
 *
 * A rule becomes a head and goals. Their terms hold only forms and metavariables, since each call,
 * substitution and plugging is a goal of its own, which can then be solved from either end. */
#pragma once

#include "rules/run/plan.h"
#include "syntax/support/map.h"

typedef enum {
    /* Constraints, which choose nothing. */
    GOAL_UNIFY,
    GOAL_IS,
    GOAL_DIFFER,
    GOAL_COMPARE,
    GOAL_NOT,   /* its terms are the metavariables that `steps` needs */
    GOAL_UNFIT, /* `rule`, an earlier clause of a function, does not fit these arguments */
    /* The others. */
    GOAL_FRESH,
    GOAL_RELATION, /* inputs, then outputs */
    GOAL_SUBSTITUTE,
    GOAL_PLUG,
} GoalKind;

typedef struct {
    GoalKind kind;
    unsigned count, orders;
    const Node *const *terms;
    const Relation *relation;
    const Rule *rule;
    const Step *steps;
    size_t slots;      /* that `steps` needs */
    bool is_recursive; /* it leads back to the rule's own relation */
    bool grows;        /* it gets a share of the size */
    bool is_needed;    /* in a query: it is at or above the last premise that chooses something */
    unsigned telling;  /* the terms that, once known, make it worth solving early */
} Goal;

typedef VEC(Goal) Goals;

typedef struct {
    const Rule *rule;
    const Node *head[RULES_MOST_PARTS];
    Goals constraints, goals;
    size_t slots;
    unsigned recursive, growing; /* how many of its goals are */
    unsigned takes_apart;        /* the places of the head that get smaller in the recursion */
    const Goal *principal;       /* of an elimination: the premise whose output it takes apart */
    Nodes binders;               /* the names that it puts into an environment */
    Nodes guarded;               /* the metavariables that a clause's `when` looks at */
    Goal unfit;
} Recipe;

/* A pattern that some rule looks for, such as a redex. */
typedef struct {
    const Node *pattern;
    size_t slots;
    const Rule *rule; /* NULL for one from the grammar */
} Seed;

/* How a judgment with no outputs is best met while its terms are unknown. */
typedef struct {
    bool can_wait;     /* it looks at one term only, as a check that a type is well formed does */
    bool is_reflexive; /* some rule has the same pattern in two places, as subtyping does: */
    unsigned places[2];
} Check;

typedef VEC(uint64_t) Counts;

typedef struct {
    const UserLanguage *language;
    Recipe *by_rule;
    Check *checks; /* by relation, as the next is */
    bool *has_eliminations;
    VEC(Seed) seeds;
    Nodes literals;                      /* the integers that the rules mention */
    SortSet subsorts[RULES_MOST_SORTS];  /* those that lie wholly in each sort */
    const bool *heads[RULES_MOST_SORTS]; /* by a form's index: whether a term may start so */
    Counts *counts; /* of each sort's terms by size, as far as they were asked for */
    Nodes *small;   /* the first of them, likewise */
    Map *menus;     /* menu.h's, likewise */
} Recipes;

/* Not inside a region. */
Recipes *recipes_new(const UserLanguage *language);
const Recipe *recipe_of_query(const Query *query);

static inline bool sort_may_start(const Recipes *recipes, const Sort *sort, const Form *form) {
    return recipes->heads[sort->index][form->index];
}

static inline bool sort_covers(const Recipes *recipes, const Sort *outer, const Sort *inner) {
    return recipes->subsorts[outer->index] >> inner->index & 1;
}

/* survey.c: what recipes_new learns from the grammar, and from the rules as a whole. */
void survey_language(Recipes *recipes);
