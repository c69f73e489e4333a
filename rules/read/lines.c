/* From the file's text to its declarations. */
#include "rules/read/reading.h"

#include <ctype.h>

enum { MOST_ERRORS = 20 };

static void complain(Reading *reading, size_t offset, const char *message) {
    if (reading->error_count++ >= MOST_ERRORS) return;
    Region mark = region_suspend();
    if (reading->errors.length > 0) text_add_char(&reading->errors, '\n');
    text_add(&reading->errors, source_error(reading->source, offset, message));
    region_close(mark);
}

void reject(Reading *reading, size_t offset, const char *format, ...) {
    Text message = {0};
    va_list values;
    va_start(values, format);
    text_vprintf(&message, format, values);
    va_end(values);
    complain(reading, offset, text_printable(text_string(&message), message.length));
    escape(ESCAPE_REJECTED);
}

typedef struct {
    Reading *reading;
    void (*body)(Reading *, void *);
    void *data;
} Attempt;

static void run_attempt(void *data) {
    const Attempt *attempt = data;
    attempt->body(attempt->reading, attempt->data);
}

void reading_attempt(Reading *reading, size_t offset, void (*body)(Reading *, void *), void *data) {
    Escape reason = escape_catch(run_attempt, &(Attempt){reading, body, data});
    if (reason && reason != ESCAPE_REJECTED) complain(reading, offset, escape_describe(reason));
}

const char *span_text(const Reading *reading, Span span) {
    return text_format("%.*s", (int)(span.end - span.start), reading->source->text + span.start);
}

Span span_trimmed(const Reading *reading, size_t start, size_t end) {
    const char *text = reading->source->text;
    while (start < end && isspace((uint8_t)text[start])) start++;
    while (start < end && isspace((uint8_t)text[end - 1])) end--;
    return (Span){start, end};
}

bool span_take_word(const Reading *reading, Span *span, const char *word) {
    const char *text = reading->source->text + span->start;
    size_t length = strlen(word), available = span->end - span->start;
    if (available < length || strncmp(text, word, length) != 0) return false;
    if (available > length && !isspace((uint8_t)text[length])) return false;
    *span = span_trimmed(reading, span->start + length, span->end);
    return true;
}

static Declaration begin_declaration(Reading *reading, Span line) {
    static const char *const keywords[] = {"names",    "integers", "naturals", "syntax",
                                           "context",  "function", "judgment", "claim",
                                           "programs", "semantics"};
    Declaration declaration = {.offset = line.start, .heading = line};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        declaration.keyword = keywords[i];
        if (span_take_word(reading, &declaration.heading, keywords[i])) return declaration;
    }
    const char *text = span_text(reading, line);
    const char *word = text_format("%.*s", (int)strcspn(text, " \t"), text);
    const char *nearest = text_nearest(word, keywords, COUNT_OF(keywords));
    if (nearest)
        reject(reading, line.start, "unknown word `%s`; did you mean `%s`?", word, nearest);
    reject(reading, line.start,
           "expected a declaration, such as `syntax`, `judgment` or `claim`; the lines of a "
           "declaration's body are indented");
}

Declarations read_declarations(Reading *reading) {
    const char *text = reading->source->text;
    size_t length = reading->source->length;
    Declarations all = {0};
    if (strlen(text) < length) reject(reading, strlen(text), "a file of rules holds no zero byte");
    for (size_t start = 0, end; start < length; start = end + 1) {
        end = start + strcspn(text + start, "\n");
        Span line = span_trimmed(reading, start, end);
        bool blank = line.start == line.end;
        /* Whether an indented `#0` is a comment depends on the grammar. */
        bool may_be_token = line.start > start && line.end > line.start + 1 &&
                            !isspace((uint8_t)text[line.start + 1]) && all.count > 0 &&
                            strcmp(all.items[all.count - 1].keyword, "judgment") == 0;
        if (!blank && text[line.start] == '#' && !may_be_token) continue;
        if (!blank && line.start == start) {
            Declaration declaration = begin_declaration(reading, line);
            VEC_PUSH(&all, declaration);
        } else if (all.count > 0) {
            VEC_PUSH(&all.items[all.count - 1].body, line);
        } else if (!blank) {
            reject(reading, line.start, "a declaration starts in column 1");
        }
    }
    return all;
}
