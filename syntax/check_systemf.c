/* Siek's Figure 9: the type system of System F with `fix`. */
#include "syntax/typing.h"

#include "syntax/print.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"

/* A variable's type, and how many type binders enclose its definition. */
typedef struct {
    const Type *type;
    size_t type_binders;
} Assumption;

typedef struct {
    Map variables;       /* fst(Γ) */
    size_t type_binders; /* snd(Γ) */
    const Term *term;
    const Type *type;
    TypeError *error;
} Checker;

static _Noreturn void reject(Checker *checker, const Term *term, const char *wanted,
                             const Type *actual) {
    if (checker->error)
        *checker->error =
            (TypeError){term, actual ? text_format("expected %s, but this has type %s", wanted,
                                                   type_show(actual))
                                     : text_format("expected %s", wanted)};
    escape(ESCAPE_REJECTED);
}

static void require(Checker *checker, const Term *term, const Type *actual, const Type *wanted) {
    if (type_equal(actual, wanted)) return;
    reject(checker, term, checker->error ? text_format("type %s", type_show(wanted)) : "", actual);
}

static const Type *type_of(Checker *checker, const Term *term);

static const Type *lookup(Checker *checker, const Term *term) {
    const Assumption *found = map_get(&checker->variables, term->var->id);
    if (!found) reject(checker, term, "a variable that is in scope", NULL);
    return type_shift(found->type, checker->type_binders - found->type_binders, 0);
}

/* The type of a binder's body under extend(Γ, x, A). */
static const Type *type_of_body(Checker *checker, const Term *term) {
    const Binder *binder = &term->lam;
    if (!binder->type) reject(checker, term, "a type on this binder", NULL);
    const Assumption *outer = map_get(&checker->variables, binder->name->id);
    Assumption assumption = {binder->type, checker->type_binders};
    map_put(&checker->variables, binder->name->id, &assumption);
    const Type *type = type_of(checker, binder->body);
    map_put(&checker->variables, binder->name->id, outer);
    return type;
}

static const Type *type_of(Checker *checker, const Term *term) {
    stack_check();
    switch (term->kind) {
    case TERM_NUM: return type_int;
    case TERM_VAR: return lookup(checker, term);
    case TERM_ARITH:
        require(checker, term->arith.left, type_of(checker, term->arith.left), type_int);
        require(checker, term->arith.right, type_of(checker, term->arith.right), type_int);
        return type_int;
    case TERM_LAM: return type_fun(term->lam.type, type_of_body(checker, term));
    case TERM_APP: {
        const Type *fun = type_of(checker, term->app.fun);
        if (fun->kind != TYPE_FUN) reject(checker, term->app.fun, "a type _ -> _", fun);
        require(checker, term->app.arg, type_of(checker, term->app.arg), fun->fun.from);
        return fun->fun.to;
    }
    case TERM_SYSF_FIX: {
        const Type *body = type_of_body(checker, term);
        if (term->rec.type->kind != TYPE_FUN)
            reject(checker, term, "a type _ -> _", term->rec.type);
        require(checker, term->rec.body, body, term->rec.type);
        return body;
    }
    case TERM_TYPE_LAM: {
        checker->type_binders++;
        const Type *body = type_of(checker, term->type_lam.body);
        checker->type_binders--;
        return type_forall(term->type_lam.name, body);
    }
    case TERM_TYPE_APP: {
        const Type *fun = type_of(checker, term->type_app.fun);
        if (fun->kind != TYPE_FORALL)
            reject(checker, term->type_app.fun, "a type forall _. _", fun);
        return type_subst(fun->forall.body, 0, term->type_app.type);
    }
    default: reject(checker, term, "a term of System F", NULL);
    }
}

static void check_whole(void *data) {
    Checker *checker = data;
    checker->type = type_of(checker, checker->term);
}

const Type *type_check_systemf(const Term *term, TypeError *error) {
    Checker checker = {.term = term, .error = error};
    Escape reason = escape_catch(check_whole, &checker);
    if (error && reason != ESCAPE_NONE && reason != ESCAPE_REJECTED)
        *error = (TypeError){term, escape_describe(reason)};
    return checker.type;
}
