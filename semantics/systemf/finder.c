/* A table must list, when its λ is met, every argument that it will ever be given. So the search
 * has two passes. The first goes forward with tables left open, and records who calls whom. The
 * second goes backward, from the result: every use of a function is then met before its λ, and the
 * entries that the uses need make up its table. Nothing here is trusted; figure10.c has the say.
 *
 * An element that is asked about brings tables of its own, as the inputs of its entries. Applying
 * one takes a guess, and a guess that leads nowhere escapes as an empty meaning does. */
#include "semantics/systemf/finder.h"

#include "semantics/systemf/emptiness.h"
#include "syntax/support/memory.h"

enum { FIRST_ALARM = 128, ALARM_GROWTH = 4, MOST_EFFORT = 1 << 20, LINKS_PER_STEP = 16 };

typedef struct Step Step;
typedef struct Binding Binding;

/* An element in the making. */
typedef struct {
    const Element *known; /* an integer, `wrong` or a given element is complete from the start */
    const Term *term;     /* otherwise a λ, `fix` or Λ, */
    Binding *env;         /* in this environment */
    const Step *inside;   /* the body of a `fix` or Λ, once it has been needed */
    Binding *before;      /* the variable of a `fix`, which is the iterate before this one */
    FRows rows;           /* of a λ: the calls that the backward pass has met */
    bool is_none;         /* of a Λ that has to be thunk(none) */
} Open;

struct Binding {
    Name name;
    Open *value;
    Binding *outer;
    const Element *needed; /* the join of the uses that the backward pass has met */
};

/* The call that shows a λ to have a given entry. */
typedef struct {
    Entry entry;
    Open *callee;
    const Step *body;
    Binding *binding;
} Probe;

typedef VEC(Probe) Probes;

/* The entry that an application takes from a given table, and how its argument has the input. */
typedef struct {
    Entry entry;
    Probes probes;
} Lookup;

/* The record of one subterm in the forward pass. */
struct Step {
    const Term *term;
    Open *value;
    const Step *first, *second;
    Open *callee;     /* of an application that calls a λ, */
    const Step *body; /* with its body */
    Binding *binding; /* and its parameter; or the binding of a variable */
    Lookup *lookup;   /* of an application of a given table */
};

typedef struct {
    Run *run;
    Store *store;
    Program program;
    bool proving;
    int64_t until_alarm, alarm_interval;
    Map unopened; /* from a proof of thunk(none) to its Open */
    FGuesses *guesses;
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
    if (value->is_none) escape(ESCAPE_DIVERGES);
    Binding *env = value->env;
    if (value->term->kind == TERM_SYSF_FIX) {
        Open *before = NEW(Open, .term = value->term, .env = env);
        env = value->before = NEW(Binding, value->term->rec.name, before, env, NULL);
    }
    value->inside = explore(finder, value->term->child[0], env);
    return value->inside->value;
}

/* The λ or the given table that a function comes to. */
static Open *unrolled(Finder *finder, Open *fun) {
    while (!fun->known && fun->term->kind == TERM_SYSF_FIX) {
        spend(finder);
        fun = open_up(finder, fun);
        /* An ill-typed `fix` that has passed for a table until now: there is no proof to give. */
        if (!is(fun, ELEMENT_TABLE)) escape(ESCAPE_STUCK);
    }
    return fun;
}

static Open *force(Finder *finder, Open *thunk) {
    if (!thunk->known) return open_up(finder, thunk);
    if (!thunk->known->some) escape(ESCAPE_DIVERGES);
    return known(thunk->known->some);
}

/* Whether the element can be in the value, as far as that shows without a call. */
static bool may_have(const Open *value, const Element *element) {
    if (!value->known) return is(value, element->kind);
    return element == value->known || element_below(element, value->known);
}

/* Makes the calls that show the element to be in the value. */
static void demand(Finder *finder, Open *value, const Element *element, Probes *probes) {
    spend(finder);
    if (!may_have(value, element)) escape(ESCAPE_DIVERGES);
    if (value->known) return;
    if (element->kind == ELEMENT_THUNK && element->some) {
        demand(finder, open_up(finder, value), element->some, probes);
    } else if (element->kind == ELEMENT_THUNK) {
        if (value->inside) escape(ESCAPE_DIVERGES);
        value->is_none = true;
    } else if (value->term->kind == TERM_SYSF_FIX) {
        if (element->count > 0) demand(finder, unrolled(finder, value), element, probes);
    } else {
        Entries entries = element_entries(element);
        for (size_t i = 0; i < entries.count; i++) {
            Probe probe = {.entry = entries.items[i], .callee = value};
            probe.binding =
                NEW(Binding, value->term->lam.name, known(probe.entry.in), value->env, NULL);
            probe.body = explore(finder, value->term->lam.body, probe.binding);
            VEC_PUSH(probes, probe);
            demand(finder, probe.body->value, probe.entry.out, probes);
        }
    }
}

static size_t guess(FGuesses *guesses, size_t among) {
    if (guesses->next == guesses->made.count) VEC_PUSH(&guesses->made, (FGuess){0, among});
    return guesses->made.items[guesses->next++].taken;
}

static Open *look_up(Finder *finder, Step *step, const Element *table, Open *arg) {
    run_spend(finder->run, table->count);
    Entries entries = element_entries(table);
    size_t fitting = 0;
    for (size_t i = 0; i < entries.count; i++)
        if (may_have(arg, entries.items[i].in)) entries.items[fitting++] = entries.items[i];
    if (fitting == 0) escape(ESCAPE_DIVERGES);
    step->lookup = NEW(Lookup, .entry = entries.items[guess(finder->guesses, fitting)]);
    demand(finder, arg, step->lookup->entry.in, &step->lookup->probes);
    return known(step->lookup->entry.out);
}

static Open *call(Finder *finder, Step *step, Open *fun, Open *arg) {
    if (!is(fun, ELEMENT_TABLE)) return wrong(finder);
    fun = unrolled(finder, fun);
    if (fun->known) return look_up(finder, step, fun->known, arg);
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
        step->value = is(thunk, ELEMENT_THUNK) ? force(finder, thunk) : wrong(finder);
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

static void tabulate_probes(Finder *finder, Probes probes) {
    for (size_t i = probes.count; i-- > 0;) {
        Probe probe = probes.items[i];
        const FProof *body = tabulate(finder, probe.body, probe.entry.out);
        probe.binding->needed = NULL;
        VEC_PUSH(&probe.callee->rows, (FRow){probe.entry.in, body});
    }
}

static void tabulate_lookup(Finder *finder, const Step *step, FProof *proof) {
    Entry entry = proof->entry = step->lookup->entry;
    tabulate_probes(finder, step->lookup->probes);
    proof->second = tabulate(finder, step->second, entry.in);
    proof->first = tabulate(finder, step->first, element_entry(finder->store, entry.in, entry.out));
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
    } else if (step->lookup) {
        tabulate_lookup(finder, step, proof);
    } else if (step->term->kind == TERM_TYPE_APP && is(step->first->value, ELEMENT_THUNK)) {
        proof->first = tabulate(finder, step->first, element_thunk(finder->store, needed));
    } else { /* arithmetic, or a rule that goes wrong */
        proof->second = tabulate_unused(finder, step->second);
        proof->first = tabulate_unused(finder, step->first);
    }
    return proof;
}

/* Any other variable may stand for less than its value, and the body then mean less. */
static bool depends_only_on_integers(const Open *value) {
    for (const Binding *binding = value->env; binding; binding = binding->outer)
        if (term_has_free(value->term, binding->name) && !is(binding->value, ELEMENT_INT))
            return false;
    return true;
}

/* A Λ that nothing forces is first offered as thunk(none). Where the checker cannot show that its
 * body means nothing, the body is explored after all, which may add entries to other tables. */
static void settle_doubt(Finder *finder, Open *thunk) {
    bool was_incomplete = finder->guesses->incomplete, is_none = thunk->is_none;
    finder->guesses->incomplete = true; /* a dead end here may be just what thunk(none) needs */
    if (is_none && !depends_only_on_integers(thunk)) escape(ESCAPE_DIVERGES);
    thunk->is_none = false;
    open_up(finder, thunk);
    finder->guesses->incomplete = was_incomplete;
    if (is_none) escape(ESCAPE_DIVERGES);
}

const FProof *f_find_element(Run *run, Store *store, Program program, const Element *element,
                             FGuesses *guesses) {
    Finder finder = {.run = run,
                     .store = store,
                     .program = program,
                     .proving = program.type && !run->without_provers,
                     .until_alarm = FIRST_ALARM,
                     .alarm_interval = FIRST_ALARM,
                     .guesses = guesses};
    const Step *root = explore(&finder, program.term, NULL);
    Probes probes = {0};
    if (element) demand(&finder, root->value, element, &probes);
    for (;;) {
        tabulate_probes(&finder, probes);
        const FProof *proof =
            element ? tabulate(&finder, root, element) : tabulate_unused(&finder, root);
        FChecker checker = {.run = run, .store = store, .may_prove_emptiness = finder.proving};
        if (!f_check(&checker, program.term, NULL, proof)) return NULL;
        if (checker.doubts.count == 0) return proof;
        for (size_t i = 0; i < checker.doubts.count; i++)
            settle_doubt(&finder, map_get(&finder.unopened, (uintptr_t)checker.doubts.items[i]));
    }
}

const FProof *f_find(Run *run, Store *store, Program program) {
    return f_find_element(run, store, program, NULL, &(FGuesses){0});
}
