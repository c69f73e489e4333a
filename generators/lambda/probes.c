#include "generators/lambda/probes.h"

#include "semantics/lambda/bohm.h"
#include "syntax/support/map.h"

enum { RANDOM_RANK = 3, ATOMS = 7, DEEPEST_TREE = 6, TREE_FUEL = 1000 };

const Compact *model_probe_least(const LambdaModel *model) {
    return model->is_strict ? compact_join(NULL, NULL) : NULL;
}

static const Prime *random_prime(Choices *choices, const LambdaModel *model, unsigned rank);

static const Compact *random_finite(Choices *choices, const LambdaModel *model, unsigned rank) {
    static const unsigned by_count[] = {3, 6, 2, 1};
    const Compact *finite = NULL;
    for (size_t count = choose_weighted(choices, by_count, COUNT_OF(by_count)); count > 0; count--)
        finite = compact_join(random_prime(choices, model, rank), finite);
    return finite ? finite : model_probe_least(model);
}

static const Prime *random_prime(Choices *choices, const LambdaModel *model, unsigned rank) {
    const Prime *prime = NULL;
    for (size_t steps = rank ? choose(choices, rank + 2) : 0; steps > 0; steps--)
        prime = prime_step(random_finite(choices, model, rank - 1), prime);
    return prime;
}

const Prime *model_probe_random_prime(Choices *choices, const LambdaModel *model) {
    return random_prime(choices, model, (unsigned)choose_between(choices, 1, RANDOM_RANK));
}

ModelProbe model_probe_random(Choices *choices, const LambdaModel *model, Names names) {
    ModelProbe probe = {model_probe_random_prime(choices, model), names,
                        NEW_ARRAY(const Compact *, names.count)};
    for (size_t i = 0; i < names.count; i++)
        probe.values[i] = random_finite(choices, model, RANDOM_RANK - 1);
    return probe;
}

typedef struct {
    Choices *choices;
    const LambdaModel *model;
    Map uses; /* from a name to the join of the primes at which it is used */
    size_t atoms;
} Typing;

/* Type variables: no atom is below another, since each asks more of a different argument. */
static const Prime *next_atom(Typing *typing) {
    const Compact *least = model_probe_least(typing->model);
    const Compact *more = compact_join(least ? prime_step(least, NULL) : NULL, NULL);
    const Prime *atom = NULL;
    for (size_t i = 0; i < ATOMS; i++)
        atom = prime_step(i == typing->atoms % ATOMS ? more : least, atom);
    typing->atoms++;
    return atom;
}

static const Compact *uses_of(const Typing *typing, Name name) {
    const Compact *uses = map_get(&typing->uses, name->id);
    return uses ? uses : model_probe_least(typing->model);
}

static bool is_mark(const Term *tree) {
    return tree->kind == TERM_VAR &&
           (tree->var == bohm_cut_mark()->var || tree->var == outcome_diverges_mark()->var);
}

static const Prime *principal_type(Typing *typing, const Term *tree) {
    stack_check();
    if (tree->kind == TERM_LAM) {
        size_t id = tree->lam.name->id;
        const Compact *outer = map_get(&typing->uses, id);
        map_put(&typing->uses, id, NULL);
        const Prime *to = principal_type(typing, tree->lam.body);
        const Compact *from = uses_of(typing, tree->lam.name);
        map_put(&typing->uses, id, outer);
        return prime_step(from, to);
    }
    const Prime *result = next_atom(typing), *head = result;
    for (; tree->kind == TERM_APP; tree = tree->app.fun) {
        bool ignored = is_mark(tree->app.arg) || choose_chance(typing->choices, 15);
        head = prime_step(ignored ? model_probe_least(typing->model)
                                  : compact_join(principal_type(typing, tree->app.arg), NULL),
                          head);
    }
    map_put(&typing->uses, tree->var->id,
            compact_join(head, map_get(&typing->uses, tree->var->id)));
    return result;
}

ModelProbe model_probe_aimed(Choices *choices, const LambdaModel *model, Names names,
                             const Term *term) {
    Run run = {
        .fuel = TREE_FUEL, .bounded = true, .bound = choose_between(choices, 1, DEEPEST_TREE)};
    Outcome tree =
        semantics_eval(semantics_find("normal-order"), &run, (Program){DIALECT_LAMBDA, term, NULL});
    if (tree.kind != OUTCOME_VALUE) return model_probe_random(choices, model, names);
    Typing typing = {.choices = choices, .model = model};
    ModelProbe probe = {principal_type(&typing, tree.term), names,
                        NEW_ARRAY(const Compact *, names.count)};
    for (size_t i = 0; i < names.count; i++) probe.values[i] = uses_of(&typing, names.items[i]);
    return probe;
}
