#include "syntax/attempt.h"

#include "syntax/support/escape.h"

static void parse_and_check(void *data) {
    Attempt *attempt = data;
    const Reader *reader = attempt->reader;
    Parse *parse = &attempt->parse;
    const Term *term = attempt->parsed =
        reader->conventions ? conventions_parse(reader->conventions, parse) : parse_term(parse);
    if (term && reader->conventions && !reader->unchecked)
        term = conventions_expand(reader->conventions, parse, term, &attempt->type_error);
    attempt->program = (Program){parse->dialect, term, NULL};
    attempt->accepted =
        term && (reader->unchecked || program_check(parse->dialect, term, reader->open,
                                                    &attempt->program, &attempt->type_error));
}

Attempt attempt_as(const Reader *reader, Dialect dialect, bool keep_positions) {
    Attempt attempt = {.reader = reader,
                       .parse = {.source = reader->source,
                                 .dialect = dialect,
                                 .offset = reader->offset,
                                 .one_line_until = reader->suspect_until,
                                 .keep_positions = keep_positions}};
    Escape reason = escape_catch(parse_and_check, &attempt);
    if (reason) attempt.type_error = (TypeError){NULL, escape_describe(reason)};
    if (reason && !attempt.parsed) {
        attempt.parse.error = attempt.type_error.message;
        attempt.parse.error_offset = reader->offset;
    }
    return attempt;
}

size_t attempt_position(const Attempt *attempt, const Term *node) {
    for (size_t i = 0; i < attempt->parse.positions.count; i++)
        if (attempt->parse.positions.items[i].term == node)
            return attempt->parse.positions.items[i].offset;
    return attempt->reader->offset;
}
