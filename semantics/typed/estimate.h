/* Estimates of closed terms, for the divergence prover of the operational semantics.
 *
 * An estimate says what a term's canonical form can be, if it has one. So a term that diverges
 * meets every estimate, and NULL, which allows no canonical form, is met by no other term. */
#pragma once

#include "syntax/term.h"

typedef const struct Estimate *Estimate;

/* Estimates of the terms that will be substituted for some variables. */
typedef const struct Substitution {
    const struct Substitution *rest;
    Name name;
    Estimate estimate;
} * Substitution;

/* The integers from `low` to `high`, where ±RANGE_EDGE also stands for all beyond it. */
typedef struct {
    int64_t low, high;
    bool even, odd; /* whether it holds any such */
} Range;

#define RANGE_EDGE ((int64_t)1 << 31)

struct Estimate {
    enum {
        ESTIMATE_ANY,
        ESTIMATE_NUMBER,
        ESTIMATE_RANGE,
        ESTIMATE_PAIR,
        ESTIMATE_TERM,
        ESTIMATE_OFFSET, /* s + number, where s is one integer that the proof does not know */
    } kind;
    union {
        Int number;
        Range range;
        struct {
            Estimate first, second;
        };
        struct { /* the instances of a λ, or of a term whose estimation is put off */
            const Term *term;
            Substitution substitution;
        };
    };
};

extern const struct Estimate estimate_any;

Estimate estimate_number(Int number);
Estimate estimate_pair(Estimate first, Estimate second);
Estimate estimate_term(const Term *term, Substitution substitution);

/* These three take estimates of integers, and not NULL. */
Estimate estimate_arith(Op op, Estimate left, Estimate right);
bool estimate_may_be_zero(Estimate estimate);
bool estimate_may_be_nonzero(Estimate estimate);

/* The rest draw on a budget of steps. Once it is spent their answers are still true, but weak. */

Estimate substitution_find(int64_t *budget, Substitution substitution, Name name);

/* True only if whatever meets `narrow` meets `wide`. */
bool estimate_covers(int64_t *budget, Estimate wide, Estimate narrow);

/* An estimate that covers both. It overshoots in the direction from `old` to `next`, so that a
 * chain of widenings soon stops. */
Estimate estimate_widen(int64_t *budget, Estimate old, Estimate next);

/* Counters that move in step: those that change by as much as the first to change. */
typedef struct {
    Int step;
    size_t count;
} Counters;

/* The same as estimate_widen, but a counter that is n in `next` becomes s + n, or s + n + step if
 * it is wanted a round `ahead`. So the estimate covers `next` when s is 0 and it is not ahead. */
Estimate estimate_widen_in_step(int64_t *budget, Estimate old, Estimate next, Counters *counters,
                                bool ahead);
