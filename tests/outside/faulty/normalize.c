#include "tests/outside/faulty/faulty.h"

#include "syntax/support/memory.h"

#include <stdlib.h>

/* Substitution with names. */

static Name primed(Name name) { return name_of(text_format("%s'", name->text)); }

static Name fresh_name(const Term *lambda, Name name, const Term *value) {
    NameSet avoid = name->alone;
    if (!bug("fresh-ignores-body")) avoid = names_union(avoid, lambda->lam.body->free);
    if (!bug("fresh-ignores-argument")) avoid = names_union(avoid, value->free);
    Name fresh = lambda->lam.name;
    for (int n = 1; n == 1 || names_have(avoid, fresh); n++) {
        fresh = bug("fresh-by-number") ? name_of(text_format("%s_r%d", lambda->lam.name->text, n))
                                       : primed(fresh);
        if (bug("fresh-by-number") || (n == 2 && bug("fresh-tries-twice"))) break;
    }
    return fresh;
}

static bool occurs_in_head(const Term *term, Name name) {
    while (term->kind == TERM_APP) term = term->app.fun;
    return term_has_free(term, name);
}

static const Term *substitute(Run *run, const Term *term, Name name, const Term *value,
                              bool careful) {
    run_step(run);
    if (!term_has_free(term, name) && !bug("substitutes-under-shadow")) return term;
    if (term->kind == TERM_VAR) return term->var == name ? value : term;
    if (term->kind == TERM_APP) {
        const Term *fun = substitute(run, term->app.fun, name, value, careful);
        return term_app(fun, substitute(run, term->app.arg, name, value, careful));
    }
    Name bound = term->lam.name;
    const Term *body = term->lam.body;
    bool captures =
        bug("free-only-in-head") ? occurs_in_head(value, bound) : term_has_free(value, bound);
    if (careful && captures) {
        bound = fresh_name(term, name, value);
        body = substitute(run, body, term->lam.name, term_var(bound), !bug("renaming-captures"));
        if (bug("renames-only-once")) careful = false;
    }
    return term_lam(bound, NULL, substitute(run, body, name, value, careful));
}

static const Term *head_reduced(Run *run, const Term *term) {
    run_step(run);
    if (term->kind != TERM_APP) return term;
    const Term *fun = head_reduced(run, term->app.fun), *arg = term->app.arg;
    if (fun->kind != TERM_LAM) return term_app(fun, arg);
    if (bug("applicative-order")) arg = faulty_substitute(run, arg);
    return head_reduced(run, substitute(run, fun->lam.body, fun->lam.name, arg, !bug("captures")));
}

static const Term *normal_arguments(Run *run, const Term *term, size_t from_last) {
    if (term->kind != TERM_APP || (from_last == 2 && bug("two-arguments-normalized"))) return term;
    const Term *fun = normal_arguments(run, term->app.fun, from_last + 1);
    return term_app(fun, faulty_substitute(run, term->app.arg));
}

const Term *faulty_substitute(Run *run, const Term *term) {
    term = head_reduced(run, term);
    if (term->kind != TERM_LAM) return normal_arguments(run, term, 0);
    return term_lam(term->lam.name, NULL, faulty_substitute(run, term->lam.body));
}

/* De Bruijn's indices, held as numerals. Free variables keep their names. */

static const Term *indexed(const Term *term, Names *scope) {
    for (size_t i = 0; term->kind == TERM_VAR && i < scope->count; i++)
        if (scope->items[scope->count - 1 - i] == term->var) return term_small((int64_t)i);
    if (term->kind == TERM_LAM) VEC_PUSH(scope, term->lam.name);
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, indexed(term->child[i], scope));
    scope->count -= term->kind == TERM_LAM;
    return term;
}

static Name level_name(int64_t level, NameSet free) {
    return name_fresh(name_of(text_format("n%d", (int)level)), free);
}

static const Term *named(const Term *term, int64_t depth, NameSet free) {
    if (term->kind == TERM_NUM)
        return term_var(level_name(llabs(depth - 1 - int_small_value(term->num)), free));
    if (term->kind == TERM_LAM)
        return term_lam(level_name(depth, free), NULL, named(term->lam.body, depth + 1, free));
    if (term->kind == TERM_VAR) return term;
    return term_app(named(term->app.fun, depth, free), named(term->app.arg, depth, free));
}

static const Term *shifted(Run *run, const Term *term, int64_t amount, int64_t cutoff) {
    run_step(run);
    if (term->kind == TERM_NUM && int_small_value(term->num) >= cutoff)
        return term_small(int_small_value(term->num) + amount);
    if (term->kind == TERM_LAM && !(cutoff == 2 && bug("cutoff-stops-at-2"))) cutoff++;
    for (size_t i = 0; i < term_arity(term); i++) {
        if (i == 1 && bug("shift-resets-in-argument")) cutoff = 0;
        term = term_with_child(term, i, shifted(run, term->child[i], amount, cutoff));
    }
    return term;
}

static const Term *opened(Run *run, const Term *term, int64_t depth, const Term *value) {
    run_step(run);
    if (term->kind == TERM_NUM) {
        int64_t index = int_small_value(term->num);
        if (index == depth && bug("shift-is-at-most-1")) return shifted(run, value, depth > 0, 0);
        if (index == depth) return depth == 0 ? value : shifted(run, value, depth, 0);
        bool lowered = index > depth && !(depth > 1 && bug("deep-index-not-lowered"));
        return lowered ? term_small(index - 1) : term;
    }
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(
            term, i, opened(run, term->child[i], depth + (term->kind == TERM_LAM), value));
    return term;
}

static const Term *reduced(Run *run, const Term *term, bool fully) {
    run_step(run);
    if (term->kind == TERM_LAM && fully)
        return term_with_child(term, 0, reduced(run, term->lam.body, true));
    if (term->kind != TERM_APP) return term;
    const Term *fun = reduced(run, term->app.fun, false), *arg = term->app.arg;
    if (fun->kind == TERM_LAM) return reduced(run, opened(run, fun->lam.body, 0, arg), fully);
    if (!fully) return term_app(fun, arg);
    fun = reduced(run, fun, true);
    return term_app(fun, reduced(run, arg, true));
}

const Term *faulty_de_bruijn(Run *run, const Term *term) {
    run->fuel *= 20;
    return named(reduced(run, indexed(term, &(Names){0}), true), 0, term->free);
}

/* Normalization by evaluation. */

typedef struct Value {
    const Term *code; /* a suspended term, a λ, or a variable with no value */
    const struct Env *env;
    bool suspended;
    struct Value *fun, *arg; /* of a neutral application */
} Value;

typedef struct Env {
    Name name;
    Value *value;
    const struct Env *outer;
} Env;

static Value *meaning(Run *run, const Term *term, const Env *env);

static Value *forced(Run *run, Value *value) {
    if (value->suspended) *value = *meaning(run, value->code, value->env);
    return value;
}

static Value *applied(Run *run, Value *fun, Value *arg) {
    if (fun->fun && bug("spine-extended-in-place")) {
        Value *old = NEW(Value, .fun = fun->fun, .arg = fun->arg);
        *fun = (Value){.fun = old, .arg = arg};
        return fun;
    }
    if (fun->fun || fun->code->kind != TERM_LAM) return NEW(Value, .fun = fun, .arg = arg);
    return meaning(run, fun->code->lam.body, NEW(Env, fun->code->lam.name, arg, fun->env));
}

static Value *meaning(Run *run, const Term *term, const Env *env) {
    run_step(run);
    if (term->kind == TERM_APP)
        return applied(run, meaning(run, term->app.fun, env),
                       NEW(Value, .code = term->app.arg, .env = env, .suspended = true));
    for (size_t index = 0; term->kind == TERM_VAR && env; env = env->outer, index++)
        if (env->name == term->var && !(index >= 16 && bug("scope-holds-16")))
            return forced(run, env->value);
    return NEW(Value, .code = term, .env = env);
}

static Name binder_name(const Term *lambda, size_t depth, NameSet free) {
    if (bug("keeps-source-names")) return name_fresh(lambda->lam.name, free);
    if (bug("ten-binder-names")) depth %= 10;
    Name name = name_of(text_format("tmp_%zu", depth));
    return bug("level-names-meet-free") ? name : name_fresh(name, free);
}

static const Term *reified(Run *run, Value *value, size_t depth, NameSet free) {
    run_step(run);
    if (forced(run, value)->fun) {
        const Term *fun = reified(run, value->fun, depth, free);
        bool forgets = depth > 1 && bug("argument-one-level-up");
        return term_app(fun, reified(run, value->arg, depth - forgets, free));
    }
    if (value->code->kind == TERM_VAR) return value->code;
    Name name = binder_name(value->code, depth, free);
    const Term *body =
        reified(run, applied(run, value, NEW(Value, .code = term_var(name))), depth + 1, free);
    bool is_eta = body->kind == TERM_APP && body->app.arg->kind == TERM_VAR &&
                  body->app.arg->var == name && !term_has_free(body->app.fun, name);
    return is_eta && bug("contracts-eta") ? body->app.fun : term_lam(name, NULL, body);
}

const Term *faulty_nbe(Run *run, const Term *term) {
    return reified(run, meaning(run, term, NULL), 0, term->free);
}
