/* What each dialect asks of a term beyond its grammar. */
#include "syntax/typing.h"

#include "syntax/support/escape.h"

const Term *term_occurrence(const Term *term, Name name) {
    while (term->kind != TERM_VAR) {
        size_t i = 0;
        while (term_binds_in(term, i) == name || !term_has_free(term->child[i], name)) i++;
        term = term->child[i];
    }
    return term;
}

const Term *rec_body_without_lambda(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_REC)) return NULL;
    if (term->kind == TERM_REC && term->rec.body->kind != TERM_LAM) return term->rec.body;
    const Term *found = NULL;
    for (size_t i = 0; i < term_arity(term) && !found; i++)
        found = rec_body_without_lambda(term->child[i]);
    return found;
}

/* The parser ensures this, but a term that was cut out from under a Λ may break it. */
bool term_types_are_closed(const Term *term, size_t binders) {
    stack_check();
    if (term_annotation(term) && term_annotation(term)->reach > binders) return false;
    for (size_t i = 0; i < term_arity(term); i++)
        if (!term_types_are_closed(term->child[i], binders + (term->kind == TERM_TYPE_LAM)))
            return false;
    return true;
}

static bool reject(TypeError *error, const Term *at, const char *message) {
    if (error) *error = (TypeError){at, message};
    return false;
}

bool program_check(Dialect dialect, const Term *term, bool open, Program *program,
                   TypeError *error) {
    *program = (Program){dialect, term, NULL};
    if (!open && dialect != DIALECT_LAMBDA && !term_is_closed(term)) {
        if (!error) return false;
        Names free = term_free_names(term);
        return free.count && reject(error, term_occurrence(term, free.items[0]),
                                    text_format("expected a bound variable, but `%.60s` is unbound",
                                                free.items[0]->text));
    }
    const Term *body = dialect == DIALECT_EAGER ? rec_body_without_lambda(term) : NULL;
    if (body) return reject(error, body, "expected a λ, as the body of an eager `rec`");

    if (dialect_is_simply_typed(dialect)) {
        program->type = type_infer(dialect, term, NULL, NULL, error);
    } else if (dialect == DIALECT_SYSTEMF) {
        if (!term_types_are_closed(term, 0)) return reject(error, term, "unbound type variable");
        program->type = type_check_systemf(term, error);
    } else {
        return true;
    }
    return program->type != NULL;
}
