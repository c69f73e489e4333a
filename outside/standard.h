/* What a program is held to: a semantics, and how closely its answers must follow it. */
#pragma once

#include "engine/result.h"
#include "semantics/semantics.h"

typedef enum {
    SAME_RESULT,
    SAME_HEAD, /* any head normal form of the term */
    CONVERTIBLE,
    ONE_STEP,
    READS_BACK,
} Comparison;

typedef struct {
    const char *name; /* as after --sem */
    const Semantics *semantics;
    Comparison comparison;
    const char *claim;
} Standard;

/* False if it names neither a semantics nor one of the looser comparisons. */
bool standard_named(const char *name, Standard *standard);

Strings standard_names(void);

/* "test/" and its name. */
const char *standard_property(const Standard *standard);
