/* What the readers of all notations share. */
#include "syntax/notation/notation.h"

#include "syntax/support/escape.h"

#include <ctype.h>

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
