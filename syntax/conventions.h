/* How one input of a person's is read, and what it has defined so far. */
#pragma once

#include "syntax/definitions.h"
#include "syntax/foreign.h"
#include "syntax/style.h"
#include "syntax/typing.h"

typedef struct Conventions {
    /* Set by the caller. */
    const Style *style; /* NULL for lamfuzz's own, with warnings if another seems to be meant */
    bool church;        /* in `lambda`, digits, `true` and `false` are Church's */

    /* Set by each reader_next. */
    VEC(const char *) warnings;

    Definitions definitions;
    bool defines_numbers;
    Renaming renaming;
} Conventions;

/* As parse_term, in the style, and with names that lamfuzz can print. */
const Term *conventions_parse(Conventions *conventions, Parse *parse);

/* What the parsed term stands for, or NULL with the cause in *error. */
const Term *conventions_expand(const Conventions *conventions, const Parse *parse, const Term *term,
                               TypeError *error);

/* The start of the next term, past blanks and comments. */
size_t conventions_skip(const Conventions *conventions, const Source *source, Dialect dialect,
                        size_t offset);
