/* One program under any semantics: the translation that gets it there, and what its outcome may
 * then be compared with. */
#pragma once

#include "semantics/semantics.h"

/* The semantics of one family should agree. */
typedef enum {
    FAMILY_EAGER,
    FAMILY_LAZY,
    FAMILY_NORMAL_FORM,
    FAMILY_NONE, /* for this program, no other semantics need agree with it */
} Family;

enum { FAMILY_COUNT = FAMILY_NONE + 1 };

typedef struct {
    const Semantics *semantics;
    Family family;
    const char *refusal; /* why the semantics cannot take the program, or NULL */
    Program program;     /* in the dialect of the semantics */
    bool translated;     /* so its outcome must be read back */
    const Type *type;    /* of the source, with `bool`; NULL if it is not simply typed */
} Route;

/* It never escapes. */
Route route_to(const Semantics *semantics, Program source);

/* An outcome of route->program, in the source's terms. After a translation only integers and truth
 * values are kept, and the rest becomes <fun>, <pair> or, for "some integer", <int>. */
Outcome route_read_back(const Route *route, Outcome outcome);

/* Whether two decided outcomes, both read back, can come of one meaning. Normal forms must be the
 * same. Otherwise both have a result or neither has, and they are alike wherever both show it. */
bool route_outcomes_match(Family family, Outcome left, Outcome right);
