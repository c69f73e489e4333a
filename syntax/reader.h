/* From text to checked programs, a term at a time, going on after a bad one. */
#pragma once

#include "syntax/dialect.h"
#include "syntax/source.h"

typedef struct {
    Source *source;
    Dialect dialect;
    bool open;          /* allow free variables */
    bool unchecked;     /* the grammar alone: no scope or type errors */
    bool guess_dialect; /* by the source's extension, or else for each term the first that fits */
    size_t offset;      /* of the next term */

    /* How far failed attempts have read, so that a file of many errors is read in linear time. */
    size_t suspect_until, hints_read_to;

    /* NULL for lamfuzz's own syntax with no definitions; see conventions.h. */
    struct Conventions *conventions;
} Reader;

/* The offset of the next term, past blanks and comments. */
size_t reader_next_start(const Reader *reader);

bool reader_at_end(const Reader *reader);

/* Whether the source ends inside a term, so that more input could complete it. */
bool reader_is_cut_short(Reader reader);

/* Reads the next term. For a bad one it returns false with a whole message in *error: the
 * position, the line with a caret, and a hint if another dialect would take the term. After
 * a definition, program->term is NULL. */
bool reader_next(Reader *reader, Program *program, const char **error);

/* Reads a string that must hold exactly one term; `name` stands for the file in messages. */
bool reader_one(const char *name, const char *text, Dialect dialect, Program *program,
                const char **error);

const Type *reader_type(const char *name, const char *text, Dialect dialect, const char **error);

/* A term written in this program's source, such as a combinator. It is parsed once and kept; it
 * may be open, and is not type checked. `text` must be a string literal. */
const Term *term_constant(Dialect dialect, const char *text);
