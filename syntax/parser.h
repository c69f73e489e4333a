/* The grammar of terms and types. Most callers want reader.h, which also checks what it parses. */
#pragma once

#include "syntax/words.h"

enum { PARSER_MAX_NESTING = 2000000, PARSER_MAX_DIGITS = 20000000 };

typedef struct {
    const Term *term;
    size_t offset;
} Position;

typedef struct {
    /* Set by the caller. */
    const Source *source;
    Dialect dialect;
    size_t offset;         /* where to start; afterwards, where the next term starts */
    size_t one_line_until; /* before this offset, even an unfinished term ends with its line */
    bool keep_positions;
    Grammar grammar;
    bool takes_definitions;
    NameSet defined;
    bool numbers_are_names; /* in `lambda` */

    /* Set by the parser. */
    Name defines; /* if the term is that of a definition, even a bad one */
    VEC(Position) positions;
    const char *error; /* what was expected, when the result is NULL */
    size_t error_offset;
    size_t read_to;   /* the start of the token at which it stopped */
    size_t resume_at; /* after an error, if that is known; otherwise 0 */
} Parse;

/* One term. A line break ends it when it is complete and the next line starts in column 1. */
const Term *parse_term(Parse *parse);

/* One type, to the end of the input. */
const Type *parse_type(Parse *parse);

/* Whether a term of this dialect can begin with the token. */
bool parse_starts_term(const Source *source, Dialect dialect, Token token);
