/* The parser target for the ways in which people write terms, with their definitions. */
#include "fuzz/target.h"

#include "syntax/conventions.h"
#include "syntax/equal.h"
#include "syntax/print.h"
#include "syntax/reader.h"

#include <string.h>

enum { LARGEST_PRINTED = 100000 };

/* Whatever was read must print in lamfuzz's own syntax, and read back from that. */
static const char *check_printed(Program program) {
    if (program.term->size > LARGEST_PRINTED) return NULL;
    const char *printed = term_show(program.term), *error = NULL;
    Program again;
    if (!reader_one("printed", printed, program.dialect, &again, &error))
        return text_format("`%s` is printed, but does not read: %s", printed, error);
    return term_equal(program.term, again.term) ? NULL
                                                : text_format("`%s` reads back changed", printed);
}

static const char *check_style(Source *source, const Style *style, Dialect dialect, bool church) {
    Conventions conventions = {.style = style, .church = church};
    Reader reader = {.source = source, .dialect = dialect, .conventions = &conventions};
    const char *complaint = NULL;
    while (!complaint && !reader_at_end(&reader)) {
        Program program;
        const char *error = NULL;
        size_t offset = reader.offset;
        if (!reader_next(&reader, &program, &error))
            complaint = check_refusal(error);
        else if (program.term)
            complaint = check_printed(program);
        if (reader.offset <= offset) complaint = "the reader does not move on";
    }
    return complaint ? text_format("with --read %s: %s", style ? style->name : "unset", complaint)
                     : NULL;
}

/* The first byte chooses the dialect, and whether numbers are Church's. */
const char *check_style_parsers(const FuzzTarget *target, const char *text, size_t length) {
    enum { MOST_DIGITS = 4 };
    (void)target;
    const char *error = NULL;
    Source *source = length ? source_from_bytes("input", text + 1, length - 1, &error) : NULL;
    if (!source) return length ? check_refusal(error) : NULL;
    Dialect dialect = (uint8_t)text[0] % DIALECT_COUNT;
    bool church = (uint8_t)text[0] / DIALECT_COUNT % 2;
    /* A numeral of millions of nodes is allowed, but would take the whole budget. */
    for (size_t i = 0; i < source->length; i++)
        church &= strspn(source->text + i, "0123456789") <= MOST_DIGITS;
    const char *complaint = check_style(source, NULL, dialect, church);
    for (size_t i = 0; style_at(i) && !complaint; i++)
        complaint = check_style(source, style_at(i), dialect, church);
    return complaint;
}
