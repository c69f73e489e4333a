#include "semantics/cbv/finder/tabulate.h"

#include "semantics/cbv/finder/search.h"
#include "syntax/support/memory.h"

typedef struct {
    Evidence evidence;
    const Rho *needs; /* the least ρ in which it holds */
} Derived;

typedef VEC(const Derived *) Deriveds;

typedef struct {
    Chart *chart;
    CbvDomain domain;
    Store *store;
    Memo memo;
} Tabulator;

enum {
    KEY_DERIVED, /* an answer and a result: its derivation */
    KEY_BODY,    /* a closure and an entry: the derivation of the body */
    KEY_OFFERED, /* a set of answers and a result: the derivation of one that has it */
    KEY_WITNESS, /* an answer about membership: its witness */
};

static const void **noted(Tabulator *tabulator, int kind, const void *about, const void *result) {
    return (const void **)memo_at(&tabulator->memo, MEMO_KEY(about, result, kind));
}

static void note_once(Tabulator *tabulator, int kind, const Ideal *about, const Element *result,
                      const Derived *derived) {
    const void **place = noted(tabulator, kind, about, result);
    if (!*place) *place = derived;
}

static const Rho *needs_without(Tabulator *tabulator, const Rho *needs, Name name) {
    if (!needs || needs->name == name) return needs ? needs->rest : NULL;
    run_step(tabulator->chart->run);
    const Rho *rest = needs_without(tabulator, needs->rest, name);
    return rest == needs->rest ? needs : rho_with(rest, needs->name, needs->element);
}

static const Rho *needs_joined(Tabulator *tabulator, const Rho *needs, const Rho *more) {
    if (!needs || needs == more) return more;
    for (; more; more = more->rest) {
        const Element *had = rho_at(tabulator->chart->run, needs, more->name);
        if (!had)
            needs = rho_with(needs, more->name, more->element);
        else if (had != more->element)
            needs = rho_with(needs_without(tabulator, needs, more->name), more->name,
                             element_join(tabulator->store, had, more->element));
    }
    return needs;
}

/* What the premises need, but for `bound`. Halving keeps the tables made on the way few. */
static const Rho *needs_of(Tabulator *tabulator, const Derived *const *premises, size_t count,
                           Name bound) {
    if (count > 1) {
        const Rho *some = needs_of(tabulator, premises, count / 2, bound);
        return needs_joined(tabulator, some,
                            needs_of(tabulator, premises + count / 2, count - count / 2, bound));
    }
    if (count == 0 || !premises[0]) return NULL; /* the atom ⊤ has no premise */
    return bound ? needs_without(tabulator, premises[0]->needs, bound) : premises[0]->needs;
}

static const Derived *concluded(Tabulator *tabulator, Evidence evidence,
                                const Derived *const *premises) {
    run_spend(tabulator->chart->run, (int64_t)evidence.count / 2 + 1);
    if (evidence.count) evidence.premises = NEW_ARRAY(const Evidence *, evidence.count);
    for (size_t i = 0; i < evidence.count; i++)
        evidence.premises[i] = premises[i] ? &premises[i]->evidence : NULL;
    Name bound = evidence.is_union ? NULL : term_binds(evidence.term);
    const Rho *needs = needs_of(tabulator, premises, evidence.count, bound);
    return NEW(Derived, evidence, needs);
}

static const Derived *from_two(Tabulator *tabulator, const Term *term, const Element *result,
                               const Derived *first, const Derived *second) {
    return concluded(tabulator, (Evidence){term, result, .count = 2},
                     (const Derived *[]){first, second});
}

static const Derived *union_of(Tabulator *tabulator, const Term *term, const Element *result,
                               const Derived *const *parts, size_t count) {
    if (count == 1) return parts[0];
    return concluded(tabulator, (Evidence){term, result, .is_union = true, .count = count}, parts);
}

static const Derived *variable(const Term *term, const Element *result) {
    const Rho *needs = rho_with(NULL, term->var, result);
    return NEW(Derived, {.term = term, .result = result}, needs);
}

static const Element *lifted(Tabulator *tabulator, const Element *element) {
    return atoms_of(tabulator->chart->embedding, element);
}

/* What to ask of an argument that is not used. */
static const Element *least(Tabulator *tabulator, const Item *argument) {
    bool needs_int = argument && ideal_is_int(argument->value) &&
                     (tabulator->domain == DOMAIN_TABLES || tabulator->domain == DOMAIN_FILTERS);
    return lifted(tabulator,
                  needs_int ? argument->value->element : element_empty(tabulator->store));
}

/* Notes that a set of answers has the result; with atoms, each part of it too. */
static void offer(Tabulator *tabulator, const Ideal *answers, const Element *result,
                  const Derived *derived) {
    const void **place = noted(tabulator, KEY_OFFERED, answers, result);
    if (*place) return;
    run_step(tabulator->chart->run);
    *place = derived;
    if (tabulator->domain == DOMAIN_TABLES || result->count < 2) return;
    offer(tabulator, answers, result->low, derived);
    offer(tabulator, answers, result->high, derived);
}

static void collect(Tabulator *tabulator, const Ideal *answers, const Element *wanted,
                    Deriveds *parts, const Element **covered) {
    if (element_below(wanted, *covered)) return;
    const Derived *offered = *noted(tabulator, KEY_OFFERED, answers, wanted);
    if (offered) {
        VEC_PUSH(parts, offered);
        *covered = element_join(tabulator->store, *covered, offered->evidence.result);
    } else {
        collect(tabulator, answers, wanted->low, parts, covered);
        collect(tabulator, answers, wanted->high, parts, covered);
    }
}

/* A derivation of at least `wanted`, from what was offered. */
static const Derived *gather(Tabulator *tabulator, const Ideal *answers, const Element *wanted) {
    const Derived *offered = *noted(tabulator, KEY_OFFERED, answers, wanted);
    if (offered) return offered;
    Deriveds parts = {0};
    const Element *covered = element_empty(tabulator->store);
    collect(tabulator, answers, wanted, &parts, &covered);
    return union_of(tabulator, answers->goal->term, covered, parts.items, parts.count);
}

static const Derived *derive(Tabulator *tabulator, const Item *answer, const Element *result);
static const Element *witness(Tabulator *tabulator, const Item *answer);

/* The same, for the answer of a goal that several others may have asked. */
static const Derived *derive_once(Tabulator *tabulator, const Item *answer, const Element *result) {
    const void **place = noted(tabulator, KEY_DERIVED, answer, result);
    if (!*place) *place = derive(tabulator, answer, result);
    return *place;
}

static const Derived *derive_output(Tabulator *tabulator, const Item *answer) {
    return gather(tabulator, answer->goal->ideal, witness(tabulator, answer));
}

static const Element *find_witness(Tabulator *tabulator, const Item *answer) {
    const Goal *goal = answer->goal;
    const Element *found;
    switch (search_has_rule(tabulator->chart, goal)) {
    case HAS_BOTH:
        found = witness(tabulator, answer->premises[0]);
        return element_join(tabulator->store, found, witness(tabulator, answer->premises[1]));
    case HAS_BY_ANSWER:
        found = witness(tabulator, answer->premises[1]);
        offer(tabulator, goal->ideal, found, derive_once(tabulator, answer->premises[0], found));
        return found;
    case HAS_BY_BODY:
        found = lifted(tabulator, goal->element);
        note_once(tabulator, KEY_BODY, goal->ideal, found,
                  derive_output(tabulator, answer->premises[0]));
        return found;
    case HAS_BY_USE:
        return rho_at(tabulator->chart->run, derive_output(tabulator, answer->premises[0])->needs,
                      name_letter('f'));
    default: return lifted(tabulator, goal->element);
    }
}

/* For an answer that says "the element is in the ideal": what to ask of the ideal to show it. That
 * is the element, or in the filter model a subtype of it. */
static const Element *witness(Tabulator *tabulator, const Item *answer) {
    run_step(tabulator->chart->run);
    const void **place = noted(tabulator, KEY_WITNESS, answer, NULL);
    if (!*place) *place = find_witness(tabulator, answer);
    return *place;
}

static void add_bodies(Tabulator *tabulator, const Ideal *closure, const Element *table,
                       Deriveds *bodies) {
    for (; table->count > 1; table = table->high)
        add_bodies(tabulator, closure, table->low, bodies);
    if (table->count) VEC_PUSH(bodies, *noted(tabulator, KEY_BODY, closure, table));
}

static const Derived *derive_application(Tabulator *tabulator, const Item *answer,
                                         const Element *result) {
    const Term *term = answer->goal->term;
    const Item *fun = answer->premises[0], *arg = answer->premises[1];
    const Element *entry, *input;
    bool unused = false;
    if (answer->entry) {
        input = witness(tabulator, answer->premises[2]);
        entry = lifted(tabulator, answer->entry);
    } else {
        const Derived *body = derive_once(tabulator, answer->premises[2], result);
        input = rho_at(tabulator->chart->run, body->needs, fun->value->lambda->lam.name);
        unused = !input;
        if (unused) input = least(tabulator, arg);
        entry = element_entry(tabulator->store, input, result);
        note_once(tabulator, KEY_BODY, fun->value, entry, body);
    }
    const Derived *function = derive(tabulator, fun, entry), *operand;
    if (answer->argument->kind != IDEAL_ANSWERS || (unused && arg))
        operand = derive(tabulator, arg, input);
    else if (term->app.arg->kind == TERM_VAR && input->count)
        operand = variable(term->app.arg, input);
    else
        operand = gather(tabulator, answer->argument, input);
    return from_two(tabulator, term, result, function, operand);
}

static const Derived *derive_integer(Tabulator *tabulator, const Item *answer) {
    return derive(tabulator, answer, lifted(tabulator, answer->value->element));
}

static const Derived *derive_by_rule(Tabulator *tabulator, const Item *answer,
                                     const Element *result) {
    const Term *term = answer->goal->term;
    const Derived *first;
    Deriveds bodies = {0};
    switch (term->kind) {
    case TERM_LAM:
        add_bodies(tabulator, answer->value, result, &bodies);
        return concluded(tabulator, (Evidence){term, result, .count = bodies.count}, bodies.items);
    case TERM_APP: return derive_application(tabulator, answer, result);
    case TERM_VAR:
        if (answer->count)
            offer(tabulator, scope_at(tabulator->chart, answer->goal->scope, term->var), result,
                  derive_once(tabulator, answer->premises[0], result));
        return variable(term, result);
    case TERM_ARITH:
        first = derive_integer(tabulator, answer->premises[0]);
        return from_two(tabulator, term, result, first,
                        derive_integer(tabulator, answer->premises[1]));
    case TERM_IF:
        first = derive_integer(tabulator, answer->premises[0]);
        return from_two(tabulator, term, result, first,
                        derive(tabulator, answer->premises[1], result));
    default: return NEW(Derived, {.term = term, .result = result}, NULL);
    }
}

/* Derives that `result`, which is part of the answer's value, is in the meaning of its term. */
static const Derived *derive(Tabulator *tabulator, const Item *answer, const Element *result) {
    const Term *term = answer->goal->term;
    stack_check();
    if (tabulator->domain != DOMAIN_TABLES && result->count == 0)
        return union_of(tabulator, term, result, NULL, 0);
    if (tabulator->domain != DOMAIN_ENGELER || term->kind != TERM_APP || result->count == 1)
        return derive_by_rule(tabulator, answer, result);
    const Derived *parts[2]; /* Engeler's entries have one output each */
    parts[0] = derive(tabulator, answer, result->low);
    parts[1] = derive(tabulator, answer, result->high);
    return union_of(tabulator, term, result, parts, 2);
}

const Evidence *tabulate(Chart *chart, const Item *answer) {
    Tabulator tabulator = {chart, chart->embedding->domain, chart->embedding->store, {0}};
    return &derive_output(&tabulator, answer)->evidence;
}
