#include "cli/input.h"

#include "generators/shrink.h"
#include "outside/profile.h"
#include "syntax/conventions.h"
#include "syntax/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const Flag term_flags[] = {
    {"-e", "TERM", "a term; may be repeated, and mixed with files (`-` is standard input)"},
    {"--read", "NAME", "textbook, scheme, js, ait, sexp, json, debruijn, blc, or a profile's file"},
    {"--church", NULL, "lambda: numbers, true and false are Church's, in terms and in results"},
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
        size_t start = reader_next_start(&reader);
        Call call = {.each = each, .data = data};
        const char *error = NULL;
        bool is_read = reader_next(&reader, &call.program, &error);
        for (size_t i = 0; i < reader.conventions->warnings.count; i++)
            complain(reader.conventions->warnings.items[i]);
        if (is_read && call.program.term) {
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
        size_t first = reader_next_start(&reader);
        if (stream.lines_taken > 0 && first > 0 && reader.source->text[first - 1] != '\n')
            return complain(source_error(reader.source, first,
                                         "this line continues a term that was answered when the "
                                         "input paused; put such a term in parentheses"));
        all_good &= read_terms(reader, each, data);
        stream_take(&stream, reader.source);
    }
    return all_good;
}

static bool looks_like_a_term(const char *word) {
    return strpbrk(word, "\\() +*=") || strstr(word, "λ") || !word[strspn(word, "0123456789-")] ||
           strlen(word) == 1;
}

static bool read_argument(Argument argument, Reader reader, EachTerm *each, const void *data) {
    if (!argument.flag && strcmp(argument.value, "-") == 0)
        return read_standard_input(reader, each, data);
    const char *error = NULL;
    reader.source = argument.flag ? source_from_bytes(argument.flag, argument.value,
                                                      strlen(argument.value), &error)
                                  : source_from_file(argument.value, &error);
    if (!reader.source && access(argument.value, F_OK) != 0 && looks_like_a_term(argument.value))
        error = text_format("%s\nhint: to give a term and not a file, put -e before it", error);
    if (!reader.source) return complain(text_format("lamfuzz: %s", error));
    if (argument.flag && reader_at_end(&reader))
        return complain(source_error(reader.source, 0, "expected a term, but found nothing"));
    return read_terms(reader, each, data);
}

const Style *flag_style(const Arguments *arguments, const char *flag) {
    const char *name = flag_text(arguments, flag), *error = NULL;
    if (!name || style_named(name)) return name ? style_named(name) : NULL;
    if (access(name, F_OK) != 0 && !profile_shipped_text(name)) {
        Strings known = {0};
        for (size_t i = 0; style_at(i); i++) VEC_PUSH(&known, style_at(i)->name);
        fail_unknown(text_format("value of %s:", flag), name, known);
    }
    const Profile *profile = profile_open(name, &error);
    if (!profile) fail("%s", error);
    const Notation *notation = profile->questions;
    if (!notation->spelling) return style_named(notation->name);
    return NEW(Style, .name = name, .only_lambda = notation->nameless, .names = profile->names,
               .notation = notation);
}

Status for_each_term(const Arguments *arguments, Reader reader, EachTerm *each, const void *data) {
    Conventions conventions = {.style = flag_style(arguments, "--read"),
                               .church = flag_given(arguments, "--church")};
    if (conventions.church && !reader.guess_dialect && reader.dialect != DIALECT_LAMBDA)
        fail("--church applies only to `lambda`");
    reader.conventions = &conventions;
    bool any = false, all_good = true;
    for (size_t i = 0; i < arguments->given.count; i++) {
        Argument argument = arguments->given.items[i];
        if (argument.flag && strcmp(argument.flag, "-e") != 0 && argument.flag[0] == '-') continue;
        any = true;
        all_good &= read_argument(argument, reader, each, data);
    }
    if (!any && isatty(STDIN_FILENO))
        fail("`%s` needs a term: -e TERM, a file, or `-`", arguments->command->name);
    if (!any) all_good = read_standard_input(reader, each, data);
    return all_good ? STATUS_AS_EXPECTED : STATUS_BAD_INPUT;
}

static const char *keep(Program program, const void *data) {
    Programs *programs = *(Programs *const *)data;
    program = sample_copy(&(Sample){{program}, 1}).programs[0];
    Region mark = region_suspend();
    VEC_PUSH(programs, program);
    region_close(mark);
    return NULL;
}

Programs all_terms(const Arguments *arguments, Reader reader) {
    Programs programs = {0}, *kept = &programs;
    if (for_each_term(arguments, reader, keep, &kept) != STATUS_AS_EXPECTED) exit(STATUS_BAD_INPUT);
    return programs;
}
