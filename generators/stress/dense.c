/* Terms for optimizers: failures in any place, and a few constructs nested densely. */
#include "generators/stress/changes.h"

#include "generators/stress/parts.h"
#include "syntax/support/memory.h"

/* A closed term that has no result, and type int if any. It is more often stuck than divergent
 * where the dialect allows, since a program that runs it by mistake then says so. */
static const Term *draw_failure(Choices *choices, const TermSpec *spec) {
    const Term *f = variable("f"), *x = variable("x"), *zero = term_small(0);
    bool stuck = choose_chance(choices, 80);
    if (stuck && spec->dialect == DIALECT_PCF) return term_arith(OP_DIV, term_small(1), zero);
    if (stuck && spec->dialect == DIALECT_CBV) return term_app(zero, zero);
    if (spec->dialect == DIALECT_CBV || spec->dialect == DIALECT_LAMBDA) {
        const Term *half = term_lam(x->var, NULL, term_app(x, x));
        return term_app(half, half);
    }
    const Term *body = lambda(spec, x->var, type_int, term_app(f, x));
    return term_app(recursive(spec, f->var, taking(1), body), zero);
}

/* A failure in any place, needed or not. An optimizer that moves, drops or speculates code is
 * right about every term in which nothing fails. */
const Term *stress_with_failure(Choices *choices, const TermSpec *spec, const Term *term) {
    const Term *failure = draw_failure(choices, spec);
    const Site *site = site_draw(choices, term);
    if (site->term->kind == TERM_NUM && choose_chance(choices, 60))
        return site_replace(site, failure);
    Name unused = name_fresh(name_letter('u'), term_all_names(term));
    if (choose_chance(choices, 70))
        return site_replace(site, bound(spec, unused, type_int, failure, site->term));
    /* Only the λ of an η-redex holds this one back. */
    const Term *x = variable("x");
    const Term *failing = bound(spec, unused, type_int, failure, lambda(spec, x->var, type_int, x));
    if (failing->kind == TERM_LET && choose_chance(choices, 50))
        failing = term_app(lambda(spec, unused, type_int, failing->let.body), failure);
    const Term *delayed = lambda(spec, x->var, type_int, term_app(failing, x));
    return site_replace(site, bound(spec, unused, taking(1), delayed, site->term));
}

/* Dense terms: a few constructs nested in every way, over so few variables that they keep meeting.
 * Those are the left sides of an optimizer's rules, and their near misses. In scope are the
 * integers x and y, the function f, and the pairs p and q if the language has pairs. */

typedef enum { DENSE_ARITH, DENSE_LET, DENSE_CALL, DENSE_IF, DENSE_PROJECTION } DenseForm;

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    DenseForm forms[3]; /* the few that this term is made of */
    bool may_fail;
} Dense;

static const Term *dense_integer(const Dense *dense, unsigned depth);

static const Term *either(Choices *choices, const char *one, const char *other) {
    return variable(choose_chance(choices, 65) ? one : other);
}

static const Term *dense_projection(const Dense *dense, unsigned depth) {
    const Term *pair = either(dense->choices, "p", "q");
    if (depth > 0 && choose_chance(dense->choices, 60)) {
        const Term *parts[2];
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            parts[i] = choose_chance(dense->choices, 40) ? dense_projection(dense, 0)
                                                         : dense_integer(dense, depth);
        pair = term_pair(parts[0], parts[1]);
    }
    return choose_chance(dense->choices, 50) ? term_fst(pair) : term_snd(pair);
}

static const Term *dense_integer(const Dense *dense, unsigned depth) {
    static const Op ops[] = {OP_ADD, OP_SUB, OP_MUL, OP_DIV};
    Choices *choices = dense->choices;
    const TermSpec *spec = dense->spec;
    bool is_pcf = spec->dialect == DIALECT_PCF;
    if (depth-- == 0 || choose_chance(choices, 20)) {
        if (dense->may_fail && choose_chance(choices, 10)) return draw_failure(choices, spec);
        return choose_chance(choices, 70) ? either(choices, "x", "y") : draw_small(choices, 0, 2);
    }
    DenseForm form = dense->forms[choose(choices, COUNT_OF(dense->forms))];
    if (form == DENSE_PROJECTION) return dense_projection(dense, depth);
    bool is_shallow = form != DENSE_ARITH && choose_chance(choices, 60);
    const Term *first = dense_integer(dense, is_shallow ? 0 : depth);
    if (form == DENSE_CALL) return term_app(variable("f"), first);
    const Term *second = choose_chance(choices, 15) ? first : dense_integer(dense, depth);
    if (form == DENSE_LET)
        return bound(spec, either(choices, "x", "y")->var, type_int, first, second);
    if (form == DENSE_ARITH)
        return term_arith(ops[choose(choices, COUNT_OF(ops) - !is_pcf)], first, second);
    if (is_pcf) first = term_arith(OP_EQUAL, first, dense_integer(dense, 0));
    return term_if(first, second, dense_integer(dense, depth));
}

const Term *stress_draw_dense(Choices *choices, const TermSpec *spec) {
    DenseForm forms[DENSE_PROJECTION + 1] = {DENSE_ARITH, DENSE_LET, DENSE_CALL};
    size_t count = DENSE_IF;
    if (dialect_has(spec->dialect, TERM_IF) && !(spec->without & WITHOUT_IF))
        forms[count++] = DENSE_IF;
    if (dialect_has(spec->dialect, TERM_PAIR) && !(spec->without & WITHOUT_PAIRS))
        forms[count++] = DENSE_PROJECTION;
    Dense dense = {choices, spec, .may_fail = choose_chance(choices, 25)};
    for (size_t i = 0; i < COUNT_OF(dense.forms); i++)
        dense.forms[i] = forms[choose(choices, count)];
    const Term *term = dense_integer(&dense, (unsigned)choose_between(choices, 2, 4));

    const Term *x = variable("x"), *y = variable("y");
    const Term *body = dense.may_fail && choose_chance(choices, 50) ? draw_failure(choices, spec)
                                                                    : joined(spec, x, y);
    const Type *pair = type_pair(type_int, type_int);
    const struct {
        const char *name;
        const Type *type;
        const Term *value;
    } scope[] = {
        {"f", taking(1), lambda(spec, x->var, type_int, body)},
        {"q", pair, term_pair(term_small(7), term_small(11))},
        {"p", pair, term_pair(term_small(0), term_small(5))},
    };
    for (size_t i = 0; i < COUNT_OF(scope); i++)
        if (term_has_free(term, name_of(scope[i].name)))
            term = bound(spec, name_of(scope[i].name), scope[i].type, scope[i].value, term);
    term = bound(spec, y->var, type_int, draw_small(choices, 0, 3), term);
    return bound(spec, x->var, type_int, draw_small(choices, 0, 3), term);
}
