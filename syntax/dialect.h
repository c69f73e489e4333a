/* The dialects, and which constructs each one has. */
#pragma once

#include "syntax/term.h"

typedef enum {
    DIALECT_EAGER,
    DIALECT_LAZY,
    DIALECT_PCF,
    DIALECT_LAMBDA,
    DIALECT_CBV,
    DIALECT_SYSTEMF,
} Dialect;

enum { DIALECT_COUNT = DIALECT_SYSTEMF + 1 };

/* A term that has passed its dialect's checks. */
typedef struct {
    Dialect dialect;
    const Term *term;
    const Type *type; /* NULL in the untyped dialects */
} Program;

const char *dialect_name(Dialect dialect);

/* With its dot. */
const char *dialect_extension(Dialect dialect);

bool dialect_named(const char *name, Dialect *dialect);

/* By the extension, in either case. `.hofl` gives DIALECT_LAZY, which has all eager terms. */
bool dialect_of_path(const char *path, Dialect *dialect);

bool dialect_has(Dialect dialect, TermKind kind);

static inline bool dialect_is_simply_typed(Dialect dialect) {
    return dialect == DIALECT_EAGER || dialect == DIALECT_LAZY;
}
