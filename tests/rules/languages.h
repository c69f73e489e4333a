/* Languages and terms for the tests of rules/. */
#pragma once

#include "tests/support.h"

#include "rules/language.h"

/* The file, with `old`, if there is one, replaced where it first stands. */
static inline const UserLanguage *language_edited(const char *path, const char *old,
                                                  const char *replacement) {
    const char *error = NULL;
    Source *source = source_from_file(source_path(path), &error);
    if (source && old) {
        const char *text = source->text, *at = strstr(text, old);
        assert_non_null(at);
        text = text_format("%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old));
        source = NEW(Source, .name = path, .text = text, .length = strlen(text));
    }
    const UserLanguage *language = source ? language_read(source, &error) : NULL;
    if (!language) fail_msg("%s", error);
    return language;
}

static inline const UserLanguage *example(const char *name) {
    return language_edited(text_format("examples/rules/%s.rules", name), NULL, NULL);
}

/* Those of its programs; or if it declares none, of its first claim. */
static inline Nodes metas_of(const UserLanguage *language) {
    return (language->programs ? language->programs : language->claims.items[0])->given;
}

static inline const Node *term(const UserLanguage *language, const char *text) {
    const char *error = NULL;
    const Node *node =
        language_parse_text(language, meta_sort(metas_of(language).items[0]), "", text, &error);
    if (!node) fail_msg("%s", error);
    return node;
}
