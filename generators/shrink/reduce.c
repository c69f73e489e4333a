/* Steps that evaluate a subterm some way. They tend to keep its meaning, and with it the failure.
 */
#include "generators/shrink/shrinker.h"

#include "semantics/semantics.h"
#include "syntax/subst.h"

enum { EVALUATION_FUEL = 1000, FIRST_PARAMETERS = 4 };

/* [index ↦ type] in every type that the term holds. */
static const Term *instantiate(const Term *term, size_t index, const Type *type) {
    stack_check();
    bool crosses = term->kind == TERM_TYPE_LAM;
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = instantiate(term->child[i], index + crosses, type_shift(type, crosses, 0));
    const Type *annotation = term_annotation(term);
    return term_rebuild(term, term_binds(term),
                        annotation ? type_subst(annotation, index, type) : NULL, children);
}

static const Term *folded(const Term *term) {
    const Term *left = term->arith.left, *right = term->arith.right;
    if (left->kind != TERM_NUM || right->kind != TERM_NUM) return NULL;
    if (term->op == OP_EQUAL) return term_bool(int_equal(left->num, right->num));
    if (term->op == OP_DIV && int_is_zero(right->num)) return NULL;
    return term_num(int_apply(term->op, left->num, right->num));
}

/* The first child of `outer` is taken apart by it. If that child is a `let` or a redex, `outer`
 * moves inside, to meet what it takes apart. */
static const Term *contracted_inside(const Term *outer) {
    const Term *inner = outer->child[0];
    if (inner->kind == TERM_LET) {
        const Term *body = term_contracted(term_with_child(outer, 0, inner->let.body));
        return body ? term_with_child(inner, 1, body) : NULL;
    }
    if (inner->kind != TERM_APP || inner->app.fun->kind != TERM_LAM) return NULL;
    const Term *body = term_contracted(term_with_child(outer, 0, inner->app.fun->lam.body));
    return body ? term_app(term_with_child(inner->app.fun, 0, body), inner->app.arg) : NULL;
}

const Term *term_contracted(const Term *term) {
    stack_check();
    const Term *first = term_arity(term) > 0 ? term->child[0] : term;
    switch (term->kind) {
    case TERM_ARITH: return folded(term);
    case TERM_LET: return term_subst(term->let.body, term->let.name, first);
    case TERM_APP:
        if (first->kind != TERM_LAM) return contracted_inside(term);
        return term_subst(first->lam.body, first->lam.name, term->app.arg);
    case TERM_FST:
    case TERM_SND:
        if (first->kind != TERM_PAIR) return contracted_inside(term);
        return term->kind == TERM_FST ? first->pair.first : first->pair.second;
    case TERM_TYPE_APP:
        if (first->kind != TERM_TYPE_LAM) return contracted_inside(term);
        return instantiate(first->type_lam.body, 0, term->type_app.type);
    case TERM_TYPE_LAM: return instantiate(first, 0, type_int);
    default: return NULL;
    }
}

/* Inlining may make a term larger, and still pay once the redexes that it makes are gone. */
static const Term *tidied(const Term *term, size_t *steps) {
    stack_check();
    if (*steps == 0) return term;
    --*steps;
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, tidied(term->child[i], steps));
    const Term *next = term->kind == TERM_TYPE_LAM ? NULL : term_contracted(term);
    return next && next->size < term->size ? tidied(next, steps) : term;
}

bool step_reduce(Shrinker *shrinker) {
    const Term *term = shrinker->site->term, *next = term_contracted(term);
    if (offer(shrinker, next)) return true;
    size_t steps = 8 * (size_t)term->size;
    if (next && next->size >= term->size && offer(shrinker, tidied(next, &steps))) return true;
    if (!shrinker->may_add_let || term->kind != TERM_APP || term->app.fun->kind != TERM_LAM)
        return false;
    const Binder *lam = &term->app.fun->lam;
    return offer(shrinker, term_let(lam->name, NULL, term->app.arg, lam->body));
}

/* The first one that is registered. */
static const Semantics *evaluator_of(Dialect dialect) {
    for (size_t i = 0; i < semantics_count(); i++)
        if (semantics_at(i)->dialect == dialect && semantics_at(i)->kind != SEMANTICS_DENOTATIONAL)
            return semantics_at(i);
    return NULL;
}

bool step_evaluate(Shrinker *shrinker) {
    const Term *term = shrinker->site->term;
    if (term->size < 4 || !term_is_closed(term) || term->kind == TERM_LAM) return false;
    Program program = {shrinker_dialect(shrinker), term, site_type(shrinker->site)};
    const Semantics *evaluator = evaluator_of(program.dialect);
    if (!evaluator || shrinker->spec->unchecked || semantics_refusal(evaluator, program))
        return false;
    Run run = {.fuel = EVALUATION_FUEL, .without_provers = true};
    Outcome outcome = semantics_eval(evaluator, &run, program);
    return outcome.kind == OUTCOME_VALUE && offer(shrinker, outcome.term);
}

/* Whether the term is `callee` applied to exactly that many arguments. */
static bool is_call(const Term *term, Name callee, size_t arguments) {
    for (; arguments > 0 && term->kind == TERM_APP; arguments--) term = term->app.fun;
    return arguments == 0 && term->kind == TERM_VAR && term->var == callee;
}

static const Term *without_arguments(const Term *term, Name callee, size_t position) {
    stack_check();
    if (!term_has_free(term, callee)) return term;
    if (is_call(term, callee, position + 1)) term = term->app.fun;
    for (size_t i = 0; i < term_arity(term); i++)
        if (term_binds_in(term, i) != callee)
            term = term_with_child(term, i, without_arguments(term->child[i], callee, position));
    return term;
}

/* A function without its parameter at that position, also in its recursive calls; or NULL. */
static const Term *without_parameter(Dialect dialect, const Term *term, size_t position) {
    stack_check();
    if (term->kind == TERM_LAM && position == 0)
        return term_subst(term->lam.body, term->lam.name, simplest_value(dialect, term->lam.type));
    bool is_fix = term->kind == TERM_FIX && term->operand->kind == TERM_LAM;
    const Term *binder = is_fix ? term->operand : term;
    if (!term_binds(binder) || binder->kind == TERM_LET) return NULL;
    bool recursive = term->kind != TERM_LAM;
    const Term *body = without_parameter(dialect, binder->lam.body, position - !recursive);
    if (!body) return NULL;
    if (recursive) body = without_arguments(body, binder->lam.name, position);
    binder = term_with_child(binder, 0, body);
    return is_fix ? term_fix(binder) : binder;
}

/* The same for a `let` or redex that names a function, or for a function that is applied. */
static const Term *with_fewer_parameters(Dialect dialect, const Term *term, size_t position) {
    const Term *fun = NULL;
    if (term->kind == TERM_LET && (fun = without_parameter(dialect, term->let.bound, position)))
        return term_let(term->let.name, NULL, fun,
                        without_arguments(term->let.body, term->let.name, position));
    if (term->kind != TERM_APP) return NULL;
    const Term *head = term->app.fun;
    if (head->kind == TERM_LAM && (fun = without_parameter(dialect, term->app.arg, position))) {
        const Term *body = without_arguments(head->lam.body, head->lam.name, position);
        return term_app(term_with_child(head, 0, body), fun);
    }
    const Term *arguments[FIRST_PARAMETERS];
    for (size_t i = 0; i < position; i++, head = head->app.fun) {
        if (head->kind != TERM_APP) return NULL;
        arguments[i] = head->app.arg;
    }
    fun = without_parameter(dialect, head, position);
    while (fun && position-- > 0) fun = term_app(fun, arguments[position]);
    return fun;
}

bool step_drop_parameter(Shrinker *shrinker) {
    Dialect dialect = shrinker_dialect(shrinker);
    for (size_t position = 0; position < FIRST_PARAMETERS; position++)
        if (offer(shrinker, with_fewer_parameters(dialect, shrinker->site->term, position)))
            return true;
    return false;
}
