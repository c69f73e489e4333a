/* Terms as programs of real languages, whose compilers then serve as outside witnesses. */
#pragma once

#include "syntax/dialect.h"
#include "syntax/support/text.h"

/* A language is a set of templates. In them $1, $2 and $3 are a node's children, and $x is its
 * variable, its digits or its operator. */
typedef struct {
    const char *name;
    Dialect dialect;
    unsigned int_bits;      /* of its integers; 0 if they are unbounded */
    const char *command[4]; /* that is given the file; ends with NULL */
    const char *package;    /* in which Debian has the command */
    const char *file;

    const char *prelude;
    const char *statement; /* prints the integer $1 on a line, and flushes */
    const char *negative;  /* in the place of nodes[TERM_NUM] */
    const char *nodes[TERM_LET + 1];
} Target;

/* NULL after the last. */
const Target *target_at(size_t index);

/* The expression for a closed term of the target's dialect. */
void target_print(const Target *target, Text *text, const Term *term);

/* A whole program that prints the value of each term of type `int`, in order. */
const char *target_program(const Target *target, const Term *const *terms, size_t count);
