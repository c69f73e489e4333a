/* lamfuzz probe: the profile of a program, worked out by trying it. */
#include "cli/probe.h"

#include "cli/spec.h"
#include "cli/test.h"
#include "engine/interrupt.h"
#include "syntax/support/memory.h"

#include <stdio.h>
#include <stdlib.h>

static ProfileLines given_lines(const Arguments *arguments, const Profile *profile) {
    static const char *const flags[] = {"--sem", "--syntax", "--answer-syntax", "--names"};
    ProfileLines lines = {0};
    read_standard(arguments, NULL, &(Standard){0});
    read_language(arguments, NULL, DIALECT_LAMBDA);
    for (size_t i = 0; profile && i < profile->lines.count; i++)
        if (strcmp(profile->lines.items[i].key, "command") != 0)
            VEC_PUSH(&lines, profile->lines.items[i]);
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flag_given(arguments, flags[i]))
            VEC_PUSH(&lines, (ProfileLine){flags[i] + 2, flag_text(arguments, flags[i]), NULL});
    if (flag_given(arguments, "--each")) VEC_PUSH(&lines, (ProfileLine){"takes", "input", NULL});
    if (flag_given(arguments, "--untyped")) VEC_PUSH(&lines, (ProfileLine){"untyped", "yes", NULL});
    return lines;
}

Probed probe_program(const Arguments *arguments, const Profile *given) {
    ProfileLines lines = given_lines(arguments, given);
    interrupt_catch();
    Probed probed = probe(read_subject(arguments, given), lines);
    if (probed.profile) return probed;
    fprintf(stderr, "lamfuzz: %s\n", text_printable(probed.failure, strlen(probed.failure)));
    exit(interrupt_requested() ? STATUS_INCONCLUSIVE : STATUS_BAD_INPUT);
}

static Status run_probe(const Arguments *arguments) {
    Probed probed = probe_program(arguments, read_profile(arguments));
    printf("# %s\n\n%s", with_hole_filled(probed.summary, "\n", "\n# "), probed.text);
    return STATUS_AS_EXPECTED;
}

static const Flag probe_flags[] = {
    {"--profile", "FILE", "lines that are known already; the probe works out the rest"},
    {"--sem", "S", "what it implements, if you know"},
    {"--verbose", NULL, "show all that is sent and received, on standard error"},
    {"--timeout", "SECONDS", "the wait for an answer (default 2)"},
    {"--startup", "SECONDS", "the wait for CMD to start (default 12)"},
    {0},
};

const Command probe_command = {
    .name = "probe",
    .usage = "[FLAGS] -- CMD...",
    .summary = "work out how a program takes terms and answers",
    .details = "Tries terms on CMD, and prints a profile: how it takes a term, how it spells\n"
               "each construct, which names it reads, where its answer stands, and which\n"
               "strategy it follows. Save that in a file, edit it, and give it to\n"
               "`test --profile FILE`.\n",
    .example = "lamfuzz probe -- lamfuzz eval --sem normal-order",
    .flags = {probe_flags},
    .takes_program = true,
    .run = run_probe,
};
