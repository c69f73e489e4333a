#include "cli/input.h"

#include "syntax/lexer.h"
#include "syntax/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const Flag term_flags[] = {
    {"-e", "TERM", "a term; may be repeated, and mixed with files (`-` is standard input)"},
    {0},
};

static bool complain(const char *message) {
    fflush(stdout);
    fprintf(stderr, "%s\n", message);
    return false;
}

typedef struct {
    EachTerm *each;
    const void *data;
    Program program;
    const char *refusal;
} Call;

static void call_each(void *data) {
    Call *call = data;
    call->refusal = call->each(call->program, call->data);
}

static bool read_terms(Reader reader, EachTerm *each, const void *data) {
    bool all_good = true;
    while (!reader_at_end(&reader)) {
        Region mark = region_open();
        size_t start = lexer_next(reader.source, reader.offset).start;
        Call call = {.each = each, .data = data};
        const char *error = NULL;
        if (reader_next(&reader, &call.program, &error)) {
            Escape reason = escape_catch(call_each, &call);
            if (reason) call.refusal = escape_describe(reason);
            if (call.refusal) error = source_error(reader.source, start, call.refusal);
        }
        if (error) all_good = complain(error);
        region_close(mark);
    }
    return all_good;
}

/* Answers whenever the input pauses after a whole term, so that `lamfuzz test` or a person can
 * hold a conversation. */
static bool read_standard_input(Reader reader, EachTerm *each, const void *data) {
    Stream stream = stream_of_standard_input();
    stream.stops_at_pauses = true;
    bool all_good = true;
    while (!stream.at_end) {
        const char *error = NULL;
        flush_output();
        reader.source = stream_read(&stream, &error);
        if (!reader.source) return complain(text_format("lamfuzz: %s", error));
        if (reader_at_end(&reader) || (!stream.at_end && reader_is_cut_short(reader))) continue;
        Token first = lexer_next(reader.source, 0);
        if (stream.lines_taken > 0 && !first.in_column_one)
            return complain(source_error(reader.source, first.start,
                                         "this line continues a term that was answered when the "
                                         "input paused; put such a term in parentheses"));
        all_good &= read_terms(reader, each, data);
        stream_take(&stream, reader.source);
    }
    return all_good;
}

static bool read_argument(Argument argument, Reader reader, EachTerm *each, const void *data) {
    if (!argument.flag && strcmp(argument.value, "-") == 0)
        return read_standard_input(reader, each, data);
    const char *error = NULL;
    reader.source = argument.flag
                        ? source_from_bytes("-e", argument.value, strlen(argument.value), &error)
                        : source_from_file(argument.value, &error);
    if (!reader.source) return complain(text_format("lamfuzz: %s", error));
    if (argument.flag && reader_at_end(&reader))
        return complain(source_error(reader.source, 0, "expected a term, but found nothing"));
    return read_terms(reader, each, data);
}

Status for_each_term(const Arguments *arguments, Reader reader, EachTerm *each, const void *data) {
    bool any = false, all_good = true;
    for (size_t i = 0; i < arguments->given.count; i++) {
        Argument argument = arguments->given.items[i];
        if (argument.flag && strcmp(argument.flag, "-e") != 0) continue;
        any = true;
        all_good &= read_argument(argument, reader, each, data);
    }
    if (!any && isatty(STDIN_FILENO))
        fail("`%s` needs a term: -e TERM, a file, or `-`", arguments->command->name);
    if (!any) all_good = read_standard_input(reader, each, data);
    return all_good ? STATUS_AS_EXPECTED : STATUS_BAD_INPUT;
}

Program term_argument(const char *name, const char *text, Dialect dialect) {
    Program program;
    const char *error = NULL;
    if (reader_one(name, text, dialect, &program, &error)) return program;
    complain(error);
    exit(STATUS_BAD_INPUT);
}
