/* lamfuzz list: what there is. */
#include "cli/check.h"

#include "cli/command.h"
#include "cli/rules/commands.h"
#include "outside/profile.h"
#include "reports/wording.h"

#include <stdio.h>
#include <string.h>

static int wider(int width, const char *name) {
    return (int)strlen(name) > width ? (int)strlen(name) : width;
}

static void print_described(const char *summary, const char *source) {
    print_line(say_safely(source ? text_format("%s [%s]", summary, source) : summary));
}

static void list_semantics(void) {
    int width = 0;
    for (size_t i = 0; i < semantics_count(); i++) width = wider(width, semantics_at(i)->name);
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        printf("%-*s  %-7s  ", width, semantics->name, dialect_name(semantics->dialect));
        print_described(semantics->summary, semantics->source);
    }
}

void print_properties(Properties properties) {
    int width = 0;
    for (size_t i = 0; i < properties.count; i++) width = wider(width, properties.items[i]->name);
    for (size_t i = 0; i < properties.count; i++) {
        const Property *property = properties.items[i];
        printf("%-*s  %s  ", width, property->name, expectation_name(property->expected));
        print_described(property->statement, property->source);
    }
}

/* With a name, the whole text, to start a profile of one's own from. */
static void list_profiles(Strings chosen) {
    Strings names = profile_shipped_names();
    for (size_t i = 0; i < chosen.count; i++) {
        if (!profile_shipped_text(chosen.items[i])) fail_unknown("profile", chosen.items[i], names);
        fputs(profile_shipped_text(chosen.items[i]), stdout);
    }
    for (size_t i = 0; i < names.count && chosen.count == 0; i++) {
        const char *summary = profile_shipped_text(names.items[i]) + strlen("# ");
        printf("%-8s %.*s\n", names.items[i], (int)strcspn(summary, "\n"), summary);
    }
}

static Status run_list(const Arguments *arguments) {
    static const char *kinds[] = {"semantics", "properties", "profiles"};
    Strings given = operands(arguments);
    if (given.count == 0) fail("`list` needs a word: `semantics`, `properties` or `profiles`");
    Strings patterns = {given.items + 1, given.count - 1, given.count - 1};
    if (strcmp(given.items[0], kinds[1]) == 0)
        print_properties(properties_matching(patterns));
    else if (strcmp(given.items[0], kinds[2]) == 0)
        list_profiles(patterns);
    else if (strcmp(given.items[0], kinds[0]) != 0)
        fail_unknown("list", given.items[0], (Strings){kinds, 3, 3});
    else if (patterns.count > 0)
        fail("unexpected argument `%s`; only properties take a GLOB", patterns.items[0]);
    else
        list_semantics();
    return STATUS_AS_EXPECTED;
}

const Command list_command = {
    .name = "list",
    .usage = "semantics | properties [GLOB]... | profiles [NAME]...",
    .summary = "list the semantics, the properties or the shipped profiles",
    .details =
        "One line each. A semantics has its name, dialect, summary and [source]. A property\n"
        "has its name, whether its source says that it holds or fails, its statement and\n"
        "[source]. A GLOB chooses properties as it does for `check`. A profile's NAME\n"
        "prints all of it.\n",
    .example = "lamfuzz list properties 'errata/*'",
    .flags = {rules_flags},
    .takes_operands = true,
    .run = run_list,
};
