#include "syntax/definitions.h"

#include "syntax/church.h"
#include "syntax/print.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

void definitions_add(Definitions *definitions, Name name, const Term *term) {
    Region mark = region_suspend();
    definitions->names = names_add(definitions->names, name);
    if (term) definitions->left_free = names_union(definitions->left_free, term->free);
    map_put(&definitions->terms, name->id, term);
    region_close(mark);
}

/* NULL, with no error, for a name that is merely free. */
static const Term *meaning_of(const Definitions *definitions, bool church, Name name,
                              const char **error) {
    if (names_have(definitions->names, name)) {
        const Term *term = map_get(&definitions->terms, name->id);
        if (!term)
            *error = text_format("`%.60s` cannot be used, since its definition has an error",
                                 name->text);
        return term;
    }
    return church ? church_named(name, error) : NULL;
}

const Term *definitions_expand(const Definitions *definitions, bool church, const Term *term,
                               Name *culprit, const char **error) {
    if (!church && !names_overlap(term->free, definitions->names)) return term;
    Names free = term_free_names(term), marks = {0};
    Terms meanings = {0};
    /* All at once, since one meaning may have a free name that another replaces. */
    for (size_t i = 0; i < free.count; i++) {
        const Term *meaning = meaning_of(definitions, church, *culprit = free.items[i], error);
        if (*error) return NULL;
        if (!meaning) continue;
        VEC_PUSH(&meanings, meaning);
        VEC_PUSH(&marks, name_of(text_format("<definition %zu>", meanings.count)));
        term = term_subst(term, free.items[i], term_var(marks.items[marks.count - 1]));
    }
    for (size_t i = 0; i < marks.count; i++)
        term = term_subst(term, marks.items[i], meanings.items[i]);
    *culprit = NULL;
    if (term->size > PRINT_MAX_NODES)
        *error = text_format("with its definitions, this has over %u nodes", PRINT_MAX_NODES);
    return *error ? NULL : term;
}

const Term *term_recursive(Dialect dialect, bool by_y, Name name, const Term *body) {
    if (!term_has_free(body, name)) return body;
    if (dialect_has(dialect, TERM_REC)) return term_rec(name, NULL, body);
    const Term *functional = term_lam(name, NULL, body);
    if (dialect_has(dialect, TERM_FIX)) return term_fix(functional);
    Name f = name_letter('f'), x = name_letter('x'), v = name_letter('v');
    const Term *twice = term_app(term_var(x), term_var(x));
    const Term *again = by_y ? twice : term_lam(v, NULL, term_app(twice, term_var(v)));
    const Term *half = term_lam(x, NULL, term_app(term_var(f), again));
    return term_app(term_lam(f, NULL, term_app(term_lam(x, NULL, twice), half)), functional);
}
