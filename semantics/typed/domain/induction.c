/* Fixpoint induction: the proof that fixpoint.h describes.
 *
 * The proof runs the equations again. Each observation that it meets is assumed to be ⊥ while
 * F(x) is estimated there. If that gives ⊥, the assumption was inductive. If not, and the
 * assumption was used, the estimate is worthless and `any` takes its place. An observation that
 * recurs with new arguments is widened, so that its assumption covers those still to come. */
#include "semantics/typed/domain/bound.h"
#include "semantics/typed/domain/observation.h"

enum {
    FUEL_PER_PENDING = 100,
    MOST_FUEL = 100000,
    MOST_PATIENCE = 64,
    DEEPEST_PART = 3, /* of an argument that is looked at */
};

typedef struct Assumption {
    const Fixpoint *fixpoint;
    const Path *path;
    bool used;
    struct Assumption *outer;
} Assumption;

typedef struct Proof {
    /* How often an observation may recur with exact arguments before it is widened. At 0 no
     * argument is looked at, which proves that a function calls itself whatever it is given. */
    size_t patience;
    Assumption *assumptions;
    bool has_offsets;              /* whether s is in use */
    const Fixpoint *last_fixpoint; /* of the last assumption that was used, for the trace */
    const Path *last_path;
} Proof;

static Value settle(Meta *meta, Value value, unsigned depth) {
    value = force(meta, value);
    if (value.kind != VALUE_PAIR) return value;
    if (depth == DEEPEST_PART) return any;
    Value first_part = settle(meta, value.pair->first, depth + 1);
    return value_pair(first_part, settle(meta, value.pair->second, depth + 1));
}

/* An argument that the function ignores may be costly, so it gets only a share of the fuel. */
static Value settle_argument(Meta *meta, Value argument) {
    if (meta->proof->patience == 0) return any;
    int64_t floor = meta->fuel_floor, left = meta->run->fuel - floor;
    if (left > 0) meta->fuel_floor += left - left / 4;
    Value settled = settle(meta, argument, 0);
    meta->fuel_floor = floor;
    return settled;
}

static const Path *settle_path(Meta *meta, const Path *path) {
    if (!path) return NULL;
    run_step(meta->run);
    const Path *before = settle_path(meta, path->before);
    Value argument = path->kind == STEP_APPLY ? settle_argument(meta, path->argument) : bottom;
    return NEW(Path, before, path->kind, argument);
}

static bool same_steps(const Path *a, const Path *b) {
    for (; a && b; a = a->before, b = b->before)
        if (a->kind != b->kind) return false;
    return !a && !b;
}

static bool covers(const Path *bound, const Path *path) {
    for (; path; bound = bound->before, path = path->before)
        if (!bound_covers(bound->argument, path->argument)) return false;
    return true;
}

static bool is_exact(const Path *path) {
    for (; path; path = path->before)
        if (is_bound(path->argument)) return false;
    return true;
}

static const Path *widen(const Path *older, const Path *newer) {
    stack_check();
    if (!newer) return NULL;
    return NEW(Path, widen(older->before, newer->before), newer->kind,
               bound_widen(older->argument, newer->argument));
}

/* F(x) at the path. */
static Value unfold_along(Meta *meta, Fixpoint *fixpoint, const Path *path) {
    stack_check();
    if (!path) return unfold(meta, fixpoint);
    return take_step(meta, unfold_along(meta, fixpoint, path->before), path);
}

static const Path *widen_in_step(const Path *older, const Path *newer, Stride *stride) {
    stack_check();
    if (!newer) return NULL;
    const Path *before = widen_in_step(older->before, newer->before, stride);
    return NEW(Path, before, newer->kind,
               bound_widen_in_step(older->argument, newer->argument, stride));
}

/* Ranges forget the difference of two counters. This shows that for every s, F(x) is ⊥ at the
 * counters' offsets from s if x is ⊥ a stride further on. The path itself has s = 0. */
static bool is_bottom_in_step(Meta *meta, Fixpoint *fixpoint, const Path *latest,
                              const Path *path) {
    Proof *proof = meta->proof;
    if (proof->has_offsets) return false;
    Stride stride = {0};
    const Path *now = widen_in_step(latest, path, &stride);
    if (stride.counters < 2) return false;
    Assumption further = {fixpoint, widen_in_step(latest, path, &(Stride){.taken = true}), false,
                          proof->assumptions};
    proof->has_offsets = true;
    proof->assumptions = &further;
    Value value = unfold_along(meta, fixpoint, now);
    proof->assumptions = further.outer;
    proof->has_offsets = false;
    return !is_defined(value);
}

Value induction_bound(Meta *meta, Fixpoint *fixpoint, const Path *path) {
    Proof *proof = meta->proof;
    path = settle_path(meta, path);
    const Path *latest = NULL;
    size_t recurrences = 0;
    for (Assumption *assumed = proof->assumptions; assumed; assumed = assumed->outer) {
        if (assumed->fixpoint != fixpoint || !same_steps(assumed->path, path)) continue;
        if (covers(assumed->path, path)) {
            assumed->used = true;
            proof->last_fixpoint = fixpoint;
            proof->last_path = assumed->path;
            return bottom;
        }
        if (recurrences++ == 0) latest = assumed->path;
    }
    if (latest && (recurrences >= proof->patience || !is_exact(path))) {
        if (is_bottom_in_step(meta, fixpoint, latest, path)) return bottom;
        path = widen(latest, path);
    }

    Assumption assumption = {fixpoint, path, false, proof->assumptions};
    proof->assumptions = &assumption;
    Value value = unfold_along(meta, fixpoint, path);
    proof->assumptions = assumption.outer;
    return assumption.used && is_defined(value) ? any : watch(meta, fixpoint, path, value);
}

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static bool attempt(const Meta *outside, Fixpoint *fixpoint, const Path *path, size_t patience) {
    Run *run = outside->run;
    int64_t wanted = least((int64_t)fixpoint->pending * FUEL_PER_PENDING, MOST_FUEL);
    Proof proof = {.patience = patience};
    Meta meta = {run, outside->model, &proof, run->fuel - least(wanted, run->fuel / 4), NULL};
    if (is_defined(induction_bound(&meta, fixpoint, path))) return false;
    if (proof.last_fixpoint && run_is_tracing(run))
        run_trace(run, "%s is undefined in every approximant",
                  observation_show(proof.last_fixpoint, proof.last_path));
    return true;
}

bool induction_proves_bottom(Meta *meta, Fixpoint *fixpoint, const Path *path) {
    size_t patience = (size_t)least((int64_t)fixpoint->pending / 4, MOST_PATIENCE);
    return attempt(meta, fixpoint, path, 0) || attempt(meta, fixpoint, path, patience);
}
