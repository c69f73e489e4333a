#include "syntax/church.h"

#include "syntax/support/escape.h"

#include <stdlib.h>
#include <string.h>

bool name_is_number(Name name) { return !name->text[strspn(name->text, "0123456789")]; }

const Term *church_named(Name name, const char **error) {
    Name f = name_letter('f'), x = name_letter('x');
    bool is_true = strcmp(name->text, "true") == 0;
    if (!is_true && strcmp(name->text, "false") != 0 && !name_is_number(name)) return NULL;
    unsigned long long count = strtoull(name->text, NULL, 10);
    if (count > CHURCH_LARGEST) {
        *error = text_format("a Church numeral may be at most %d", CHURCH_LARGEST);
        return NULL;
    }
    const Term *body = term_var(is_true ? f : x), *step = term_var(f);
    while (count-- > 0) body = term_app(step, body);
    return term_lam(f, NULL, term_lam(x, NULL, body));
}

static const char *name_for(const Term *term) {
    if (term->kind != TERM_LAM || term->lam.body->kind != TERM_LAM) return NULL;
    Name f = term->lam.name, x = term->lam.body->lam.name;
    const Term *body = term->lam.body->lam.body;
    size_t count = 0;
    for (; f != x && body->kind == TERM_APP && body->app.fun->kind == TERM_VAR &&
           body->app.fun->var == f;
         count++)
        body = body->app.arg;
    if (body->kind != TERM_VAR) return NULL;
    return body->var == x                 ? text_format("%zu", count)
           : body->var == f && count == 0 ? "true"
                                          : NULL;
}

const Term *church_abridged(const Term *term) {
    stack_check();
    const char *name = name_for(term);
    if (name) return term_var(name_of(name));
    for (size_t i = 0; i < term_arity(term) && term_contains(term, TERM_LAM); i++)
        term = term_with_child(term, i, church_abridged(term->child[i]));
    return term;
}
