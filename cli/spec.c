#include "cli/spec.h"

#include "syntax/support/memory.h"

const Flag language_flags[] = {
    {"--without", "LIST", "leave out: pairs,rec,let,if,negatives,add,sub,mul,div,shadowing"},
    {"--int-bits", "N", "keep integers within a signed N-bit word"},
    {"--names", "PATTERN", "keep to such names, as in [a-z] or [a-z][a-z0-9]*"},
    {0},
};

static unsigned feature_named(const char *name) {
    Strings known = {0};
    for (size_t i = 0; feature_at(i); i++) {
        if (strcmp(name, feature_at(i)->name) == 0) return feature_at(i)->bit;
        VEC_PUSH(&known, feature_at(i)->name);
    }
    fail_unknown("feature of --without:", name, known);
}

static void read_features(const Arguments *arguments, TermSpec *spec) {
    spec->int_bits = (unsigned)flag_number(arguments, "--int-bits", 4, 1 << 16, spec->int_bits);
    for (size_t i = 0; i < arguments->given.count; i++) {
        Argument argument = arguments->given.items[i];
        if (!argument.flag || strcmp(argument.flag, "--without") != 0) continue;
        for (const char *rest = argument.value; *rest; rest += strspn(rest, ", ")) {
            size_t length = strcspn(rest, ", ");
            spec->without |= feature_named(text_format("%.*s", (int)length, rest));
            rest += length;
        }
    }
}

const Notation *flag_notation(const Arguments *arguments, const char *flag) {
    Strings names = {0};
    for (size_t i = 0; notation_at(i); i++) VEC_PUSH(&names, notation_at(i)->name);
    VEC_PUSH(&names, NULL);
    return notation_at(flag_choice(arguments, flag, names.items));
}

static const Notation *read_notation(const Arguments *arguments, const char *flag, Dialect dialect,
                                     const Notation *otherwise) {
    const Notation *notation =
        flag_given(arguments, flag) ? flag_notation(arguments, flag) : otherwise;
    if (notation->nameless && dialect != DIALECT_LAMBDA)
        fail("%s %s writes only terms of `lambda`", flag, notation->name);
    if (notation->spelling && dialect == DIALECT_SYSTEMF)
        fail("%s has no spelling for the types of `systemf`; use text, sexp or json",
             notation->name);
    return notation;
}

const Profile *read_profile(const Arguments *arguments) {
    const char *name = flag_text(arguments, "--profile"), *error = NULL;
    const Profile *profile = name ? profile_open(name, &error) : NULL;
    if (error) fail("%s", error);
    return profile;
}

bool read_standard(const Arguments *arguments, const Profile *profile, Standard *standard) {
    const char *name = flag_text(arguments, "--sem");
    if (!name && profile) name = profile->sem;
    if (name && !standard_named(name, standard)) fail_unknown("semantics", name, standard_names());
    return name != NULL;
}

Language read_language(const Arguments *arguments, const Profile *profile, Dialect dialect) {
    Profile settings =
        profile ? *profile : (Profile){.questions = &text_notation, .answers = &text_notation};
    const char *names = flag_text(arguments, "--names");
    if (names && name_pattern_error(names)) fail("--names: %s", name_pattern_error(names));
    if (names) settings.names = names;
    settings.questions = read_notation(arguments, "--syntax", dialect, settings.questions);
    if (flag_given(arguments, "--syntax")) settings.answers = settings.questions;
    settings.answers = read_notation(arguments, "--answer-syntax", dialect, settings.answers);
    settings.untyped |= flag_given(arguments, "--untyped");
    if (settings.untyped && dialect == DIALECT_SYSTEMF)
        fail("`systemf` needs its types: no --untyped");
    Language language = profile_language(&settings, dialect);
    read_features(arguments, &language.spec);
    return language;
}
