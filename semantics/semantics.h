/* The interface of a semantics, and the registry of them all. */
#pragma once

#include "semantics/outcome.h"
#include "semantics/run.h"
#include "syntax/dialect.h"

#include <stdio.h>

typedef enum {
    SEMANTICS_OPERATIONAL,  /* gives a canonical form */
    SEMANTICS_NORMALIZER,   /* gives a normal form */
    SEMANTICS_DENOTATIONAL, /* gives what can be seen of an element of a domain */
} SemanticsKind;

typedef struct Semantics Semantics;
struct Semantics {
    const char *name;
    Dialect dialect;
    SemanticsKind kind;
    const char *summary; /* one line */
    const char *source;

    /* May escape: with ESCAPE_DIVERGES or ESCAPE_STUCK to say so, and otherwise for <unknown>. */
    Outcome (*eval)(const Semantics *self, Run *run, Program program);

    /* Optional. The size of the value that `eval` gives, without building it. It may escape too. */
    int64_t (*count_nodes)(Run *run, Program program);

    /* Optional. Why it cannot take a program of its dialect (an open one, say), or NULL. */
    const char *(*refuses)(Program program);

    int64_t eval_fuel; /* the default for a user's term; 0 stands for SEMANTICS_EVAL_FUEL */
    bool takes_bound;  /* whether it heeds Run.bound */

    /* For properties that look inside a denotation. Its type depends on the dialect. */
    const void *model;

    /* Optional. Writes the value that `eval` gives with no bound, without building it. Where
     * `eval` would escape, it does so before it writes. */
    void (*write_value)(Run *run, Program program, FILE *stream);
};

enum { SEMANTICS_EVAL_FUEL = 50000000 };

/* Evaluates a program that the semantics does not refuse. It never escapes. */
Outcome semantics_eval(const Semantics *semantics, Run *run, Program program);

/* The same, but a value gives way to its number of nodes, as a numeral. */
Outcome semantics_eval_size(const Semantics *semantics, Run *run, Program program);

/* The same by `write_value`, which the semantics must have. A value's outcome holds no term. */
Outcome semantics_write(const Semantics *semantics, Run *run, Program program, FILE *stream);

const char *semantics_refusal(const Semantics *semantics, Program program);
int64_t semantics_eval_fuel(const Semantics *semantics);

/* NULL for an unknown name. */
const Semantics *semantics_find(const char *name);

size_t semantics_count(void);
const Semantics *semantics_at(size_t index);

/* Adds a semantics, or puts it in the place of the one with its name. It must stay alive. */
void semantics_register(const Semantics *semantics);
