#include "syntax/reader.h"

#include "syntax/parser.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

#include <stdio.h>
#include <stdlib.h>

/* One try at reading the term at the reader's offset. */
typedef struct {
    const Reader *reader;
    Parse parse;
    Program program;
    TypeError type_error;
    bool accepted;
} Attempt;

static void parse_and_check(void *data) {
    Attempt *attempt = data;
    Dialect dialect = attempt->parse.dialect;
    const Term *term = parse_term(&attempt->parse);
    attempt->program = (Program){dialect, term, NULL};
    attempt->accepted = term && (attempt->reader->unchecked ||
                                 program_check(dialect, term, attempt->reader->open,
                                               &attempt->program, &attempt->type_error));
}

static Attempt attempt_as(const Reader *reader, Dialect dialect, bool keep_positions) {
    Attempt attempt = {.reader = reader,
                       .parse = {.source = reader->source,
                                 .dialect = dialect,
                                 .offset = reader->offset,
                                 .one_line_until = reader->suspect_until,
                                 .keep_positions = keep_positions}};
    Escape reason = escape_catch(parse_and_check, &attempt);
    if (reason) attempt.type_error = (TypeError){NULL, escape_describe(reason)};
    return attempt;
}

/* Positions cost memory, so they are kept only on a second pass, once there is an error. */
static const char *type_error_message(const Reader *reader, const Attempt *first) {
    Attempt again = attempt_as(reader, reader->dialect, true);
    for (size_t i = 0; i < again.parse.positions.count; i++)
        if (again.parse.positions.items[i].term == again.type_error.at)
            return source_error(reader->source, again.parse.positions.items[i].offset,
                                again.type_error.message);
    return source_error(reader->source, reader->offset, first->type_error.message);
}

/* `lambda` takes any open term, and PCF any ill-typed one, which is seldom what the user meant. */
static bool is_worth_a_hint(const Attempt *failed, const Attempt *other) {
    Program program = other->program;
    if (!other->accepted || !term_is_closed(program.term)) return false;
    return !failed->program.term || program.dialect != DIALECT_PCF ||
           type_infer(DIALECT_PCF, program.term, NULL, NULL, NULL);
}

static const char *dialect_hint(Reader *reader, const Attempt *failed) {
    enum { LONGEST_WORTH_A_HINT = 1 << 20 };
    static const Dialect order[] = {DIALECT_LAZY, DIALECT_SYSTEMF, DIALECT_LAMBDA, DIALECT_CBV,
                                    DIALECT_PCF};
    if (failed->parse.read_to - reader->offset > LONGEST_WORTH_A_HINT) return "";
    if (reader->offset < reader->hints_read_to) return "";
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (order[i] == reader->dialect) continue;
        Attempt other = attempt_as(reader, order[i], false);
        if (other.parse.read_to > reader->hints_read_to)
            reader->hints_read_to = other.parse.read_to;
        if (!is_worth_a_hint(failed, &other)) continue;
        return text_format("\nhint: this is not a term of `%s`, but it is one of `%s` (%s files)",
                           dialect_name(reader->dialect), dialect_name(order[i]),
                           dialect_extension(order[i]));
    }
    return "";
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

bool reader_at_end(const Reader *reader) {
    return lexer_next(reader->source, reader->offset).kind == TOKEN_END;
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
    const Term *term = attempt_as(reader, DIALECT_LAZY, false).program.term;
    unsigned pure = 1 << TERM_VAR | 1 << TERM_LAM | 1 << TERM_APP | 1 << TERM_LET;
    return term && !(term->kinds & ~pure) ? DIALECT_LAMBDA : DIALECT_LAZY;
}

bool reader_next(Reader *reader, Program *program, const char **error) {
    reader->offset = lexer_next(reader->source, reader->offset).start;
    if (reader->guess_dialect) reader->dialect = likely_dialect(reader);
    Attempt attempt = attempt_as(reader, reader->dialect, false);
    *program = attempt.program;
    size_t next = program->term ? attempt.parse.offset : next_term_start(reader);
    if (!attempt.accepted) {
        const char *hint = dialect_hint(reader, &attempt);
        const char *message = program->term ? type_error_message(reader, &attempt)
                                            : syntax_error_message(reader, attempt.parse, next);
        *error = text_format("%s%s", message, hint);
    }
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
