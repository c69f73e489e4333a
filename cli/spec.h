/* The flags that keep generated terms to what a user's language has. */
#pragma once

#include "cli/command.h"
#include "generators/generator.h"
#include "syntax/notation/notation.h"

extern const Flag language_flags[];

/* Sets spec->without and spec->int_bits. */
void read_language_flags(const Arguments *arguments, TermSpec *spec);

/* --syntax, which must be able to write the dialect. */
const Notation *read_notation(const Arguments *arguments, Dialect dialect);
