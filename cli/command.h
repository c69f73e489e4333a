/* A subcommand, and the parsing of its arguments. */
#pragma once

#include "engine/result.h"
#include "semantics/semantics.h"

/* --name VALUE, --name=VALUE, or a switch. */
typedef struct {
    const char *name;  /* with its dashes */
    const char *value; /* what --help calls the value; NULL for a switch */
    const char *help;
} Flag;

typedef struct {
    const char *flag; /* as in Flag.name; NULL for an operand */
    const char *value;
} Argument;

typedef struct Command Command;

typedef struct {
    const Command *command;
    VEC(Argument) given;  /* in order */
    Strings after_dashes; /* what follows `--`, for a command that runs a program */
} Arguments;

enum { COMMAND_MAX_FLAG_LISTS = 6 };

struct Command {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one line */
    const char *details; /* for --help: lines of at most 80 columns, each with its newline */
    const char *example; /* a whole command line, which a test runs */
    const Flag *flags[COMMAND_MAX_FLAG_LISTS]; /* lists that end with an entry without a name */
    bool takes_operands, takes_program;
    Status (*run)(const Arguments *arguments);
};

/* The flags that every command takes. */
extern const Flag common_flags[];

/* Reads argv from after the command's name. */
Arguments arguments_parse(const Command *command, int count, char *const *words);

void command_print_help(const Command *command);

/* Prints "lamfuzz: message" on standard error and exits with STATUS_BAD_INPUT. So does every
 * function below, when a value is not what it asks for. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Fails with "unknown `what` `word`", and the nearest of the known names. */
_Noreturn void fail_unknown(const char *what, const char *word, Strings known);

bool flag_given(const Arguments *arguments, const char *flag);

/* The last value given, or NULL. */
const char *flag_text(const Arguments *arguments, const char *flag);

uint64_t flag_number(const Arguments *arguments, const char *flag, uint64_t least, uint64_t most,
                     uint64_t otherwise);

/* Above zero. */
double flag_seconds(const Arguments *arguments, const char *flag, double otherwise);

/* The value's index among `choices`, which end with NULL; 0 if the flag is not given. */
size_t flag_choice(const Arguments *arguments, const char *flag, const char *const *choices);

/* --sem, which must be given. */
const Semantics *flag_semantics(const Arguments *arguments);

/* --lang; false if it is not given. */
bool flag_dialect(const Arguments *arguments, Dialect *dialect);

Strings operands(const Arguments *arguments);

/* Each fails if standard output cannot be written. */
void print_line(const char *line);
void flush_output(void);
