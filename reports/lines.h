/* Fitting prose and terms into lines. Each works on text, and so on a term of any language. */
#pragma once

#include "engine/result.h"

/* Of a line of a report. */
enum { LINE_COLUMNS = 100 };

size_t lines_columns(const char *text);

/* The width, or that of the text if it is more. */
size_t lines_wider(size_t width, const char *text);

Strings lines_split(const char *text);
const char *lines_join(Strings lines);

/* As many words in each line as fit. */
Strings lines_of_prose(const char *text, size_t width);

/* Broken where the nesting is shallowest. Every line but the first is indented, so the lines read
 * back as one term. Only a line of one word is ever too wide. */
Strings lines_of_term(const char *text, size_t width);
