/* The tokens of a term as the parser wants them: cut as its grammar says, with keywords known. */
#pragma once

#include "syntax/dialect.h"
#include "syntax/lexer.h"

typedef enum {
    GRAMMAR_OWN,
    GRAMMAR_TEXTBOOK, /* names have one letter, and are written together */
    GRAMMAR_AIT,      /* John Tromp's: a λ binds one name and needs no dot; `let` is recursive */
} Grammar;

typedef enum {
    WORD_NONE,
    WORD_LET,
    WORD_IF,
    WORD_FST,
    WORD_SND,
    WORD_REC,
    WORD_FIX,
    WORD_SYSF_FIX,
    WORD_TRUE,
    WORD_FALSE,
    WORD_IN, /* from here on, words that start no term */
    WORD_THEN,
    WORD_ELSE,
    WORD_COUNT,
} Keyword;

typedef struct {
    const Source *source;
    Dialect dialect;
    Grammar grammar;
    NameSet defined; /* such names stay whole in a textbook */
    bool latex;
    size_t run_end; /* of the letters that are being taken one at a time */
} Words;

typedef struct {
    Token token;
    Keyword keyword;
    Name name; /* of a TOKEN_NAME that is no keyword */
} Word;

/* The first word at or after the offset. */
Word words_next(Words *words, size_t offset);

/* The same, but letters stay together. */
Word words_next_whole(Words *words, size_t offset);

const char *keyword_text(Keyword keyword);

/* A word is reserved only in the dialects that have its construct. */
Keyword keyword_of(Dialect dialect, const char *text, size_t length);

static inline bool word_is_name(Word word) {
    return word.token.kind == TOKEN_NAME && !word.keyword;
}

bool word_is(Word word, const char *name);
