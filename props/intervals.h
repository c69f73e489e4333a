/* A prover's bounds on integers, checked against the integers themselves. */
#pragma once

#include "engine/trial.h"

typedef const void *Interval;

/* The Property.data of check_intervals. */
typedef struct {
    Interval (*exact)(Int n);
    Interval (*arith)(Op op, Interval left, Interval right); /* NULL where it does not apply */
    Interval (*widen)(Interval old, Interval next);
    Interval (*cond)(Interval test, Interval if_zero, Interval otherwise);
    bool (*covers)(Interval whole, Interval part);
    bool (*has)(Interval interval, Int n); /* by the definition, with none of the prover's code */
} Intervals;

/* Two terms of literals, arithmetic and `if`, whose branches are where intervals come from. */
void draw_interval_terms(Trial *trial);

/* The interval of each subterm has its value, and so has every interval that covers that one. */
CaseResult check_intervals(Trial *trial);

/* Whether low ≤ n ≤ high, where each end is infinite or a whole number that fits a word. */
bool is_between(double low, Int n, double high);

#define INTERVALS(language, operations)                                                            \
    .statement = "a prover's interval for an expression holds the expression's value",             \
    .source = "the definition of <diverges>", .dialect = (language), .draw = draw_interval_terms,  \
    .check = check_intervals, .unchecked = true, .data = (operations)
