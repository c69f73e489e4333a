/* lamfuzz with one more semantics, call-by-need, and the property that it agrees with lazy-op. */
#include <lamfuzz/lamfuzz.h>

typedef struct Thunk Thunk;

typedef struct Env {
    Name name;
    Thunk *thunk;
    const struct Env *next;
} Env;

/* Once it is forced, the term is a number, a pair or a λ. */
typedef struct {
    const Term *term;
    const Env *env;
} Closure;

struct Thunk {
    Closure closure;
    enum { DELAYED, RUNNING, FORCED } state;
};

static Closure eval(Run *run, const Term *term, const Env *env);

static const Env *bind(Name name, const Term *term, const Env *scope, const Env *next) {
    return NEW(Env, name, NEW(Thunk, {term, scope}, DELAYED), next);
}

static Closure force(Run *run, Thunk *thunk) {
    if (thunk->state == RUNNING) escape(ESCAPE_DIVERGES); /* its value needs its value */
    if (thunk->state == DELAYED) {
        thunk->state = RUNNING;
        *thunk = (Thunk){eval(run, thunk->closure.term, thunk->closure.env), FORCED};
    }
    return thunk->closure;
}

static Closure eval(Run *run, const Term *term, const Env *env) {
    run_step(run); /* spends fuel, and guards the stack */
    switch (term->kind) {
    case TERM_VAR:
        while (env && env->name != term->var) env = env->next;
        if (!env) escape(ESCAPE_STUCK);
        return force(run, env->thunk);
    case TERM_ARITH: {
        Int left = eval(run, term->arith.left, env).term->num;
        Int right = eval(run, term->arith.right, env).term->num;
        return (Closure){term_num(run_arith(run, term->op, left, right)), NULL};
    }
    case TERM_IF: {
        bool zero = int_is_zero(eval(run, term->cond.test, env).term->num);
        return eval(run, zero ? term->cond.then : term->cond.otherwise, env);
    }
    case TERM_FST:
    case TERM_SND: {
        Closure pair = eval(run, term->operand, env);
        return eval(run, pair.term->child[term->kind == TERM_SND], pair.env);
    }
    case TERM_APP: {
        Closure fun = eval(run, term->app.fun, env);
        Binder lam = fun.term->lam;
        return eval(run, lam.body, bind(lam.name, term->app.arg, env, fun.env));
    }
    case TERM_LET:
        return eval(run, term->let.body, bind(term->let.name, term->let.bound, env, env));
    case TERM_REC: {
        const Env *knot = bind(term->rec.name, term->rec.body, NULL, env);
        knot->thunk->closure.env = knot;
        return force(run, knot->thunk);
    }
    default: return (Closure){term, env};
    }
}

static Outcome eval_program(const Semantics *self, Run *run, Program program) {
    (void)self;
    return outcome_value(eval(run, program.term, NULL).term);
}

static const char *refuses(Program program) {
    return type_equal(program.type, type_int) ? NULL : "only terms of type int have a result";
}

static const Semantics by_need = {
    .name = "by-need",
    .dialect = DIALECT_LAZY,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "environments, and thunks that are evaluated at most once",
    .eval = eval_program,
    .refuses = refuses,
};

static CaseResult check_agreement(Trial *trial) {
    Program program = trial_program(trial, 0);
    if (refuses(program)) return CASE_DISCARDED; /* the shrinker may change the type */
    Outcome shared = trial_eval(trial, trial->semantics[0], program);
    Outcome repeated = trial_eval(trial, trial->semantics[1], program);
    return outcomes_agree(shared, repeated);
}

static const Property agreement = {
    .name = "mine/sharing",
    .statement = "sharing changes no outcome at type int",
    .expected = EXPECT_HOLDS,
    .dialect = DIALECT_LAZY,
    .semantics = {"by-need", "lazy-op"},
    .draw = draw_int_term,
    .check = check_agreement,
};

static void setup(void) {
    semantics_register(&by_need);
    property_register(&agreement);
}

int main(int argc, char **argv) { return lamfuzz_main(argc, argv, setup); }
