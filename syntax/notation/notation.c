#include "syntax/notation/notation.h"

#include "syntax/parser.h"
#include "syntax/print.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

static const Term *read_text(NotationInput *input) {
    const Source *source =
        source_from_bytes("the answer", input->text, strlen(input->text), &input->error);
    if (!source) escape(ESCAPE_REJECTED);
    Parse parse = {.source = source, .dialect = input->dialect};
    const Term *term = parse_term(&parse);
    if (!term) {
        input->error = parse.error;
        escape(ESCAPE_REJECTED);
    }
    if (lexer_next(source, parse.offset).kind != TOKEN_END) notation_reject(input, "one term");
    return term;
}

const Notation text_notation = {.name = "text", .print = term_print, .read = read_text};

const Notation *notation_at(size_t index) {
    static const Notation *const notations[] = {&text_notation, &sexp_notation, &json_notation,
                                                &de_bruijn_notation, &binary_notation};
    return index < COUNT_OF(notations) ? notations[index] : NULL;
}

typedef struct {
    const Notation *notation;
    NotationInput *input;
    const Term *term;
} Reading;

static void read_whole(void *data) {
    Reading *reading = data;
    reading->term = reading->notation->read(reading->input);
}

const Term *notation_read(const Notation *notation, NotationInput *input) {
    Reading reading = {notation, input, NULL};
    Escape reason = escape_catch(read_whole, &reading);
    if (reason && reason != ESCAPE_REJECTED) input->error = escape_describe(reason);
    return reading.term;
}

_Noreturn void notation_reject(NotationInput *input, const char *expected) {
    input->error = text_format("expected %s", expected);
    escape(ESCAPE_REJECTED);
}

const Term *notation_read_integer(const char *text, size_t length) {
    size_t signs = length > 0 && (text[0] == '-' || text[0] == '~');
    if (length == signs) return NULL;
    for (size_t i = signs; i < length; i++)
        if (!isdigit((uint8_t)text[i])) return NULL;
    Int magnitude = int_parse(text + signs, length - signs);
    return term_num(signs ? int_negate(magnitude) : magnitude);
}
