/* The commands as they are with --rules FILE, and what they share. */
#pragma once

#include "cli/command.h"
#include "engine/runner.h"
#include "rules/language.h"

#define RULES_FLAG                                                                                 \
    { "--rules", "FILE", "your own language, from a file of rules; --help then has its flags" }

extern const Flag rules_flags[]; /* that one alone */

/* The command's variant for a user's language, if it has one and --rules is among the words. */
const Command *command_for_words(const Command *command, int count, char *const *words);

/* Each of these fails with a message, and exit status 2. */

const UserLanguage *flag_language(const Arguments *arguments);

/* --sem, which may be left out if the file has one semantics. */
const Query *flag_rules_semantics(const Arguments *arguments, const UserLanguage *language);

const Query *require_programs(const UserLanguage *language);

/* As properties_matching. */
Properties claims_matching(const UserLanguage *language, Strings patterns);

/* That the program on the command line agrees with the semantics. */
const Property *rules_test_property(const Arguments *arguments, const UserLanguage *language,
                                    const Query *semantics);

/* input.c: as for_each_term. A line break ends a program if it is complete and the next line starts
 * in column 1. */
typedef void EachProgram(const Node *program, void *data);
Status for_each_program(const Arguments *arguments, const UserLanguage *language, const Sort *sort,
                        EachProgram *each, void *data);
