#include "tests/outside/faulty/faulty.h"

#include "syntax/equal.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

#include <stdlib.h>
#include <strings.h>

typedef struct Env Env;

/* A value, or with `code` and no kind of its own a thunk. */
typedef struct Value {
    enum { THUNK, NUMBER, TRUTH, PAIR, CLOSURE } kind;
    Int number;
    const Term *code;
    Env *env;
    struct Value *first, *second;
} Value;

struct Env {
    Name name;
    Value *value;
    Env *outer;
};

typedef struct {
    Run *run;
    Dialect dialect;
    bool lazy;
    Map cache; /* by a node's address, for the bugs that keep state in the syntax tree */
    size_t calls;
    Int spilled;
    const Term *shared; /* a common subexpression */
    Value *shared_value;
} Machine;

static Value *eval(Machine *machine, const Term *term, Env *env);

static bool same_name(Name left, Name right) {
    if (bug("names-cut-at-32")) return strncmp(left->text, right->text, 32) == 0;
    if (bug("names-ignore-case")) return strcasecmp(left->text, right->text) == 0;
    if (bug("names-match-prefix")) return !strncmp(left->text, right->text, strlen(right->text));
    return left == right;
}

static Env *find(Env *env, Name name) {
    while (env && !same_name(env->name, name)) env = env->outer;
    return env;
}

static Value *look_up(Env *env, Name name) {
    Env *found = find(env, name);
    if (!found) escape(ESCAPE_STUCK);
    size_t index = 0;
    for (const Env *at = env; at != found; at = at->outer) index++;
    size_t wrapped = bug("index-has-3-bits")   ? index % 8
                     : bug("index-has-5-bits") ? index % 32
                                               : index;
    for (found = env; wrapped > 0; wrapped--) found = found->outer;
    if (bug("outer-binding-wins") && find(found->outer, name)) return look_up(found->outer, name);
    Env *second = bug("third-binding-wins") ? find(found->outer, name) : NULL;
    return second && find(second->outer, name) ? look_up(second->outer, name) : found->value;
}

static Env *bind(Env *env, Name name, Value *value) { return NEW(Env, name, value, env); }

static Value *force(Machine *machine, Value *value) {
    if (value->kind != THUNK) return value;
    uintptr_t key = (uintptr_t)value->code;
    Value *known = bug("thunk-cached-in-code") ? map_get(&machine->cache, key) : NULL;
    *value = *(known ? known : eval(machine, value->code, value->env));
    if (bug("thunk-cached-in-code")) map_put(&machine->cache, key, value);
    return value;
}

static Value *operand(Machine *machine, const Term *term, Env *env, bool lazy) {
    return lazy ? NEW(Value, .kind = THUNK, .code = term, .env = env) : eval(machine, term, env);
}

static Value *expect(Value *value, unsigned kind) {
    if (value->kind != kind) escape(ESCAPE_STUCK);
    return value;
}

static Int wrapped(Int n, unsigned bits) {
    Int modulus = int_power_of_two(bits);
    n = int_apply(OP_SUB, n, int_apply(OP_MUL, int_apply(OP_DIV, n, modulus), modulus));
    return int_fits(n, bits) ? n : int_apply(int_sign(n) < 0 ? OP_ADD : OP_SUB, n, modulus);
}

static Int calculate(Machine *machine, Op op, Int left, Int right) {
    if (op == OP_DIV && int_is_zero(right)) escape(ESCAPE_STUCK);
    if (op == OP_EQUAL && bug("equal-compares-words")) return int_of(left.word == right.word);
    Int n = run_arith(machine->run, op, left, right);
    bool in_words = int_fits(left, 64) && int_fits(right, 64);
    if (bug("integers-have-32-bits")) return wrapped(n, 32);
    if (bug("product-overflow-missed") && op == OP_MUL && in_words) return wrapped(n, 64);
    if (bug("difference-overflow-missed") && op == OP_SUB && in_words) return wrapped(n, 64);
    if (bug("least-integer-negated") && op == OP_MUL && int_equal(right, int_of(-1)) &&
        int_fits(left, 64))
        return wrapped(n, 64);
    if (bug("difference-stops-at-zero") && op == OP_SUB && int_sign(n) < 0) return int_of(0);
    if (bug("division-floors") && op == OP_DIV && int_sign(left) * int_sign(right) < 0 &&
        !int_equal(int_apply(OP_MUL, n, right), left))
        return int_apply(OP_SUB, n, int_of(1));
    return n;
}

static Value *arithmetic(Machine *machine, const Term *term, Env *env) {
    if (machine->shared && machine->shared != term && term_equal(machine->shared, term))
        return machine->shared_value;
    Value *left = eval(machine, term->arith.left, env);
    if (bug("zero-times-skips") && term->op == OP_MUL && int_is_zero(left->number)) return left;
    if (term->arith.right->kind == TERM_APP) machine->spilled = left->number;
    Value *right = eval(machine, term->arith.right, env);
    Int first = expect(left, NUMBER)->number;
    if (bug("call-clobbers-register") && term->arith.right->kind == TERM_APP)
        first = machine->spilled;
    Int n = calculate(machine, term->op, first, expect(right, NUMBER)->number);
    if (bug("sum-updates-in-place") && term->op == OP_ADD) left->number = n;
    return NEW(Value, .kind = term->op == OP_EQUAL ? TRUTH : NUMBER, .number = n);
}

static bool takes_then(const Machine *machine, Value *test) {
    if (machine->dialect == DIALECT_PCF) return !int_is_zero(expect(test, TRUTH)->number);
    if (bug("function-is-true") && test->kind == CLOSURE) return true;
    Int n = expect(test, NUMBER)->number;
    if (bug("test-reads-32-bits")) n = wrapped(n, 32);
    bool zero = bug("negative-is-zero") ? int_sign(n) <= 0 : int_is_zero(n);
    return zero != (machine->dialect == DIALECT_CBV);
}

static bool is_captured(const Term *term, Name name) {
    if (!term_has_free(term, name)) return false;
    size_t parts = term_arity(term) - (term->kind == TERM_IF && bug("capture-skips-else"));
    if (term->kind == TERM_LET && term->let.name == name && bug("capture-skips-let-bound"))
        return false;
    for (size_t i = 0; i < parts; i++)
        if (term_binds_in(term, i) != name && is_captured(term->child[i], name)) return true;
    return term->kind == TERM_VAR;
}

static Env *captured(const Term *lambda, Env *env) {
    if (!env) return NULL;
    Env *outer = captured(lambda, env->outer);
    return is_captured(lambda, env->name) ? bind(outer, env->name, env->value) : outer;
}

static Env *first_of(Env *env, size_t count) {
    return env && count ? bind(first_of(env->outer, count - 1), env->name, env->value) : NULL;
}

static Value *close_over(Machine *machine, const Term *lambda, Env *env) {
    if (bug("closure-holds-16")) env = first_of(captured(lambda, env), 16);
    if (bug("capture-skips-else") || bug("capture-skips-let-bound")) env = captured(lambda, env);
    Value *closure = NEW(Value, .kind = CLOSURE, .code = lambda, .env = env);
    if (!bug("first-closure-reused") && !bug("last-closure-overwrites")) return closure;
    Value *old = map_get(&machine->cache, (uintptr_t)lambda);
    if (!old) map_put(&machine->cache, (uintptr_t)lambda, old = closure);
    if (bug("last-closure-overwrites")) old->env = env;
    return old;
}

static Env *in_front(Machine *machine, Env *front, Env *back) {
    run_step(machine->run);
    return front ? bind(in_front(machine, front->outer, back), front->name, front->value) : back;
}

static Value *apply(Machine *machine, Value *closure, Value *argument, Env *caller) {
    if (bug("number-applies") && closure->kind == NUMBER) return closure;
    const Term *lambda = expect(closure, CLOSURE)->code;
    Env *env = bind(closure->env, lambda->lam.name, argument);
    if (bug("dynamic-scope")) env->outer = in_front(machine, caller, closure->env);
    if (bug("argument-in-callee-scope") && argument->kind == THUNK && argument->env == caller)
        argument->env = env->outer ? in_front(machine, env->outer, caller) : caller;
    if (bug("rec-hides-parameter") && closure->env && closure->env->value == closure)
        env = bind(env, closure->env->name, closure);
    /* `second` marks a closure that a partial application made. */
    bool partial = lambda->lam.body->kind == TERM_LAM;
    bool in_place = bug("arguments-collected-in-place") && partial && closure->second;
    if (bug("one-frame-a-closure") || in_place) {
        if (!closure->first) closure->first = NEW(Value, .env = env);
        env = closure->first->env;
        env->value = argument;
    }
    bool memoized = bug("memo-ignores-closure") && argument->kind == NUMBER;
    uint64_t key = memoized ? (uintptr_t)lambda ^ int_hash(argument->number) : 0;
    if (memoized && map_get(&machine->cache, key)) return map_get(&machine->cache, key);

    if (++machine->calls > 64 && bug("stack-has-64-frames")) abort();
    if (machine->calls > 500 && bug("stack-has-500-frames")) abort();
    Value *result = eval(machine, lambda->lam.body, env);
    machine->calls--;
    if (partial) result->second = closure;
    if (memoized) map_put(&machine->cache, key, result);
    return result;
}

static Value *let_in(Machine *machine, const Term *term, Env *env) {
    Env *inner = bind(env, term->let.name, NULL), *old = find(env, term->let.name);
    bool lazy = machine->lazy != bug("let-has-other-strictness");
    bool recursive = bug("let-is-recursive") && (lazy || term->let.bound->kind == TERM_LAM);
    inner->value = operand(machine, term->let.bound, recursive ? inner : env, lazy);
    if (bug("shared-by-text") && term->let.bound->kind == TERM_ARITH) {
        machine->shared = term->let.bound;
        machine->shared_value = inner->value;
        Value *result = eval(machine, term->let.body, inner);
        machine->shared = NULL;
        return result;
    }
    if (old && bug("let-assigns")) old->value = inner->value;
    return eval(machine, term->let.body, inner);
}

static Value *recursive(Machine *machine, Name name, const Term *body, Env *env) {
    Env *inner = bind(env, name, NULL);
    inner->value = operand(machine, body, inner, true);
    if (bug("recursion-forgets-scope"))
        return eval(machine, body,
                    bind(env, name, operand(machine, term_rec(name, NULL, body), NULL, true)));
    return force(machine, inner->value);
}

/* fix t → t (fix t), where a λ takes its argument unevaluated. */
static Value *fixed_point(Machine *machine, const Term *term, Env *env) {
    Value *closure = expect(eval(machine, term->operand, env), CLOSURE);
    return recursive(machine, closure->code->lam.name, closure->code->lam.body, closure->env);
}

static Value *eval(Machine *machine, const Term *term, Env *env) {
    run_step(machine->run);
    switch (term->kind) {
    case TERM_NUM: return NEW(Value, .kind = NUMBER, .number = term->num);
    case TERM_BOOL: return NEW(Value, .kind = TRUTH, .number = int_of(term->truth));
    case TERM_VAR: return force(machine, look_up(env, term->var));
    case TERM_ARITH: return arithmetic(machine, term, env);
    case TERM_IF: {
        if (bug("let-hoisted-from-branch") && term->cond.then->kind == TERM_LET &&
            term_is_closed(term->cond.then->let.bound))
            eval(machine, term->cond.then->let.bound, env);
        bool then = takes_then(machine, eval(machine, term->cond.test, env));
        return eval(machine, then ? term->cond.then : term->cond.otherwise, env);
    }
    case TERM_PAIR: {
        if (bug("pair-rebuilt-is-reused") && term->pair.first->kind == TERM_FST &&
            term->pair.second->kind == TERM_SND && term->pair.first->operand->kind == TERM_VAR &&
            term->pair.second->operand->kind == TERM_VAR)
            return eval(machine, term->pair.first->operand, env);
        bool lazy = machine->lazy != bug("pair-has-other-strictness");
        Value *first = operand(machine, term->pair.first, env, lazy);
        Value *second = operand(machine, term->pair.second, env, lazy);
        return NEW(Value, .kind = PAIR, .first = first, .second = second);
    }
    case TERM_FST:
    case TERM_SND: {
        Value *pair = expect(eval(machine, term->operand, env), PAIR);
        Value *part = term->kind == TERM_FST ? pair->first : pair->second;
        if (bug("component-in-reader-scope") && part->kind == THUNK)
            part->env = in_front(machine, env, part->env);
        return force(machine, part);
    }
    case TERM_APP: {
        Value *closure = eval(machine, term->app.fun, env);
        bool lazy = machine->lazy != bug("call-has-other-strictness");
        return apply(machine, closure, operand(machine, term->app.arg, env, lazy), env);
    }
    case TERM_LAM: return close_over(machine, term, env);
    case TERM_LET: return let_in(machine, term, env);
    case TERM_REC:
    case TERM_SYSF_FIX: return recursive(machine, term->rec.name, term->rec.body, env);
    case TERM_FIX: return fixed_point(machine, term, env);
    case TERM_TYPE_LAM: return NEW(Value, .kind = CLOSURE, .code = term, .env = env);
    case TERM_TYPE_APP: {
        Value *closure = expect(eval(machine, term->type_app.fun, env), CLOSURE);
        Env *scope =
            bug("instance-in-caller-scope") ? in_front(machine, env, closure->env) : closure->env;
        return eval(machine, closure->code->type_lam.body, scope);
    }
    }
    escape(ESCAPE_STUCK);
}

Outcome faulty_evaluate(Run *run, Program program, bool lazy) {
    Machine machine = {.run = run, .dialect = program.dialect, .lazy = lazy};
    Value *value = eval(&machine, program.term, NULL);
    return outcome_value(value->kind == NUMBER ? term_num(value->number) : outcome_fun_mark());
}
