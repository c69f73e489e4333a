/* The ways in which people write terms, by the names that --read gives them. */
#pragma once

#include "syntax/notation/notation.h"
#include "syntax/words.h"

typedef struct {
    const char *name;
    Grammar grammar;
    bool by_parser; /* it is read by that grammar, and by its notation only printed */
    bool only_lambda;
    bool recursive;           /* a definition may use its own name */
    const char *names;        /* the pattern for those that it can print, or NULL for all */
    const Notation *notation; /* NULL if that is made from templates, for each dialect */
} Style;

/* lamfuzz's own first, and then NULL. */
const Style *style_at(size_t index);

const Style *style_named(const char *name);

const Notation *style_notation(const Style *style, Dialect dialect);
