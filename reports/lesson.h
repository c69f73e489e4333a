/* Why a witness refutes a cell of the chapter's tables, in plain words. */
#pragma once

#include "engine/result.h"

/* ⊥, 0 and 1, in that order. */
enum { TRUTH_VALUES = 3 };

typedef struct {
    const char *caption;
    const char *values[TRUTH_VALUES];
    const char *results[TRUTH_VALUES][TRUTH_VALUES]; /* by the first argument, then the second */
} TruthTable;

typedef struct {
    const char *why;         /* or NULL */
    const TruthTable *table; /* of the element that separates the two terms, or NULL */
} Lesson;

/* From the witness alone. One that fails in some other way than the chapter's gets none. */
Lesson lesson_of(const Counterexample *witness);
