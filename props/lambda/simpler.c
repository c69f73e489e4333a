#include "props/lambda/simpler.h"

typedef struct {
    const LambdaModel *model;
    size_t passed, wanted;
} Cuts;

static bool is_wanted(Cuts *cuts) { return cuts->passed++ == cuts->wanted; }

static const Prime *cut_prime(Cuts *cuts, const Prime *prime);

/* A strict model has no ⊥ among its arguments, so there a join keeps at least one prime. */
static const Compact *cut_join(Cuts *cuts, const Compact *finite, bool is_whole) {
    stack_check();
    if (!finite) return NULL;
    bool is_needed = cuts->model->is_strict && is_whole && !finite->rest;
    if (!is_needed && is_wanted(cuts)) return finite->rest;
    const Prime *prime = cut_prime(cuts, finite->prime);
    return compact_join(prime, cut_join(cuts, finite->rest, false));
}

static const Prime *cut_prime(Cuts *cuts, const Prime *prime) {
    stack_check();
    if (!prime || is_wanted(cuts)) return NULL;
    if (is_wanted(cuts)) return prime->to;
    const Compact *from = cut_join(cuts, prime->from, true);
    return prime_step(from, cut_prime(cuts, prime->to));
}

bool model_probe_cut(const LambdaModel *model, ModelProbe *probe, size_t index) {
    Cuts cuts = {model, 0, index};
    probe->prime = cut_prime(&cuts, probe->prime);
    const Compact **values = NEW_ARRAY(const Compact *, probe->names.count);
    for (size_t i = 0; i < probe->names.count; i++)
        values[i] = cut_join(&cuts, probe->values[i], true);
    probe->values = values;
    return cuts.passed > index;
}
