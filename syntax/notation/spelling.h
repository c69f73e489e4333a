/* A concrete syntax, given as a template for each construct: `fun {x} -> {body}`.
 *
 * The same templates print and read. Where a construct has several, the first prints and all read.
 * A word in braces is a hole, and all else stands for itself. */
#pragma once

#include "syntax/dialect.h"
#include "syntax/support/text.h"

/* Reading tries them in this order, so a variable, which any word may be, comes last. */
typedef enum {
    SPELL_DEFINE, /* only read */
    SPELL_LAMBDA,
    SPELL_LET,
    SPELL_BINDING, /* one of the {bindings} of a `let`; only read */
    SPELL_REC,
    SPELL_LETREC, /* only read */
    SPELL_FIX,
    SPELL_IF,
    SPELL_PAIR,
    SPELL_FST,
    SPELL_SND,
    SPELL_NEGATIVE,
    SPELL_SUCC,
    SPELL_PRED,
    SPELL_ADD, /* these five in the order of Op */
    SPELL_SUB,
    SPELL_MUL,
    SPELL_DIV,
    SPELL_EQUAL,
    SPELL_APPLY,
    SPELL_GROUP,
    SPELL_TRUE,
    SPELL_FALSE,
    SPELL_ZERO,
    SPELL_NUMBER,
    SPELL_VARIABLE,
    SPELL_INT, /* from here on, types */
    SPELL_BOOL,
    SPELL_PRODUCT,
    SPELL_ARROW,
} Construct;

enum { SPELL_COUNT = SPELL_ARROW + 1 };

typedef enum {
    PIECE_TEXT,
    PIECE_CHILD,
    PIECE_NAME,
    PIECE_PARAMETERS, /* of a definition */
    PIECE_BINDINGS,   /* `number` is 1 if each is in the scope of those before it */
    PIECE_DIGITS,
    PIECE_INDEX, /* de Bruijn's, counted from `number` */
    PIECE_TYPE,  /* `number` is a TypeHole */
    PIECE_ANY,   /* a word that reading passes over */
} PieceKind;

typedef enum { HOLE_TYPE, HOLE_RESULT, HOLE_FROM, HOLE_TO } TypeHole;

typedef struct {
    PieceKind kind;
    size_t number; /* which child */
    const char *text;
} Piece;

typedef struct {
    Construct construct;
    const char *text;
    VEC(Piece) pieces;
    bool closed; /* it needs no parentheses anywhere */
} Template;

/* Zeroed, it has no templates. */
typedef struct {
    VEC(Template) templates[SPELL_COUNT];
    bool sparing; /* a body reaches right and application groups left, with no parentheses */

    /* For reading. With no `name_symbols`, a name may hold any symbol that no template has. */
    const char *name_symbols;
    const char *comments[2]; /* each starts one that ends with its line */
    const char *ending;      /* after which another term may follow on the same line; or NULL */
} Spelling;

/* Such as "lambda" or "apply". */
const char *construct_name(Construct construct);
bool construct_named(const char *name, Construct *construct);
bool construct_is_in(Construct construct, Dialect dialect);

/* NULL, or what is wrong with the template, at byte *column of it. */
const char *spelling_add(Spelling *spelling, Construct construct, const char *text, size_t *column);

static inline bool spelling_has(const Spelling *spelling, Construct construct) {
    return spelling->templates[construct].count > 0;
}

bool template_has(const Template *template, PieceKind kind);

/* Whether some template has a hole of this kind. */
bool spelling_mentions(const Spelling *spelling, PieceKind kind);

/* The words of the templates, which no variable may be called. */
NameSet spelling_keywords(const Spelling *spelling, Dialect dialect);

/* Why the term cannot be printed, or NULL. `t + 1` and `t - 1` can be by `succ` and `pred`, a
 * numeral by `zero` and `succ`, and a `let` as its redex. */
const char *spelling_refusal(const Spelling *spelling, const Term *term);

/* The term must not be refused. Where the templates ask for types, they are inferred. */
void spelling_print(const Spelling *spelling, Text *text, const Term *term);

typedef struct {
    /* Set by the caller. */
    const char *text; /* terminated */
    Dialect dialect;
    size_t offset;  /* where to start; afterwards, past the term and the blanks that follow it */
    bool by_lines;  /* a token in column 1 ends a term that is complete */
    bool any_names; /* keywords and numbers may be names too */
    bool numbers_are_names;
    Names free; /* what the indices past all binders stand for */

    /* Set by the reader. */
    Name defines;      /* if the term is that of a definition */
    const char *error; /* why there is no term, or else why it goes no further */
    size_t error_offset;
} SpellingInput;

/* The longest term that starts at the offset, or NULL. It may escape at a limit. */
const Term *spelling_read(const Spelling *spelling, SpellingInput *input);

/* The first offset from this one that is neither blank nor in a comment. */
size_t spelling_skip(const Spelling *spelling, const char *text, size_t offset);
