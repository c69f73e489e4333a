#include "syntax/reader.h"

#include "syntax/church.h"
#include "syntax/hints.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

#include <stdio.h>
#include <stdlib.h>

static const char *type_error_message(const Reader *reader, const Attempt *first) {
    Attempt again = attempt_as(reader, reader->dialect, true);
    const char *message =
        again.type_error.message ? again.type_error.message : first->type_error.message;
    return source_error(reader->source, attempt_position(&again, again.type_error.at), message);
}

/* The start of the next line that can begin a term. */
static size_t next_term_start(const Reader *reader) {
    const Source *source = reader->source;
    for (size_t offset = reader->offset;;) {
        const char *newline = memchr(source->text + offset, '\n', source->length - offset);
        if (!newline) return source->length;
        Token token = lexer_next(source, (size_t)(newline - source->text));
        offset = token.start;
        if (token.in_column_one && parse_starts_term(source, reader->dialect, token)) return offset;
    }
}

size_t reader_next_start(const Reader *reader) {
    return conventions_skip(reader->conventions, reader->source, reader->dialect, reader->offset);
}

bool reader_at_end(const Reader *reader) {
    return reader_next_start(reader) == reader->source->length;
}

/* An unfinished term swallows the lines after it. They are read again, each by itself, and so is
 * the bad term if it ran off the end, which puts the caret on its own line. */
static const char *syntax_error_message(Reader *reader, Parse failed, size_t next_term) {
    if (failed.read_to > reader->suspect_until) reader->suspect_until = failed.read_to;
    if (failed.read_to == reader->source->length && next_term < failed.read_to) {
        Parse alone = attempt_as(reader, reader->dialect, false).parse;
        if (alone.error) failed = alone;
    }
    const char *message = failed.error;
    if (failed.error_offset > next_term)
        message = text_format("%s (in the term that starts on line %zu)", message,
                              source_line(reader->source, reader->offset));
    return source_error(reader->source, failed.error_offset, message);
}

/* The most particular dialects come first: PCF takes nearly any term, if only to get stuck. */
static Dialect likely_dialect(const Reader *reader) {
    static const Dialect order[] = {DIALECT_LAMBDA, DIALECT_EAGER, DIALECT_LAZY,
                                    DIALECT_CBV,    DIALECT_PCF,   DIALECT_SYSTEMF};
    Dialect named;
    if (dialect_of_path(reader->source->name, &named)) return named;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        Attempt attempt = attempt_as(reader, order[i], false);
        if (attempt.accepted && term_is_closed(attempt.program.term)) return order[i];
    }
    /* `lambda` would also take a mistaken term of another dialect, with its keywords as names. */
    const Term *term = attempt_as(reader, DIALECT_LAZY, false).parsed;
    const Style *style = reader->conventions ? reader->conventions->style : NULL;
    if (style && style->only_lambda) return DIALECT_LAMBDA;
    unsigned pure = 1 << TERM_VAR | 1 << TERM_LAM | 1 << TERM_APP | 1 << TERM_LET;
    return term && !(term->kinds & ~pure) ? DIALECT_LAMBDA : DIALECT_LAZY;
}

/* A definition outlives the region of the term that it was read as. */
static void define(const Reader *reader, const Attempt *attempt) {
    Conventions *conventions = reader->conventions;
    Region mark = region_suspend();
    const Term *term =
        attempt->accepted ? attempt_as(reader, reader->dialect, false).program.term : NULL;
    region_close(mark);
    definitions_add(&conventions->definitions, attempt->parse.defines, term);
    conventions->defines_numbers |= name_is_number(attempt->parse.defines);
}

bool reader_next(Reader *reader, Program *program, const char **error) {
    reader->offset = reader_next_start(reader);
    if (reader->guess_dialect) reader->dialect = likely_dialect(reader);
    Attempt attempt = attempt_as(reader, reader->dialect, false);
    *program = attempt.program;
    size_t next = attempt.parsed            ? attempt.parse.offset
                  : attempt.parse.resume_at ? attempt.parse.resume_at
                                            : next_term_start(reader);
    if (reader->conventions)
        memset(&reader->conventions->warnings, 0, sizeof reader->conventions->warnings);
    if (!attempt.accepted) {
        const char *hint = hints_for_error(reader, &attempt);
        const char *message = attempt.parsed ? type_error_message(reader, &attempt)
                                             : syntax_error_message(reader, attempt.parse, next);
        *error = text_format("%s%s", message, hint);
    } else if (reader->conventions && !reader->unchecked) {
        hints_warn(reader, &attempt);
    }
    if (attempt.parse.defines && reader->conventions && !reader->unchecked)
        define(reader, &attempt);
    if (attempt.parse.defines) program->term = NULL;
    reader->offset = next;
    return attempt.accepted;
}

bool reader_is_cut_short(Reader reader) {
    reader.unchecked = true;
    while (!reader_at_end(&reader) && reader.suspect_until < reader.source->length) {
        Region mark = region_open();
        reader_next(&reader, &(Program){0}, &(const char *){NULL});
        region_close(mark);
    }
    return reader.suspect_until == reader.source->length;
}

static bool read_whole(Reader reader, Program *program, const char **error) {
    if (!reader.source || !reader_next(&reader, program, error)) return false;
    if (reader_at_end(&reader)) return true;
    *error =
        source_error(reader.source, reader.offset, "expected one term, but another starts here");
    return false;
}

bool reader_one(const char *name, const char *text, Dialect dialect, Program *program,
                const char **error) {
    Source *source = source_from_bytes(name, text, strlen(text), error);
    return read_whole((Reader){.source = source, .dialect = dialect}, program, error);
}

const Type *reader_type(const char *name, const char *text, Dialect dialect, const char **error) {
    Source *source = source_from_bytes(name, text, strlen(text), error);
    if (!source) return NULL;
    Parse parse = {.source = source, .dialect = dialect};
    const Type *type = parse_type(&parse);
    if (!type) *error = source_error(source, parse.error_offset, parse.error);
    return type;
}

const Term *term_constant(Dialect dialect, const char *text) {
    static Map constants[DIALECT_COUNT];
    const Term *term = map_get(&constants[dialect], (uintptr_t)text);
    if (term) return term;

    Region mark = region_suspend();
    const char *error = NULL;
    Source *source = source_from_bytes("<built-in>", text, strlen(text), &error);
    Program program;
    if (!read_whole((Reader){source, dialect, .unchecked = true}, &program, &error)) {
        fprintf(stderr, "%s\n", error);
        abort();
    }
    map_put(&constants[dialect], (uintptr_t)text, program.term);
    region_close(mark);
    return program.term;
}
