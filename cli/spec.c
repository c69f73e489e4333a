#include "cli/spec.h"

#include "syntax/support/memory.h"

const Flag language_flags[] = {
    {"--without", "LIST", "leave out: pairs,rec,let,if,negatives,add,sub,mul,div,shadowing"},
    {"--int-bits", "N", "keep integers within a signed N-bit word"},
    {0},
};

static unsigned feature_named(const char *name) {
    static const struct {
        const char *name;
        Without bit;
    } features[] = {
        {"pairs", WITHOUT_PAIRS},
        {"rec", WITHOUT_REC},
        {"fix", WITHOUT_REC},
        {"let", WITHOUT_LET},
        {"if", WITHOUT_IF},
        {"negatives", WITHOUT_NEGATIVES},
        {"add", WITHOUT_ADD},
        {"sub", WITHOUT_SUB},
        {"mul", WITHOUT_MUL},
        {"div", WITHOUT_DIV},
        {"shadowing", WITHOUT_SHADOWING},
    };
    Strings known = {0};
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        if (strcmp(name, features[i].name) == 0) return features[i].bit;
        VEC_PUSH(&known, features[i].name);
    }
    fail_unknown("feature of --without:", name, known);
}

void read_language_flags(const Arguments *arguments, TermSpec *spec) {
    spec->int_bits = (unsigned)flag_number(arguments, "--int-bits", 4, 1 << 16, 0);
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

const Notation *read_notation(const Arguments *arguments, Dialect dialect) {
    Strings names = {0};
    for (size_t i = 0; notation_at(i); i++) VEC_PUSH(&names, notation_at(i)->name);
    VEC_PUSH(&names, NULL);
    const Notation *notation = notation_at(flag_choice(arguments, "--syntax", names.items));
    if (notation->nameless && dialect != DIALECT_LAMBDA)
        fail("--syntax %s writes only terms of `lambda`", notation->name);
    return notation;
}
