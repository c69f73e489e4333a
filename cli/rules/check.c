/* lamfuzz check --rules and list --rules: the claims that match, or all. */
#include "cli/check.h"

#include "cli/rules/commands.h"
#include "cli/session.h"
#include "reports/file.h"
#include "reports/typeset.h"
#include "rules/claims.h"
#include "rules/print.h"

#include <stdio.h>

/* A claim may be named without the file's stem. */
Properties claims_matching(const UserLanguage *language, Strings patterns) {
    Properties all = claims_as_properties(language);
    Strings whole = {0};
    for (size_t i = 0; i < patterns.count; i++) {
        bool matches = strchr(patterns.items[i], '/') != NULL;
        for (size_t j = 0; j < all.count; j++)
            matches |= property_name_matches(patterns.items[i], all.items[j]->name);
        VEC_PUSH(&whole, matches ? patterns.items[i]
                                 : text_format("%s/%s", language->stem, patterns.items[i]));
    }
    return properties_among(all, whole);
}

static Status run_check(const Arguments *arguments) {
    const UserLanguage *language = flag_language(arguments);
    if (language->claims.count == 0)
        fail("%s reads well, but has no `claim` to check", language->path);
    Properties claims = claims_matching(language, operands(arguments));
    Session *session = session_open(arguments);
    session->report.language = language;
    const char *error = NULL;
    if (flag_given(arguments, "--latex") &&
        !file_write(path_join(session->folder, "rules.tex"), typeset_latex(language), &error))
        session_error(session, error);
    session_run(session, claims);
    return session_close(session);
}

static const Flag check_flags[] = {
    {"--latex", NULL, "also write the grammar and the rules as DIR/rules.tex"},
    {0},
};

const Command rules_check_command = {
    .name = "check",
    .usage = "--rules FILE [FLAGS] [GLOB]...",
    .summary = "look for a counterexample to each claim of your own language",
    .details = "A claim is the property STEM/NAME, where STEM is the file's name without its\n"
               "extension; a GLOB may leave out the stem. One unit of --fuel is ten rules tried,\n"
               "and it is for a whole case.\n",
    .example = "lamfuzz check --rules stlc.rules preservation --cases 100000",
    .flags = {rules_flags, run_flags, report_flags, observation_flags, check_flags},
    .takes_operands = true,
    .run = run_check,
};

static void list_semantics(const UserLanguage *language) {
    int width = 0;
    for (size_t i = 0; i < language->semantics.count; i++)
        if ((int)strlen(language->semantics.items[i]->name) > width)
            width = (int)strlen(language->semantics.items[i]->name);
    for (size_t i = 0; i < language->semantics.count; i++) {
        const Query *semantics = language->semantics.items[i];
        printf("%-*s  %s  from %s to %s\n", width, semantics->name, language->stem,
               node_show(semantics->given.items[0]), node_show(semantics->result));
    }
}

static Status run_list(const Arguments *arguments) {
    const UserLanguage *language = flag_language(arguments);
    Strings given = operands(arguments);
    const char *word = given.count > 0 ? given.items[0] : NULL;
    Strings patterns = word ? (Strings){given.items + 1, given.count - 1, 0} : given;
    bool wants_semantics = word && strcmp(word, "semantics") == 0;
    if (word && strcmp(word, "properties") != 0 && !wants_semantics)
        fail("`list --rules` takes `semantics` or `properties`, not `%s`", word);
    if (!word || wants_semantics) list_semantics(language);
    if (!wants_semantics) print_properties(claims_matching(language, patterns));
    return STATUS_AS_EXPECTED;
}

const Command rules_list_command = {
    .name = "list",
    .usage = "--rules FILE [semantics | properties [GLOB]...]",
    .summary = "list the semantics or the claims of your own language",
    .example = "lamfuzz list properties --rules stlc.rules",
    .flags = {rules_flags},
    .takes_operands = true,
    .run = run_list,
};
