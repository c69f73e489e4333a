/* Terms, patterns and premises in the user's own syntax. */
#pragma once

#include "rules/language.h"

typedef enum { MARK_TOKEN, MARK_META, MARK_NAME, MARK_NUMBER, MARK_FUNCTION, MARK_SPACE } Mark;

/* Gets each token and space in turn, for a writer that sets them in type. */
typedef void Typesetter(Text *text, Mark mark, const char *word);

void node_typeset(Text *text, const Node *node, Typesetter *typesetter);

/* For a person. A very large term is cut short. */
const char *node_show(const Node *node);

/* With every part that is not a single token in parentheses. */
const char *node_show_grouped(const Node *node);

/* Text that language_parse reads as this very term. */
const char *node_write(const UserLanguage *language, const Sort *sort, const Node *node);
