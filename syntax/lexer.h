/* Tokens, the same in every dialect. Which names are keywords is the parser's business. */
#pragma once

#include "syntax/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_BAD, /* a character that starts no token */
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_LAMBDA,
    TOKEN_BIG_LAMBDA,
    TOKEN_FORALL, /* only the symbol; the word is a name */
    TOKEN_ARROW,
    TOKEN_BIND, /* <= */
    TOKEN_DOUBLE_ARROW,
    TOKEN_DEFINE, /* := */
    TOKEN_DOLLAR,
    TOKEN_EQUALS,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_SEMICOLON,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
} TokenKind;

typedef struct {
    TokenKind kind;
    bool in_column_one;
    size_t start, end; /* byte offsets */
} Token;

bool lexer_is_blank(int32_t code);
bool lexer_is_letter(int32_t code); /* of any script, or `_` */

/* The first token at or after `offset`, past blanks and comments. */
Token lexer_next(const Source *source, size_t offset);

/* The text of a TOKEN_NAME, with typographic primes and ligatures as plain letters. */
const char *lexer_name(const Source *source, Token token, size_t *length);

/* Past all that a name can hold. */
size_t lexer_name_end(const Source *source, size_t offset);

/* Of the first letter of a name with its digits, primes and subscripts. */
size_t lexer_letter_length(const char *name, size_t available);

/* The token as an error message names it, with the likely cause of a bad one. */
const char *lexer_describe(const Source *source, Token token);
