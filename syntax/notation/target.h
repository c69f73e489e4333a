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
    const char *statement; /* prints $r, and then the integer $x, each on a line, and flushes */
    const char *negative;  /* in the place of nodes[TERM_NUM] */
    const char *nodes[TERM_LET + 1];
} Target;

/* NULL after the last. */
const Target *target_at(size_t index);

/* The expression for a closed term of the target's dialect. */
const char *target_show(const Target *target, const Term *term);

/* What a program prints before it evaluates each expression. */
enum { TARGET_READY = 271828182 };

/* A whole program that prints the value of each expression of type `int`, in order. */
const char *target_program(const Target *target, const char *const *expressions, size_t count);
