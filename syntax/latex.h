/* Tokens of a term that was copied from LaTeX. There a backslash starts a command and is no λ, so
 * the parser reads this way only a term that has `\lambda` or starts with `$`. */
#pragma once

#include "syntax/lexer.h"

/* Whether a token of lexer_next starts `\lambda`, and is no λ that binds the name `lambda`. */
bool latex_is_lambda(const Source *source, Token token);

/* Whether the line that the token starts is LaTeX. */
bool latex_starts_at(const Source *source, Token token);

/* As lexer_next. Spacing, braces and changes of font are blanks, and other commands are names. */
Token latex_next(const Source *source, size_t offset);

/* As lexer_name: `x_{1}` is `x_1`. */
const char *latex_name(const Source *source, Token token, size_t *length);
