/* Proves that a call diverges, by evaluating it on values that each stand for many.
 *
 * When a λ is entered again before it has returned, the two calls are merged into one that covers
 * both. A call that one in progress covers takes that call's result so far, and the outer call is
 * evaluated until its result is stable. The attempt ends wherever a rule might not apply. */
#include "semantics/cbv/cbv_big_prover.h"

#include "syntax/support/memory.h"

enum { LARGEST_COMPARED = 200 };

static Range range_in(const Kahn *value) {
    if (value->kind == KAHN_INT) return range_of(value->num);
    if (value->kind != KAHN_SOME_INT) escape(ESCAPE_STUCK);
    return value->range;
}

static bool is_integer(const Kahn *value) {
    return value->kind == KAHN_INT || value->kind == KAHN_SOME_INT;
}

static bool same_code(const Kahn *left, const Kahn *right) {
    return left->kind == KAHN_CLOSURE && right->kind == KAHN_CLOSURE &&
           left->lambda == right->lambda;
}

/* Whether `whole` stands for all that `part` does. False, too, once the fuel is gone. */
static bool covers(Run *run, const Kahn *whole, const Kahn *part) {
    stack_check();
    switch (whole->kind) {
    case KAHN_ANY: return true;
    case KAHN_INT: return part->kind == KAHN_INT && int_equal(whole->num, part->num);
    case KAHN_SOME_INT: return is_integer(part) && range_covers(whole->range, range_in(part));
    case KAHN_CLOSURE: break;
    }
    if (!same_code(whole, part)) return false;
    if (whole->env == part->env) return true;
    NameSet needed = whole->lambda->free;
    for (const KahnEnv *env = whole->env; env && !names_empty(needed); env = env->rest) {
        if (--run->fuel < 0) return false;
        if (!names_have(needed, env->name)) continue;
        needed = names_remove(needed, env->name);
        const KahnEnv *other = part->env;
        while (other && other->name != env->name && --run->fuel >= 0) other = other->rest;
        if (!other || run->fuel < 0 || !covers(run, &env->value, &other->value)) return false;
    }
    return true;
}

static bool covers_call(Run *run, const KahnCall *whole, const KahnCall *part) {
    return same_code(&whole->fun, &part->fun) && covers(run, &whole->arg, &part->arg) &&
           covers(run, &whole->fun, &part->fun);
}

bool kahn_same_call(const KahnCall *left, const KahnCall *right) {
    return covers_call(&(Run){.fuel = LARGEST_COMPARED}, left, right);
}

typedef struct Open {
    KahnCall call;
    const Kahn *result; /* so far; NULL for none */
    bool consulted;
    struct Open *caller;
} Open;

typedef struct {
    Run run;
    bool merges_functions; /* whether calls that differ in a closure's code are merged too */
    bool lost_a_function;
    KahnCall root;
    const Kahn *result;
} Prover;

static Kahn merge(Prover *prover, const Kahn *old, const Kahn *new) {
    Run *run = &prover->run;
    run_step(run);
    if (covers(run, old, new)) return *old;
    if (is_integer(old) && is_integer(new))
        return (Kahn){KAHN_SOME_INT, .range = range_widen(range_in(old), range_in(new))};
    if (!same_code(old, new)) {
        prover->lost_a_function = true;
        return (Kahn){.kind = KAHN_ANY};
    }
    const KahnEnv *merged = NULL;
    NameSet needed = old->lambda->free;
    for (const KahnEnv *env = old->env; env && !names_empty(needed); env = env->rest) {
        run_step(run);
        if (!names_have(needed, env->name)) continue;
        needed = names_remove(needed, env->name);
        Kahn value = merge(prover, &env->value, kahn_look_up(run, new->env, env->name));
        merged = NEW(KahnEnv, env->name, value, .rest = merged);
    }
    return (Kahn){KAHN_CLOSURE, .lambda = old->lambda, .env = merged};
}

static const Kahn *boxed(Kahn value) {
    Kahn *box = NEW_ARRAY(Kahn, 1);
    *box = value;
    return box;
}

/* Of two results, either of which may be NULL for none. It is `old` itself if that will do. */
static const Kahn *either(Prover *prover, const Kahn *old, const Kahn *new) {
    if (!old || !new) return old ? old : new;
    return covers(&prover->run, old, new) ? old : boxed(merge(prover, old, new));
}

static const Kahn *result_of(Prover *prover, const Term *term, const KahnEnv *env, Open *caller);

static const Kahn *result_of_call(Prover *prover, KahnCall call, Open *caller) {
    if (call.fun.kind != KAHN_CLOSURE) escape(ESCAPE_STUCK);
    for (Open *open = caller; open; open = open->caller) {
        run_step(&prover->run);
        if (!same_code(&open->call.fun, &call.fun)) continue;
        if (covers_call(&prover->run, &open->call, &call)) {
            open->consulted = true;
            return open->result;
        }
        prover->lost_a_function = false;
        Kahn fun = merge(prover, &open->call.fun, &call.fun);
        Kahn arg = merge(prover, &open->call.arg, &call.arg);
        if (prover->lost_a_function && !prover->merges_functions) continue;
        call = (KahnCall){fun, arg};
        break;
    }
    const Binder *lambda = &call.fun.lambda->lam;
    const KahnEnv *env = NEW(KahnEnv, lambda->name, call.arg, .rest = call.fun.env);
    for (Open open = {.call = call, .caller = caller};;) {
        const Kahn *result =
            either(prover, open.result, result_of(prover, lambda->body, env, &open));
        if (!open.consulted || result == open.result) return result;
        open.result = result;
    }
}

/* A value that covers every result of the term; NULL if it has none. */
static const Kahn *result_of(Prover *prover, const Term *term, const KahnEnv *env, Open *caller) {
    Run *run = &prover->run;
    run_step(run);
    if (term->kind == TERM_NUM) return NEW(Kahn, KAHN_INT, .num = term->num);
    if (term->kind == TERM_VAR) return kahn_look_up(run, env, term->var);
    if (term->kind == TERM_LAM) return NEW(Kahn, KAHN_CLOSURE, .lambda = term, .env = env);
    const Kahn *first = result_of(prover, term->child[0], env, caller);
    if (!first) return NULL;
    if (term->kind == TERM_LET)
        return result_of(prover, term->let.body, NEW(KahnEnv, term->let.name, *first, .rest = env),
                         caller);
    if (term->kind == TERM_IF) {
        Range test = range_in(first);
        const Kahn *then =
            range_has_nonzero(test) ? result_of(prover, term->cond.then, env, caller) : NULL;
        if (!range_has_zero(test)) return then;
        return either(prover, then, result_of(prover, term->cond.otherwise, env, caller));
    }
    const Kahn *second = result_of(prover, term->child[1], env, caller);
    if (!second) return NULL;
    if (term->kind == TERM_APP) return result_of_call(prover, (KahnCall){*first, *second}, caller);
    if (first->kind == KAHN_INT && second->kind == KAHN_INT)
        return NEW(Kahn, KAHN_INT, .num = run_arith(run, term->op, first->num, second->num));
    return NEW(Kahn, KAHN_SOME_INT,
               .range = range_apply(term->op, range_in(first), range_in(second)));
}

static void attempt(void *data) {
    Prover *prover = data;
    prover->result = result_of_call(prover, prover->root, NULL);
}

bool kahn_call_diverges(const KahnCall *call, int64_t budget) {
    for (int merges = 0; merges < 2; merges++) {
        Prover prover = {.run = {.fuel = budget}, .merges_functions = merges, .root = *call};
        if (!escape_catch(attempt, &prover)) return !prover.result;
    }
    return false;
}
