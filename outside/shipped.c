/* The profiles in profiles/, which are built into the program so that their names always work. */
#include "outside/profile.h"

#include "syntax/support/memory.h"

#define SHIPPED(X)                                                                                 \
    X(chez) X(chicken) X(ghci) X(guile) X(hugs) X(lua) X(node) X(ocaml) X(python) X(racket)

#define EMBED(name)                                                                                \
    __asm__(".pushsection .rodata\n"                                                               \
            "shipped_" #name ": .incbin \"profiles/" #name ".profile\"\n"                          \
            ".byte 0\n"                                                                            \
            ".popsection");                                                                        \
    extern const char shipped_##name[] __attribute__((visibility("hidden")));

#define ENTRY(name) {#name, shipped_##name},

SHIPPED(EMBED)

static const struct { const char *name, *text; } shipped[] = {SHIPPED(ENTRY)};

Strings profile_shipped_names(void) {
    Strings names = {0};
    for (size_t i = 0; i < COUNT_OF(shipped); i++) VEC_PUSH(&names, shipped[i].name);
    return names;
}

const char *profile_shipped_text(const char *name) {
    for (size_t i = 0; i < COUNT_OF(shipped); i++)
        if (strcmp(name, shipped[i].name) == 0) return shipped[i].text;
    return NULL;
}

Profile *profile_open(const char *name, const char **error) {
    const char *text = profile_shipped_text(name);
    Source *source =
        text ? source_from_bytes(name, text, strlen(text), error) : source_from_file(name, error);
    if (!source && !strpbrk(name, "./")) {
        Text known = {0};
        for (size_t i = 0; i < COUNT_OF(shipped); i++) text_printf(&known, " %s", shipped[i].name);
        *error = text_format("%s; the shipped profiles are:%s", *error, text_string(&known));
    }
    Profile *profile = source ? profile_read(source, error) : NULL;
    if (profile && !text) profile->command = (Strings){0};
    return profile;
}
