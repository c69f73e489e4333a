/* Parsing a command's arguments, and the errors of bad usage. */
#include "cli/command.h"

#include "syntax/support/memory.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

const Flag common_flags[] = {
    {"--memory", "MIB", "memory limit of each process, half of it for the stack (default 4096)"},
    {"--help", NULL, "show this help"},
    {0},
};

_Noreturn void fail(const char *format, ...) {
    Text message = {0};
    va_list values;
    va_start(values, format);
    text_vprintf(&message, format, values);
    va_end(values);
    fflush(stdout);
    fprintf(stderr, "lamfuzz: %s\n", text_printable(text_string(&message), message.length));
    exit(STATUS_BAD_INPUT);
}

_Noreturn void fail_unknown(const char *what, const char *word, Strings known) {
    enum { FEW = 40 };
    const char *nearest = text_nearest(word, known.items, known.count);
    if (nearest) fail("unknown %s `%s`; did you mean `%s`?", what, word, nearest);
    if (known.count > FEW) fail("unknown %s `%s`; see `lamfuzz --help`", what, word);
    Text list = {0};
    for (size_t i = 0; i < known.count; i++)
        text_printf(&list, "%s%s", i ? ", " : "", known.items[i]);
    fail("unknown %s `%s`; expected one of: %s", what, word, text_string(&list));
}

static _Noreturn void fail_to_write(void) {
    fail("cannot write to standard output: %s", strerror(errno));
}

void print_line(const char *line) {
    if (puts(line) == EOF) fail_to_write();
}

void flush_output(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) fail_to_write();
}

typedef VEC(const Flag *) Flags;

static Flags flags_of(const Command *command) {
    Flags flags = {0};
    for (size_t i = 0; i <= COMMAND_MAX_FLAG_LISTS; i++) {
        const Flag *flag = i < COMMAND_MAX_FLAG_LISTS ? command->flags[i] : common_flags;
        for (; flag && flag->name; flag++) VEC_PUSH(&flags, flag);
    }
    return flags;
}

static const Flag *find_flag(const Command *command, const char *name) {
    Flags flags = flags_of(command);
    Strings known = {0};
    for (size_t i = 0; i < flags.count; i++) {
        if (strcmp(flags.items[i]->name, name) == 0) return flags.items[i];
        VEC_PUSH(&known, flags.items[i]->name);
    }
    fail_unknown(text_format("flag of `%s`:", command->name), name, known);
}

/* Reads the flag at words[*at], and its value. */
static Argument parse_flag(const Command *command, int count, char *const *words, int *at) {
    const char *word = strcmp(words[*at], "-h") == 0 ? "--help" : words[*at];
    const char *equals = word[1] == '-' ? strchr(word, '=') : NULL;
    const Flag *flag =
        find_flag(command, equals ? text_format("%.*s", (int)(equals - word), word) : word);
    if (!flag->value && equals) fail("%s takes no value", flag->name);
    if (!flag->value) return (Argument){flag->name, ""};
    if (!equals && *at + 1 == count) fail("%s needs a value: %s", flag->name, flag->value);
    return (Argument){flag->name, equals ? equals + 1 : words[++*at]};
}

Arguments arguments_parse(const Command *command, int count, char *const *words) {
    Arguments arguments = {.command = command};
    bool past_dashes = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        bool is_flag = word[0] == '-' && (word[1] == '-' || (word[1] >= 'a' && word[1] <= 'z'));
        if (past_dashes && command->takes_program) {
            VEC_PUSH(&arguments.after_dashes, word);
        } else if (!past_dashes && strcmp(word, "--") == 0) {
            past_dashes = true;
        } else if (!past_dashes && is_flag) {
            VEC_PUSH(&arguments.given, parse_flag(command, count, words, &at));
        } else if (command->takes_operands) {
            VEC_PUSH(&arguments.given, (Argument){NULL, word});
        } else {
            fail("unexpected argument `%s`; usage: lamfuzz %s %s", word, command->name,
                 command->usage);
        }
    }
    return arguments;
}

void command_print_help(const Command *command) {
    printf("usage: lamfuzz %s %s\n\n%s\n", command->name, command->usage, command->summary);
    if (command->details) printf("\n%s", command->details);
    printf("\nflags:\n");
    Flags flags = flags_of(command);
    for (size_t i = 0; i < flags.count; i++) {
        const Flag *flag = flags.items[i];
        printf("  %-22s %s\n", text_format("%s %s", flag->name, flag->value ? flag->value : ""),
               flag->help);
    }
    printf("\nexample:\n  %s\n", command->example);
}

const char *flag_text(const Arguments *arguments, const char *flag) {
    for (size_t i = arguments->given.count; i-- > 0;) {
        const Argument *argument = &arguments->given.items[i];
        if (argument->flag && strcmp(argument->flag, flag) == 0) return argument->value;
    }
    return NULL;
}

bool flag_given(const Arguments *arguments, const char *flag) {
    return flag_text(arguments, flag) != NULL;
}

uint64_t flag_number(const Arguments *arguments, const char *flag, uint64_t least, uint64_t most,
                     uint64_t otherwise) {
    const char *text = flag_text(arguments, flag);
    if (!text) return otherwise;
    char *end;
    errno = 0;
    uint64_t number = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || errno || number < least || number > most)
        fail("%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not `%s`", flag, least, most,
             text);
    return number;
}

double flag_seconds(const Arguments *arguments, const char *flag, double otherwise) {
    const char *text = flag_text(arguments, flag);
    if (!text) return otherwise;
    char *end;
    double seconds = strtod(text, &end);
    if (*end || !(seconds > 0 && seconds < 1e9))
        fail("%s needs a number of seconds above 0, not `%s`", flag, text);
    return seconds;
}

size_t flag_choice(const Arguments *arguments, const char *flag, const char *const *choices) {
    const char *text = flag_text(arguments, flag);
    if (!text) return 0;
    Strings known = {0};
    for (size_t i = 0; choices[i]; i++) {
        if (strcmp(text, choices[i]) == 0) return i;
        VEC_PUSH(&known, choices[i]);
    }
    fail_unknown(text_format("value of %s:", flag), text, known);
}

const Semantics *flag_semantics(const Arguments *arguments) {
    const char *name = flag_text(arguments, "--sem");
    if (!name) fail("`%s` needs --sem; see `lamfuzz list semantics`", arguments->command->name);
    if (semantics_find(name)) return semantics_find(name);
    Strings known = {0};
    for (size_t i = 0; i < semantics_count(); i++) VEC_PUSH(&known, semantics_at(i)->name);
    fail_unknown("semantics", name, known);
}

bool flag_dialect(const Arguments *arguments, Dialect *dialect) {
    const char *names[DIALECT_COUNT + 1] = {0};
    for (int i = 0; i < DIALECT_COUNT; i++) names[i] = dialect_name(i);
    if (!flag_given(arguments, "--lang")) return false;
    *dialect = (Dialect)flag_choice(arguments, "--lang", names);
    return true;
}

Strings operands(const Arguments *arguments) {
    Strings found = {0};
    for (size_t i = 0; i < arguments->given.count; i++)
        if (!arguments->given.items[i].flag) VEC_PUSH(&found, arguments->given.items[i].value);
    return found;
}
