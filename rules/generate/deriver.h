/* What the parts of derive.h share. */
#pragma once

#include "rules/generate/derive.h"
#include "rules/generate/partial.h"

enum { DERIVER_CHECKS = 32 };

typedef struct {
    const Relation *relation;
    const Node *terms[];
} MetCheck;

typedef struct {
    Partial partial;
    const MetCheck *met[DERIVER_CHECKS]; /* some of the judgments with no output that hold by now */
    const Waiters *postponed;            /* checks that wait for their terms, the latest first */
    bool is_finishing;
    int64_t last_call; /* with fewer ticks left, it ends the term as soon as it can */
    Manner manner;
    size_t made; /* rules that chose a part of a term */
    const Seed *favourites[2];
    int64_t spine_ends; /* the ticks left at which the search for a spine is given up */
    const Node *barren; /* the environment in which the last one failed */
} Deriver;

/* It goes with every call, so it fits a register. */
typedef struct {
    uint32_t size;
    uint16_t overdraft; /* recursive rules taken, on the way here, with no size left */
    bool is_aside;      /* within a side condition */
    uint8_t spine; /* if not 0: the term is a variable or a constant under fewer eliminations */
} Budget;

/* Each of these binds unknowns if it succeeds. After false, the caller undoes. */

/* premises.c: in which order a rule's premises are solved, and with how much of the size. */
bool solve_constraints(Deriver *deriver, const Recipe *recipe, const Node **slots);
bool solve_goals(Deriver *deriver, const Recipe *recipe, const Node **slots, Budget budget);
bool solve_goal(Deriver *deriver, const Goal *goal, const Node **slots, Budget budget);
bool resume_check(Partial *partial, const Waiter *waiter);
bool solve_postponed(Deriver *deriver, const Waiters *last);

/* options.c: which rule is tried. */
bool solve_relation(Deriver *deriver, const Relation *relation, const Node *const *terms,
                    Budget budget);
