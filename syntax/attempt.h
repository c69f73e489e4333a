/* One try at reading the term at a reader's offset, and what to say of it. */
#pragma once

#include "syntax/conventions.h"
#include "syntax/reader.h"

typedef struct {
    const Reader *reader;
    Parse parse;
    const Term *parsed; /* with its defined names still in it; NULL after a syntax error */
    Program program;
    TypeError type_error;
    bool accepted;
} Attempt;

/* Positions cost memory, so they are kept only on a second try, once there is something to say. */
Attempt attempt_as(const Reader *reader, Dialect dialect, bool keep_positions);

/* Of a node of an attempt that kept its positions; the term's start if that is not known. */
size_t attempt_position(const Attempt *attempt, const Term *node);
