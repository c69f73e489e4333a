/* Kahn's relational semantics, ϱ ⊢ e ⇒ v, whose functions are closures. */
#include "semantics/cbv/cbv_big_prover.h"
#include "semantics/semantics.h"
#include "syntax/subst.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

enum { FIRST_ALARM = 256, LEAST_BUDGET = 1500, ANCESTORS_ASKED = 4 };

typedef struct {
    Run *run;
    KahnCall open[64];         /* entry k is the call in progress at depth 2^k (Brent's method) */
    int64_t first_fuel, alarm; /* the prover is next asked when this much has been spent */
    Map read_back;             /* from a binding to its value as a term */
} Machine;

/* The closure with its environment substituted in. */
static const Term *as_term(Machine *machine, Kahn value) {
    if (value.kind == KAHN_INT) return term_num(value.num);
    const Term *term = value.lambda;
    for (const KahnEnv *env = value.env; env && !term_is_closed(term); env = env->rest) {
        run_step(machine->run);
        if (!term_has_free(term, env->name)) continue;
        if (!map_get(&machine->read_back, (uintptr_t)env))
            map_put(&machine->read_back, (uintptr_t)env, as_term(machine, env->value));
        term = term_subst(term, env->name, map_get(&machine->read_back, (uintptr_t)env));
    }
    return term;
}

/* The rules are deterministic, so if a call in progress diverges, the program does. */
static void watch_for_divergence(Machine *machine, const KahnCall *call, size_t depth) {
    size_t deepest = 63 - (size_t)__builtin_clzll(depth);
    if ((depth & (depth - 1)) == 0)
        machine->open[deepest] = *call;
    else if (kahn_same_call(&machine->open[deepest], call))
        escape(ESCAPE_DIVERGES);
    int64_t spent = machine->first_fuel - machine->run->fuel;
    if (spent < machine->alarm) return;
    machine->alarm = 3 * spent;
    for (size_t k = 0; k <= deepest; k++)
        if ((k == 0 || k + ANCESTORS_ASKED > deepest) &&
            kahn_call_diverges(&machine->open[k], LEAST_BUDGET + spent / 64))
            escape(ESCAPE_DIVERGES);
}

static __attribute__((noinline)) void enter(Machine *machine, const KahnCall *call, size_t depth) {
    Run *run = machine->run;
    if (call->fun.kind != KAHN_CLOSURE) escape(ESCAPE_STUCK);
    if (run_is_tracing(run))
        run_trace(
            run, "%*s<%s>  with  %s = %s", (int)(depth < 40 ? depth - 1 : 40), "",
            run_show(run, call->fun.lambda), call->fun.lambda->lam.name->text,
            run_show(run, call->arg.kind == KAHN_INT ? term_num(call->arg.num) : call->arg.lambda));
    if (!run->without_provers) watch_for_divergence(machine, call, depth);
}

static Int integer(Kahn value) {
    if (value.kind != KAHN_INT) escape(ESCAPE_STUCK);
    return value.num;
}

/* ϱ ⊢ e ⇒ v. A rule's last premise, where it gives the result, is the next turn of the loop. */
static Kahn evaluate(Machine *machine, const Term *term, const KahnEnv *env, size_t depth) {
    for (;;) {
        run_step(machine->run);
        switch (term->kind) {
        case TERM_NUM: return (Kahn){KAHN_INT, .num = term->num}; /* n ⇒ n */
        case TERM_ARITH: { /* e1 ⇒ n1, e2 ⇒ n2  ⊢  e1 ⊕ e2 ⇒ n1 ⊕ n2 */
            Kahn left = evaluate(machine, term->arith.left, env, depth);
            Int right = integer(evaluate(machine, term->arith.right, env, depth));
            return (Kahn){KAHN_INT, .num = run_arith(machine->run, term->op, integer(left), right)};
        }
        case TERM_VAR: return *kahn_look_up(machine->run, env, term->var); /* x ⇒ ϱ(x) */
        case TERM_LAM: /* λx. e ⇒ ⟨λx. e, ϱ⟩ */
            return (Kahn){KAHN_CLOSURE, .lambda = term, .env = env};
        case TERM_APP: { /* e1 ⇒ ⟨λx. e, ϱ'⟩, e2 ⇒ v2, ϱ'(x:=v2) ⊢ e ⇒ v  ⊢  e1 e2 ⇒ v */
            KahnCall call;
            call.fun = evaluate(machine, term->app.fun, env, depth);
            call.arg = evaluate(machine, term->app.arg, env, depth);
            enter(machine, &call, ++depth);
            env = NEW(KahnEnv, call.fun.lambda->lam.name, call.arg, .rest = call.fun.env);
            term = call.fun.lambda->lam.body;
            break;
        }
        case TERM_IF: { /* e1 ⇒ n ≠ 0, e2 ⇒ v  or  e1 ⇒ 0, e3 ⇒ v */
            Int test = integer(evaluate(machine, term->cond.test, env, depth));
            term = int_is_zero(test) ? term->cond.otherwise : term->cond.then;
            break;
        }
        case TERM_LET: { /* e1 ⇒ v1, ϱ(x:=v1) ⊢ e2 ⇒ v */
            Kahn bound = evaluate(machine, term->let.bound, env, depth);
            env = NEW(KahnEnv, term->let.name, bound, .rest = env);
            term = term->let.body;
            break;
        }
        default: escape(ESCAPE_STUCK);
        }
    }
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    Machine machine = {.run = run, .first_fuel = run->fuel, .alarm = FIRST_ALARM};
    return outcome_value(as_term(&machine, evaluate(&machine, program.term, NULL, 0)));
}

const Semantics cbv_big_semantics = {
    .name = "cbv-big",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "Kahn's big-step rules, with environments and closures",
    .source = "Siek, §5.1",
    .eval = eval,
};
