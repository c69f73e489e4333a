/* A property.
 *
 * A property reads as its theorem does: `draw` picks the terms, and `check` states the premise
 * and compares the two sides. Counting, shrinking and reporting belong to the runner. */
#pragma once

#include "syntax/dialect.h"

typedef enum {
    CASE_HOLDS,
    CASE_FAILS,
    CASE_DISCARDED, /* the premise is not met */
    CASE_UNDECIDED, /* a limit was reached, so the case is no evidence */
} CaseResult;

/* What the source says. No verdict depends on it. */
typedef enum { EXPECT_HOLDS, EXPECT_FAILS } Expectation;

enum { PROPERTY_MAX_SEMANTICS = 4, PROPERTY_DEFAULT_CASES = 20000 };

typedef struct Trial Trial;
typedef struct Foreign Foreign;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): hosts rely on the fields' order */
typedef struct {
    const char *name;      /* family/theorem, or family/theorem/variant */
    const char *statement; /* one line */
    const char *source;
    Expectation expected;
    Dialect dialect; /* of the case's terms */

    /* Looked up in the registry at each run, for Trial.semantics. */
    const char *semantics[PROPERTY_MAX_SEMANTICS];

    /* Adds the case's terms to the trial. NULL for a property whose cases are choices alone. */
    void (*draw)(Trial *trial);

    /* Sees any well-formed terms, since the shrinker changes their shapes and types: it must
     * discard those that are no instance of the claim. If it escapes, the case is undecided. */
    CaseResult (*check)(Trial *trial);

    uint64_t cases;   /* by default; 0 stands for PROPERTY_DEFAULT_CASES */
    bool open;        /* its terms may have free variables, as those of `lambda` always may */
    bool unchecked;   /* its terms may be ill typed */
    const void *data; /* for properties that share a check */

    /* If there are only so many cases, up to some thousands, and the first choice of a case picks
     * one of them: a run takes each once, and stops. */
    uint64_t space;

    const Foreign *foreign; /* in place of `draw` and `check`; see engine/foreign.h */

    bool same_types; /* `check` discards other types than were drawn, so shrinking keeps them */
} Property;

const char *expectation_name(Expectation expected);
