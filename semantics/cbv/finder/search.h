/* The rules of the search, which fill a chart. */
#pragma once

#include "semantics/cbv/finder/chart.h"

typedef enum { SEARCH_FOUND, SEARCH_EXHAUSTED, SEARCH_PAUSED } SearchEnd;

/* Works until the goal has an answer, or can have none, or for that many steps. */
SearchEnd search_for(Chart *chart, Goal *goal, int64_t steps);

/* How the question "is `element` in `ideal`?" is answered. */
typedef enum {
    HAS_DIRECTLY,  /* by looking */
    HAS_BOTH,      /* premises: each half of the table is in it */
    HAS_BY_ANSWER, /* premises: an answer of the ideal's goal, and that the element is in it */
    HAS_BY_BODY,   /* premise: the output is in the λ's body, with its variable as the input */
    HAS_BY_USE,    /* premise: the output is in `f x`, with f as the ideal and x as the input */
} HasRule;

HasRule search_has_rule(const Chart *chart, const Goal *goal);
