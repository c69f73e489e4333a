/* How the tokens of a user's language look in print. */
#pragma once

#include "rules/print.h"

typedef struct {
    const char *ascii; /* or NULL */
    const char *unicode, *latex;
} Glyph;

/* By either spelling; NULL for a token that is set as it is written. */
const Glyph *glyph_spelled(const char *token);

/* Each adds to a formula. */
void latex_word(Text *text, Mark mark, const char *word);
void latex_prose(Text *text, const char *words);
