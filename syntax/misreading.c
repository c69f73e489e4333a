#include "syntax/misreading.h"

#include "syntax/lexer.h"
#include "syntax/support/escape.h"

#include <string.h>

typedef enum { SIGN_SCHEME, SIGN_RECURSION, SIGN_BINDER, SIGN_LETTERS, SIGN_COUNT } Sign;

typedef struct Enclosing {
    Name name;
    const struct Enclosing *outer;
} Enclosing;

typedef struct {
    NameSet bound;
    NameSet letters; /* of the binders that have several */
    NameSet being_defined;
    const Enclosing *binders; /* those with several letters */
} Scope;

typedef struct {
    NameSet free; /* in the whole term */
    Misreading found[SIGN_COUNT];
} Search;

/* As a textbook would have them. */
static Names letters_of(Name name) {
    Names letters = {0};
    const char *text = name->text;
    for (size_t left = strlen(text), length; left > 0; text += length, left -= length)
        VEC_PUSH(&letters, name_of_bytes(text, length = lexer_letter_length(text, left)));
    return letters;
}

static const char *as_letters(Name name, Scope scope) {
    enum { LONGEST_SHOWN = 60 };
    Names letters = letters_of(name);
    Text spaced = {0};
    for (size_t i = 0; i < letters.count; i++) {
        if (!names_have(scope.bound, letters.items[i]) &&
            !names_have(scope.letters, letters.items[i]))
            return NULL;
        text_printf(&spaced, "%s%s", i ? " " : "", letters.items[i]->text);
    }
    return letters.count < 2 ? NULL
                             : text_format("with --read textbook it is `%.*s`", 2 * LONGEST_SHOWN,
                                           text_string(&spaced));
}

static const char *as_part_of_binder(Name name, Scope scope) {
    static const char *const numbers[] = {"two", "three", "four", "five"};
    for (const Enclosing *binder = scope.binders; binder; binder = binder->outer) {
        Names letters = letters_of(binder->name);
        for (size_t i = 0; i < letters.count; i++)
            if (letters.items[i] == name)
                return text_format("with --read textbook, `λ%.60s.` binds %s names",
                                   binder->name->text,
                                   letters.count <= 5 ? numbers[letters.count - 2]
                                                      : text_format("%zu", letters.count));
    }
    return NULL;
}

static void note(Search *search, Sign sign, const Term *variable, const char *where,
                 const char *advice) {
    if (advice && !search->found[sign].at)
        search->found[sign] = (Misreading){
            variable, text_format("`%.60s` is free%s; %s", variable->var->text, where, advice)};
}

static void look_at_free(Search *search, const Term *variable, Scope scope) {
    Name name = variable->var;
    if (!strcmp(name->text, "lambda") || !strcmp(name->text, "define"))
        note(search, SIGN_SCHEME, variable, "", "try --read scheme");
    else if (names_have(scope.being_defined, name))
        note(search, SIGN_RECURSION, variable, " in its own definition",
             "with --read ait, `let` is recursive");
    else if (names_have(scope.letters, name) && !search->found[SIGN_BINDER].at)
        note(search, SIGN_BINDER, variable, "", as_part_of_binder(name, scope));
    else if (!search->found[SIGN_LETTERS].at)
        note(search, SIGN_LETTERS, variable, "", as_letters(name, scope));
}

static void walk(Search *search, const Term *term, Scope scope) {
    stack_check();
    if (!names_overlap(term->free, search->free)) return;
    if (term->kind == TERM_VAR && !names_have(scope.bound, term->var))
        look_at_free(search, term, scope);
    for (size_t i = 0; i < term_arity(term); i++) {
        Scope inner = scope;
        Name binds = term_binds_in(term, i);
        Enclosing binder = {binds, scope.binders};
        if (binds) inner.bound = names_add(scope.bound, binds);
        if (!binds && term->kind == TERM_LET)
            inner.being_defined = names_add(scope.being_defined, term->let.name);
        Names letters =
            binds && term->kind == TERM_LAM && binds->text[1] ? letters_of(binds) : (Names){0};
        for (size_t j = 0; j < letters.count && letters.count > 1; j++)
            inner.letters = names_add(inner.letters, letters.items[j]);
        if (letters.count > 1) inner.binders = &binder;
        walk(search, term->child[i], inner);
    }
}

Misreadings misreadings_in(const Term *term, NameSet defined, Name defines) {
    Search search = {.free = term->free};
    Misreadings found = {0};
    if (!names_subset(term->free, defined))
        walk(&search, term,
             (Scope){.bound = defined, .being_defined = defines ? defines->alone : (NameSet){0}});
    /* One spelling explains all else that looks odd. */
    if (search.found[SIGN_SCHEME].at)
        search.found[SIGN_BINDER].at = search.found[SIGN_LETTERS].at = NULL;
    if (search.found[SIGN_BINDER].at) search.found[SIGN_LETTERS].at = NULL;
    for (int sign = 0; sign < SIGN_COUNT; sign++)
        if (search.found[sign].at) VEC_PUSH(&found, search.found[sign]);
    return found;
}
