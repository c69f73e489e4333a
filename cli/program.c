/* The program: finds the subcommand and runs it. */
#include "cli/lamfuzz.h"

#include "cli/command.h"
#include "cli/man_page.h"
#include "cli/rules/commands.h"
#include "syntax/support/memory.h"
#include "syntax/support/runtime.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* clang-format off */
#define COMMANDS(X) \
    X(tables)       \
    X(check)        \
    X(test)         \
    X(probe)        \
    X(eval)         \
    X(reduce)       \
    X(graph)        \
    X(derive)       \
    X(diff)         \
    X(equiv)        \
    X(member)       \
    X(optimize)     \
    X(convert)      \
    X(gen)          \
    X(shrink)       \
    X(replay)       \
    X(merge)        \
    X(mutate)       \
    X(typeset)      \
    X(list)
/* clang-format on */

#define DECLARE(name) extern const Command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)

enum { MEMORY_LEAST_MIB = 16, MEMORY_MOST_MIB = 1 << 24 };

static const Command *const commands[] = {COMMANDS(ADDRESS) NULL};

static void print_overview(FILE *out) {
    fprintf(out, "lamfuzz tests semantics of the λ-calculus against each other, and your\n"
                 "interpreter against them.\n\nusage: lamfuzz COMMAND [ARGUMENTS]\n\n");
    for (size_t i = 0; commands[i]; i++)
        fprintf(out, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    fprintf(out, "\n`lamfuzz COMMAND --help` gives a command's flags and an example.\n"
                 "Exit status: 0 all as expected, 1 something is not, 2 bad usage, bad input or\n"
                 "a failed write, 3 inconclusive.\n\nexample:\n  lamfuzz tables\n");
}

static const Command *find_command(const char *name) {
    Strings known = {0};
    for (size_t i = 0; commands[i]; i++) {
        if (strcmp(commands[i]->name, name) == 0) return commands[i];
        VEC_PUSH(&known, commands[i]->name);
    }
    fail_unknown("command", name, known);
}

static Status dispatch(int count, char *const *words) {
    if (count == 0) {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    if (!strcmp(words[0], "--help") || !strcmp(words[0], "-h") || !strcmp(words[0], "help")) {
        if (count > 1)
            command_print_help(find_command(words[1]));
        else
            print_overview(stdout);
    } else if (strcmp(words[0], "--version") == 0) {
        printf("lamfuzz %s\n", lamfuzz_version);
    } else if (strcmp(words[0], "--man-page") == 0) {
        man_page_print(commands);
    } else {
        const Command *command = command_for_words(find_command(words[0]), count, words);
        Arguments arguments = arguments_parse(command, count - 1, words + 1);
        flag_number(&arguments, "--memory", MEMORY_LEAST_MIB, MEMORY_MOST_MIB, 0);
        if (!flag_given(&arguments, "--help")) return arguments.command->run(&arguments);
        command_print_help(arguments.command);
    }
    return STATUS_AS_EXPECTED;
}

typedef struct {
    char *const *words;
    void (*setup)(void);
} Start;

static int run(void *data) {
    const Start *start = data;
    char *const *words = start->words;
    if (start->setup) start->setup();
    int count = 0;
    while (words[count]) count++;
    Status status = dispatch(count, words);
    flush_output();
    return status;
}

/* The limit is needed before anything can be allocated, and so before the arguments are parsed.
 * A bad value is reported then. */
static size_t memory_limit(char *const *words) {
    unsigned long long mib = 0;
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, "--memory") == 0 && words[1]) mib = strtoull(words[1], NULL, 10);
        if (strncmp(*words, "--memory=", 9) == 0) mib = strtoull(*words + 9, NULL, 10);
    }
    return mib >= MEMORY_LEAST_MIB && mib <= MEMORY_MOST_MIB ? mib << 20 : RUNTIME_DEFAULT_MEMORY;
}

/* A handler, unlike SIG_IGN, is not inherited by the programs that `test` starts. */
static void let_the_write_fail(int signal_number) { (void)signal_number; }

int lamfuzz_main(int argc, char **argv, void (*setup)(void)) {
    struct sigaction action = {.sa_handler = let_the_write_fail};
    sigaction(SIGPIPE, &action, NULL);
    sigaction(SIGXFSZ, &action, NULL);
    char **words = argc > 0 ? argv + 1 : argv;
    return runtime_run(memory_limit(words), run, &(Start){words, setup});
}
