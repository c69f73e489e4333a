/* What the parts of the reader share: the file's lines, its tokens, and errors. */
#pragma once

#include "rules/language.h"

/* A stretch of the source, with no space at either end. */
typedef struct {
    size_t start, end;
} Span;

typedef VEC(Span) Spans;

typedef struct {
    const char *keyword;
    size_t offset;
    Span heading; /* after the keyword */
    Spans body;   /* a blank line is an empty span */
    Sort *sort;
    Relation *relation;
} Declaration;

typedef VEC(Declaration) Declarations;

typedef struct {
    UserLanguage *language;
    Source *source;
    Text errors;
    size_t error_count;
    bool cut_short; /* the last error is that a phrase ended too early */
} Reading;

/* Records the error, and escapes with ESCAPE_REJECTED. */
_Noreturn void reject(Reading *reading, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

/* Runs one piece of the reading, so that an error in it hides none in the next. */
void reading_attempt(Reading *reading, size_t offset, void (*body)(Reading *, void *), void *data);

const char *span_text(const Reading *reading, Span span);
Span span_trimmed(const Reading *reading, size_t start, size_t end);

/* If the span starts with that whole word, drops it. */
bool span_take_word(const Reading *reading, Span *span, const char *word);

/* lines.c */

Declarations read_declarations(Reading *reading);

/* tokens.c */

typedef struct {
    Name text;
    Span span;
    bool glued; /* to the one before */
    bool is_word, is_number;
    bool is_name;     /* in a program a word that is no keyword, and in a rule a quoted one */
    const Sort *meta; /* the sort, if it is a metavariable */
} Lexeme;

typedef VEC(Lexeme) Lexemes;

/* The sort that a word such as `e1'` is a metavariable of, or NULL. */
const Sort *sort_spelled(const UserLanguage *language, const char *word);

/* In a declaration, which is what makes something a token. */
Lexemes lex_declaration(Reading *reading, Span span);

/* Elsewhere. */
Lexemes lex_phrase(Reading *reading, Span span, bool in_rule);

void add_token(UserLanguage *language, Name token, bool in_programs);

/* phrase.c */

typedef enum { IN_PROGRAM, IN_RULE, IN_CONTEXT } Setting;

typedef struct {
    Setting setting;
    const Sort *sort;
    const Form *form; /* if set, the only one that will do */
    Scope *scope;     /* gets the metavariables; without it, each stands alone */
} Wanted;

const Node *read_phrase(Reading *reading, Span span, Wanted wanted);

/* The metavariable that a lexeme spells. */
const Node *scope_meta(Reading *reading, Scope *scope, const Lexeme *lexeme);

/* forms.c */

/* Splits a line at its first annotation, such as @left; returns the annotations. */
Lexemes take_annotations(Reading *reading, Span *line);

Form *form_new(FormKind kind, const Sort *sort);
void form_add(Reading *reading, Form *form, FormPiece piece, size_t offset);
Form *form_of_lexemes(Reading *reading, FormKind kind, const Sort *sort, Lexemes lexemes);

/* The form with a metavariable for each part, spelled as the lexemes have them. */
const Node *form_pattern(Reading *reading, const Form *form, Lexemes lexemes);

/* Gives the form's two ends the levels that they take. */
typedef enum { LEANS_NOT, LEANS_LEFT, LEANS_RIGHT } Leaning;
void form_set_level(Form *form, unsigned level, Leaning leaning);

void read_heading(Reading *reading, void *data); /* of a function or a judgment */

/* grammar.c. The `data` of these and the others is a Declaration. */

Sort *sort_new(Reading *reading, SortKind kind, const char *spelling, size_t offset);
void read_sort_name(Reading *reading, void *data);
void read_sort_within(Reading *reading, void *data);
void read_sort_forms(Reading *reading, void *data);
void read_sort_patterns(Reading *reading, void *data);

/* sorts.c */

void sorts_find_homes(Reading *reading, void *unused);
void sorts_finish(Reading *reading, void *unused);

/* notation.c */

void notation_add(Reading *reading, void *unused);

/* bodies.c */

void read_body(Reading *reading, void *data); /* of all but the grammar */
