/* What a semantics says of a term. */
#pragma once

#include "syntax/support/escape.h"
#include "syntax/term.h"

typedef enum {
    OUTCOME_VALUE,
    OUTCOME_DIVERGES, /* proved to have no result */
    OUTCOME_STUCK,
    OUTCOME_UNKNOWN, /* a limit was reached, which is never evidence */
} OutcomeKind;

enum { OUTCOME_KIND_COUNT = OUTCOME_UNKNOWN + 1 };

typedef struct {
    OutcomeKind kind;
    const Term *term; /* of a value */
    Escape limit;     /* of an unknown */
} Outcome;

static inline Outcome outcome_value(const Term *term) {
    return (Outcome){.kind = OUTCOME_VALUE, .term = term};
}

/* The outcome of an evaluation that escaped. */
Outcome outcome_of_escape(Escape reason);

static inline bool outcome_is_decided(Outcome outcome) { return outcome.kind != OUTCOME_UNKNOWN; }

/* The same kind, and for values the same term up to α. */
bool outcome_equal(Outcome left, Outcome right);

/* A denotation is shown as a term in which these stand for what has no syntax. */
const Term *outcome_fun_mark(void);      /* <fun> */
const Term *outcome_diverges_mark(void); /* <diverges> */
const Term *outcome_unknown_mark(void);  /* <unknown> */

/* "value", "diverges", "stuck" or "unknown". */
const char *outcome_kind_name(OutcomeKind kind);

/* The outcome's line, with no newline. */
const char *outcome_show(Outcome outcome);
