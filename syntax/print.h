/* The printer: one line, ASCII symbols, the user's names, and text that parses back. */
#pragma once

#include "syntax/support/text.h"
#include "syntax/term.h"

/* A term of more nodes escapes with ESCAPE_SIZE. */
#define PRINT_MAX_NODES 100000000U

void term_print(Text *text, const Term *term);
const char *term_show(const Term *term);

/* A free type variable prints as its index, `#0`. */
const char *type_show(const Type *type);
