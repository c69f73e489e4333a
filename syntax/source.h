/* Input text, decoded in this one place, and errors that point into it. */
#pragma once

#include "syntax/support/text.h"

#include <stdbool.h>

#define SOURCE_MAX_BYTES ((size_t)128 << 20)

typedef struct {
    const char *name; /* for messages */
    const char *text; /* terminated; no byte-order mark; lines end in \n; may be invalid UTF-8 */
    size_t length;
    size_t counted_to, lines_before; /* so that a file of many errors is counted through once */
} Source;

/* Each returns NULL, with a whole message in *error, for input that cannot be read or decoded.
 * UTF-8, UTF-16 and UTF-32 are told apart by their marks or zero bytes. The path "-" is
 * standard input. */
Source *source_from_bytes(const char *name, const char *bytes, size_t count, const char **error);
Source *source_from_file(const char *path, const char **error);

/* Input that may come in pieces, from a terminal or from a program that waits for answers. */
typedef struct {
    const char *name;
    int file;
    bool stops_at_pauses;
    bool at_end;
    Text pending;
    size_t lines_taken;
} Stream;

Stream stream_of_standard_input(void);

/* Reads on, to the end or to a pause after a line, and gives all that has not been taken. */
Source *stream_read(Stream *stream, const char **error);

/* Marks what stream_read gave as dealt with. */
void stream_take(Stream *stream, Source *source);

/* From 1. */
size_t source_line(Source *source, size_t offset);

/* "file:line:column: error: message", the line, and a caret; no final newline. */
const char *source_error(Source *source, size_t offset, const char *message);

/* The same with "warning". */
const char *source_warning(Source *source, size_t offset, const char *message);
