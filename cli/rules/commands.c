#include "cli/rules/commands.h"

#include <stdio.h>
#include <stdlib.h>

const Flag rules_flags[] = {RULES_FLAG, {0}};

extern const Command rules_check_command, rules_eval_command, rules_gen_command, rules_list_command,
    rules_shrink_command, rules_test_command;

static const Command *rules_variant(const Command *command) {
    static const Command *const variants[] = {&rules_check_command,  &rules_eval_command,
                                              &rules_gen_command,    &rules_list_command,
                                              &rules_shrink_command, &rules_test_command};
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        if (strcmp(variants[i]->name, command->name) == 0) return variants[i];
    return NULL;
}

const Command *command_for_words(const Command *command, int count, char *const *words) {
    for (int i = 0; i < count && rules_variant(command) && strcmp(words[i], "--") != 0; i++)
        if (strcmp(words[i], "--rules") == 0 || strncmp(words[i], "--rules=", 8) == 0)
            return rules_variant(command);
    return command;
}

const UserLanguage *flag_language(const Arguments *arguments) {
    const char *path = flag_text(arguments, "--rules"), *error = NULL;
    if (!path) fail("`%s` needs --rules FILE", arguments->command->name);
    Source *source = source_from_file(path, &error);
    if (!source) fail("%s", error);
    const UserLanguage *language = language_read(source, &error);
    if (language) return language;
    fprintf(stderr, "%s\n", error);
    exit(STATUS_BAD_INPUT);
}

const Query *flag_rules_semantics(const Arguments *arguments, const UserLanguage *language) {
    const char *name = flag_text(arguments, "--sem");
    Queries all = language->semantics;
    Strings known = {0};
    if (all.count == 0) fail("%s declares no `semantics`", language->path);
    for (size_t i = 0; i < all.count; i++) {
        if (name ? strcmp(all.items[i]->name, name) == 0 : all.count == 1) return all.items[i];
        VEC_PUSH(&known, all.items[i]->name);
    }
    if (!name)
        fail("`%s` needs --sem, such as --sem %s; see `lamfuzz list semantics --rules %s`",
             arguments->command->name, known.items[0], language->path);
    fail_unknown("semantics", name, known);
}

const Query *require_programs(const UserLanguage *language) {
    if (!language->programs)
        fail("%s has no `programs` declaration to say which terms to draw", language->path);
    return language->programs;
}
