/* lamfuzz list: what there is. */
#include "cli/command.h"

#include <stdio.h>
#include <string.h>

static void list_semantics(void) {
    for (size_t i = 0; i < semantics_count(); i++) {
        const Semantics *semantics = semantics_at(i);
        printf("%-18s %-8s %s [%s]\n", semantics->name, dialect_name(semantics->dialect),
               semantics->summary, semantics->source);
    }
}

static void list_properties(void) {
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        printf("%-42s %s  %s [%s]\n", property->name, expectation_name(property->expected),
               property->statement, property->source);
    }
}

static Status run_list(const Arguments *arguments) {
    static const char *kinds[] = {"semantics", "properties"};
    Strings given = operands(arguments);
    if (given.count != 1) fail("`list` needs one word: `semantics` or `properties`");
    if (strcmp(given.items[0], kinds[0]) == 0)
        list_semantics();
    else if (strcmp(given.items[0], kinds[1]) == 0)
        list_properties();
    else
        fail_unknown("list", given.items[0], (Strings){kinds, 2, 2});
    return STATUS_AS_EXPECTED;
}

const Command list_command = {
    .name = "list",
    .usage = "semantics|properties",
    .summary = "list the semantics or the properties",
    .details =
        "One line each. A semantics has its name, dialect, summary and [source]. A property\n"
        "has its name, whether its source says that it holds or fails, its statement and\n"
        "[source].\n",
    .example = "lamfuzz list semantics",
    .takes_operands = true,
    .run = run_list,
};
