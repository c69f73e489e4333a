/* The program lamfuzz-triage. */
#include "fuzz/triage.h"

#include "syntax/support/runtime.h"

static int run(void *data) {
    char *const *words = data;
    int count = 0;
    while (words[count]) count++;
    Arguments arguments = arguments_parse(&triage_command, count, words);
    if (!flag_given(&arguments, "--help")) return triage_command.run(&arguments);
    command_print_help(&triage_command);
    return STATUS_AS_EXPECTED;
}

int main(int argc, char **argv) {
    return runtime_run(RUNTIME_DEFAULT_MEMORY, run, argv + (argc > 0));
}
