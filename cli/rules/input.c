/* The programs that a command is given: by -e, in files, or on standard input. */
#include "cli/rules/commands.h"

#include <ctype.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
    const UserLanguage *language;
    const Sort *sort;
    EachProgram *each;
    void *data;
    const Node *program;
    bool all_good;
} Intake;

static void complain(Intake *intake, const char *message) {
    fflush(stdout);
    fprintf(stderr, "%s\n", message);
    intake->all_good = false;
}

static size_t next_line(const Source *source, size_t at) {
    const char *end = memchr(source->text + at, '\n', source->length - at);
    return end ? (size_t)(end - source->text) + 1 : source->length;
}

/* The end of the line, with the indented and blank ones below it. */
static size_t next_paragraph(const Source *source, size_t at) {
    do at = next_line(source, at);
    while (at < source->length && isspace((uint8_t)source->text[at]));
    return at;
}

static bool starts_comment(const UserLanguage *language, const char *text) {
    for (size_t i = 0; i < language->tokens.count; i++)
        if (language->tokens.items[i]->text[0] == '#') return false;
    return *text == '#';
}

static size_t next_program(const Intake *intake, const Source *source, size_t at) {
    for (; at < source->length; at = next_line(source, at)) {
        at += strspn(source->text + at, " \t\n");
        if (!starts_comment(intake->language, source->text + at)) break;
    }
    return at;
}

static void call_each(void *data) {
    Intake *intake = data;
    intake->each(intake->program, intake->data);
}

/* False, with nothing done, if more is to come and the first program needs it. */
static bool read_programs(Intake *intake, Source *source, bool more_to_come) {
    size_t first = next_program(intake, source, 0);
    for (size_t start = first, end; start < source->length;
         start = next_program(intake, source, end)) {
        Region mark = region_open();
        const char *error = NULL;
        bool cut_short = true;
        for (end = start; cut_short && end < source->length;) {
            end = next_paragraph(source, end);
            intake->program = language_parse(intake->language, intake->sort, source, start, end,
                                             &error, &cut_short);
        }
        bool waits = cut_short && more_to_come && start == first;
        Escape reason = intake->program ? escape_catch(call_each, intake) : ESCAPE_NONE;
        if (reason) error = source_error(source, start, escape_describe(reason));
        if ((reason || !intake->program) && !waits) complain(intake, error);
        region_close(mark);
        if (waits) return false;
    }
    return true;
}

/* Answers whenever the input pauses, so that `lamfuzz test` or a person can hold a conversation. */
static void read_standard_input(Intake *intake) {
    Stream stream = stream_of_standard_input();
    stream.stops_at_pauses = true;
    while (!stream.at_end) {
        const char *error = NULL;
        flush_output();
        Source *source = stream_read(&stream, &error);
        if (!source) fail("%s", error);
        if (read_programs(intake, source, !stream.at_end)) stream_take(&stream, source);
    }
}

static void read_argument(Intake *intake, Argument argument) {
    const char *error = NULL;
    Source *source = argument.flag
                         ? source_from_bytes("-e", argument.value, strlen(argument.value), &error)
                         : source_from_file(argument.value, &error);
    if (!source)
        complain(intake, text_format("lamfuzz: %s", error));
    else if (argument.flag && next_program(intake, source, 0) == source->length)
        complain(intake, source_error(source, 0, "expected a term, but found nothing"));
    else
        read_programs(intake, source, false);
}

Status for_each_program(const Arguments *arguments, const UserLanguage *language, const Sort *sort,
                        EachProgram *each, void *data) {
    Intake intake = {language, sort, each, data, .all_good = true};
    bool any = false;
    for (size_t i = 0; i < arguments->given.count; i++) {
        Argument argument = arguments->given.items[i];
        if (argument.flag && strcmp(argument.flag, "-e") != 0) continue;
        any = true;
        if (!argument.flag && strcmp(argument.value, "-") == 0)
            read_standard_input(&intake);
        else
            read_argument(&intake, argument);
    }
    if (!any && isatty(STDIN_FILENO))
        fail("`%s` needs a term: -e TERM, a file, or `-`", arguments->command->name);
    if (!any) read_standard_input(&intake);
    return intake.all_good ? STATUS_AS_EXPECTED : STATUS_BAD_INPUT;
}
