/* From premises to the machine's steps.
 *
 * Inputs and outputs are declared, so it is known where each metavariable gets its value. That
 * occurrence becomes a FORM_BIND, and backtracking has nothing to undo. A pattern that is matched
 * holds only forms and metavariables: what it computes or splits becomes a step after it. */
#pragma once

#include "rules/language.h"

typedef enum {
    STEP_MATCH,   /* builds terms[0], and matches it against terms[1] */
    STEP_DIFFER,  /* builds both terms, which must not be equal */
    STEP_COMPARE, /* builds two integers, which must stand in one of `orders` */
    STEP_UNUSED,  /* the name terms[0] must not occur in the others */
    STEP_FRESH,   /* binds terms[0] to a name that does not */
    STEP_SPLIT,   /* splits terms[0] into the context terms[1] around what matches terms[2] */
    STEP_JUDGE,   /* builds the relation's inputs, and matches each solution's outputs */
    STEP_TEST,    /* the same, where one solution is as good as any */
    STEP_CLOSURE, /* the same, for zero or more steps of the relation */
    STEP_NOT,     /* `inner` must have no solution */
    STEP_RETURN,  /* ends a rule: builds its outputs, and goes on after the step that called it, if
                     any */
    STEP_YIELD,   /* ends anything else: hands the solution to whoever asked */
} StepKind;

struct Step {
    StepKind kind;
    unsigned count, orders;
    const Node *const *terms;
    const Relation *relation;
    const Step *inner;

    const Premise *premise; /* that it is part of; NULL for a part of the conclusion */
    const bool *known;      /* which slots have a value before that premise */
};

typedef struct {
    const char *message; /* NULL if all is well */
    size_t offset;
} PlanError;

PlanError plan_rule(Rule *rule, Relation *relation);

/* If `may_choose`, a metavariable that is needed before it has a value is added to those given. */
PlanError plan_query(Query *query, bool may_choose);

/* index.c: once all rules are planned, finds which of them may fit what. */
void plan_index(UserLanguage *language);
