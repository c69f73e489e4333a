#include "generators/lambda/combinators.h"

#include "syntax/reader.h"

const Term *combinator_term(CombinatorName name) {
    static const char *const texts[COMBINATOR_COUNT] = {
        [COMBINATOR_I] = "λx. x",
        [COMBINATOR_K] = "λx y. x",
        [COMBINATOR_S] = "λx y z. x z (y z)",
        [COMBINATOR_B] = "λx y z. x (y z)",
        [COMBINATOR_C] = "λx y z. x z y",
        [COMBINATOR_W] = "λx y. x y y",
        [COMBINATOR_DELTA] = "λx. x x",
        [COMBINATOR_PAIR] = "λx y f. f x y",
        [COMBINATOR_SUCC] = "λn f x. f (n f x)",
        [COMBINATOR_PRED] = "λn f x. n (λg h. h (g f)) (λu. x) (λu. u)",
        [COMBINATOR_ADD] = "λm n f x. m f (n f x)",
        [COMBINATOR_MUL] = "λm n f. m (n f)",
        [COMBINATOR_EXP] = "λm n. n m",
        [COMBINATOR_Y] = "λf. (λx. f (x x)) (λx. f (x x))",
        [COMBINATOR_Y_BY_VALUE] = "λf. (λx. f (λy. x x y)) (λx. f (λy. x x y))",
        [COMBINATOR_OMEGA] = "(λx. x x) (λx. x x)",
        [COMBINATOR_GROWING_OMEGA] = "(λx. x x x) (λx. x x x)",
    };
    return term_constant(DIALECT_LAMBDA, texts[name]);
}

const Term *church_numeral(size_t n) {
    Name f = name_letter('f'), x = name_letter('x');
    const Term *step = term_var(f), *body = term_var(x);
    while (n-- > 0) body = term_app(step, body);
    return term_lam(f, NULL, term_lam(x, NULL, body));
}

static bool is_variable(const Term *term, Name name) {
    return term->kind == TERM_VAR && term->var == name;
}

bool church_value(const Term *term, size_t *n) {
    if (term->kind != TERM_LAM || term->lam.body->kind != TERM_LAM) return false;
    Name f = term->lam.name, x = term->lam.body->lam.name;
    const Term *body = term->lam.body->lam.body;
    for (*n = 0; f != x && body->kind == TERM_APP && is_variable(body->app.fun, f); ++*n)
        body = body->app.arg;
    return is_variable(body, x);
}
