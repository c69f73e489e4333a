/* A table must list, when its λ is met, every argument that it will ever be given. So the search
 * has two passes. The first goes forward with tables left open, and records who calls whom. The
 * second goes backward, from the result: every use of a function is then met before its λ, and the
 * entries that the uses need make up its table. Nothing here is trusted; figure10.c has the say. */
#include "semantics/systemf/finder.h"

#include "semantics/systemf/emptiness.h"
#include "syntax/support/memory.h"

enum { FIRST_ALARM = 128, ALARM_GROWTH = 4, MOST_EFFORT = 1 << 20, LINKS_PER_STEP = 16 };

typedef struct Step Step;
typedef struct Binding Binding;

/* An element in the making. */
typedef struct {
    const Element *known; /* an integer or `wrong` is complete from the start */
    const Term *term;     /* otherwise a λ, `fix` or Λ, */
    Binding *env;         /* in this environment */
    const Step *inside;   /* the body of a `fix` or Λ, once it has been needed */
    Binding *before;      /* the variable of a `fix`, which is the iterate before this one */
    FRows rows;           /* of a λ: the calls that the backward pass has met */
} Open;

struct Binding {
    Name name;
    Open *value;
    Binding *outer;
    const Element *needed; /* the join of the uses that the backward pass has met */
};

/* The record of one subterm in the forward pass. */
struct Step {
    const Term *term;
    Open *value;
    const Step *first, *second;
    Open *callee;     /* of an application that calls a λ, */
    const Step *body; /* with its body */
    Binding *binding; /* and its parameter; or the binding of a variable */
};

typedef struct {
    Run *run;
    Store *store;
    Program program;
    bool proving;
    int64_t until_alarm, alarm_interval;
    Map unopened; /* from a proof of thunk(none) to its Open */
} Finder;

/* The forward pass. */

static void spend(Finder *finder) {
    run_step(finder->run);
    if (!finder->proving || --finder->until_alarm > 0) return;
    int64_t effort = finder->until_alarm = finder->alarm_interval *= ALARM_GROWTH;
    if (effort > MOST_EFFORT) return;
    if (f_means_nothing(finder->program.term, ITERATE_FROM_EMPTY_TABLE, effort))
        escape(ESCAPE_DIVERGES);
}

static Open *known(const Element *element) { return NEW(Open, .known = element); }
static Open *wrong(Finder *finder) { return known(element_wrong(finder->store)); }

static bool is(const Open *value, ElementKind kind) {
    if (value->known) return value->known->kind == kind;
    return kind == (value->term->kind == TERM_TYPE_LAM ? ELEMENT_THUNK : ELEMENT_TABLE);
}

static const Step *explore(Finder *finder, const Term *term, Binding *env);

/* The result of the body of a `fix` or Λ. The chain of iterates grows only as it is used. */
static Open *open_up(Finder *finder, Open *value) {
    if (value->inside) return value->inside->value;
    Binding *env = value->env;
    if (value->term->kind == TERM_SYSF_FIX) {
        Open *before = NEW(Open, .term = value->term, .env = env);
        env = value->before = NEW(Binding, value->term->rec.name, before, env, NULL);
    }
    value->inside = explore(finder, value->term->child[0], env);
    return value->inside->value;
}

static Open *call(Finder *finder, Step *step, Open *fun, Open *arg) {
    if (!is(fun, ELEMENT_TABLE)) return wrong(finder);
    while (fun->term->kind == TERM_SYSF_FIX) {
        spend(finder);
        fun = open_up(finder, fun);
        /* An ill-typed `fix` that has passed for a table until now: there is no proof to give. */
        if (!is(fun, ELEMENT_TABLE)) escape(ESCAPE_STUCK);
    }
    step->callee = fun;
    step->binding = NEW(Binding, fun->term->lam.name, arg, fun->env, NULL);
    step->body = explore(finder, fun->term->lam.body, step->binding);
    return step->body->value;
}

static Open *combine(Finder *finder, Step *step, Binding *env) {
    const Term *term = step->term;
    Open *left = (step->first = explore(finder, term->child[0], env))->value;
    if (is(left, ELEMENT_WRONG)) return left;
    Open *right = (step->second = explore(finder, term->child[1], env))->value;
    if (is(right, ELEMENT_WRONG)) return right;
    if (term->kind == TERM_APP) return call(finder, step, left, right);
    if (!is(left, ELEMENT_INT) || !is(right, ELEMENT_INT)) return wrong(finder);
    Int result = run_arith(finder->run, term->op, left->known->num, right->known->num);
    return known(element_int(finder->store, result));
}

static Binding *binding_of(Finder *finder, Binding *env, Name name) {
    int64_t links = 0;
    for (; env && env->name != name; env = env->outer) links++;
    if (!env) escape(ESCAPE_STUCK);
    run_spend(finder->run, links / LINKS_PER_STEP);
    return env;
}

static bool costs_nothing(const Term *term) { return term_arity(term) == 0 || term_binds(term); }

static const Step *explore(Finder *finder, const Term *term, Binding *env) {
    spend(finder);
    Step *step = NEW(Step, .term = term);
    switch (term->kind) {
    case TERM_NUM: step->value = known(element_int(finder->store, term->num)); break;
    case TERM_VAR:
        step->binding = binding_of(finder, env, term->var);
        step->value = step->binding->value;
        break;
    case TERM_ARITH:
    case TERM_APP: step->value = combine(finder, step, env); break;
    case TERM_LAM:
    case TERM_SYSF_FIX: step->value = NEW(Open, .term = term, .env = env); break;
    case TERM_TYPE_LAM: {
        step->value = NEW(Open, .term = term, .env = env);
        const Term *body = term->type_lam.body;
        if (costs_nothing(body) || body->kind == TERM_TYPE_LAM) open_up(finder, step->value);
        break;
    }
    case TERM_TYPE_APP: {
        Open *thunk = (step->first = explore(finder, term->type_app.fun, env))->value;
        step->value = is(thunk, ELEMENT_THUNK) ? open_up(finder, thunk) : wrong(finder);
        break;
    }
    default: escape(ESCAPE_STUCK);
    }
    return step;
}

/* The backward pass. It leaves the records as it found them, so it can be run again. */

/* The element for a value that nothing uses. */
static const Element *least(Finder *finder, const Open *value) {
    run_step(finder->run);
    if (value->known) return value->known;
    if (is(value, ELEMENT_TABLE)) return element_empty(finder->store);
    return element_thunk(finder->store, value->inside ? least(finder, value->inside->value) : NULL);
}

/* ρ(x), once all uses of x have been met. */
static const Element *settle(Finder *finder, Binding *binding) {
    const Element *needed = binding->needed;
    binding->needed = NULL;
    return needed ? needed : least(finder, binding->value);
}

static const FProof *tabulate(Finder *finder, const Step *step, const Element *needed);

static const FProof *tabulate_unused(Finder *finder, const Step *step) {
    return step ? tabulate(finder, step, least(finder, step->value)) : NULL;
}

static const FProof *tabulate_iterates(Finder *finder, const Open *fix, const Element *needed) {
    stack_check();
    FProof *proof = NEW(FProof, .element = needed);
    if (needed->count == 0) return proof;
    proof->second = tabulate(finder, fix->inside, needed);
    proof->first = tabulate_iterates(finder, fix->before->value, settle(finder, fix->before));
    return proof;
}

static void tabulate_call(Finder *finder, const Step *step, FProof *proof) {
    const FProof *body = tabulate(finder, step->body, proof->element);
    const Element *input = settle(finder, step->binding);
    VEC_PUSH(&step->callee->rows, (FRow){input, body});
    proof->entry = (Entry){input, proof->element};
    proof->second = tabulate(finder, step->second, input);
    proof->first =
        tabulate(finder, step->first, element_entry(finder->store, input, body->element));
}

static const FProof *tabulate(Finder *finder, const Step *step, const Element *needed) {
    run_step(finder->run);
    Open *value = step->value;
    if (step->term->kind == TERM_SYSF_FIX) return tabulate_iterates(finder, value, needed);
    FProof *proof = NEW(FProof, .element = needed);
    if (step->term->kind == TERM_VAR) {
        const Element *so_far = step->binding->needed;
        step->binding->needed = so_far ? element_join(finder->store, so_far, needed) : needed;
    } else if (step->term->kind == TERM_LAM) {
        proof->rows = value->rows;
        value->rows = (FRows){0};
    } else if (step->term->kind == TERM_TYPE_LAM) {
        if (value->inside)
            proof->first = tabulate(finder, value->inside, needed->some);
        else
            map_put(&finder->unopened, (uintptr_t)proof, value);
    } else if (step->callee) {
        tabulate_call(finder, step, proof);
    } else if (step->term->kind == TERM_TYPE_APP && is(step->first->value, ELEMENT_THUNK)) {
        proof->first = tabulate(finder, step->first, element_thunk(finder->store, needed));
    } else { /* arithmetic, or a rule that goes wrong */
        proof->second = tabulate_unused(finder, step->second);
        proof->first = tabulate_unused(finder, step->first);
    }
    return proof;
}

/* A Λ that nothing forces is first offered as thunk(none). Where the checker cannot show that its
 * body means nothing, the body is explored after all, which may add entries to other tables. */
const FProof *f_find(Run *run, Store *store, Program program) {
    Finder finder = {.run = run,
                     .store = store,
                     .program = program,
                     .proving = program.type && !run->without_provers,
                     .until_alarm = FIRST_ALARM,
                     .alarm_interval = FIRST_ALARM};
    const Step *root = explore(&finder, program.term, NULL);
    for (;;) {
        const FProof *proof = tabulate_unused(&finder, root);
        FChecker checker = {.run = run, .store = store, .may_prove_emptiness = finder.proving};
        if (!f_check(&checker, program.term, NULL, proof)) return NULL;
        if (checker.doubts.count == 0) return proof;
        for (size_t i = 0; i < checker.doubts.count; i++)
            open_up(&finder, map_get(&finder.unopened, (uintptr_t)checker.doubts.items[i]));
    }
}
