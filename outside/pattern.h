/* Patterns for the lines that a program prints. `{n}` stands for digits, `{_}` for any text, and
 * `{answer}` for the text that is wanted. Blanks stand for any number of blanks. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *start;
    size_t length;
} Span;

/* Whether the whole text fits. `answer` may be NULL. */
bool pattern_matches(const char *pattern, const char *text, Span *answer);

/* Whether some part of it does. */
bool pattern_occurs(const char *pattern, const char *text);

/* The end of the pattern, if the text starts with it; otherwise NULL. */
const char *pattern_skip(const char *pattern, const char *text);

/* The pattern for this text with any other numbers in it. */
const char *pattern_like(const char *text, size_t length);
