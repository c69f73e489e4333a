/* Building strings. A zeroed Text is empty. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

/* Past this many bytes a text escapes with ESCAPE_SIZE. */
#define TEXT_MAX_BYTES ((size_t)1 << 29)

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

/* Makes room for that many more bytes at once. */
void text_reserve(Text *text, size_t count);

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_add_char(Text *text, char byte);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The text so far, terminated. Adding to the text may change it. */
const char *text_string(const Text *text);

/* sprintf into a new string. */
const char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);

enum { TEXT_NOT_UTF8 = -1 };

/* The code point that starts at `bytes`, or TEXT_NOT_UTF8; *width gets its length, at least 1. */
int32_t text_decode(const char *bytes, size_t available, size_t *width);

/* A copy that is safe to show: invalid UTF-8 and control characters, newline and tab aside,
 * are spelled \xNN. */
const char *text_printable(const char *bytes, size_t count);

/* The candidate within a few edits of `word`, or that it abbreviates, or NULL; for "did you mean".
 */
const char *text_nearest(const char *word, const char *const *candidates, size_t count);
