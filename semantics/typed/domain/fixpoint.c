#include "semantics/typed/domain/fixpoint.h"

#include "semantics/typed/domain/observation.h"

enum { FIRST_ALARM = 4, ALARM_GROWTH = 4 };

/* The observation that is tried is some way out. The innermost ones may be passing work, such as
 * the `f x` of `f x y`. */
static void sound_alarm(Meta *meta, Fixpoint *fixpoint) {
    const Pending *suspect = fixpoint->innermost;
    for (size_t i = 0; i < fixpoint->pending / 4; i++) suspect = suspect->outer;
    if (induction_proves_bottom(meta, fixpoint, suspect->path))
        meta->proved_bottom = suspect;
    else if (!meta->run->always_proving)
        fixpoint->alarm *= ALARM_GROWTH;
}

/* `before` is what the path gives without its last step. */
static Value observe(Meta *meta, Fixpoint *fixpoint, const Path *path, Value before) {
    run_step(meta->run);
    if (meta->proof) return induction_bound(meta, fixpoint, path);
    if (!meta->proved_bottom && fixpoint->pending >= fixpoint->alarm) sound_alarm(meta, fixpoint);
    if (meta->proved_bottom) return bottom;

    const Pending observation = {path, fixpoint->innermost};
    fixpoint->innermost = &observation;
    fixpoint->pending++;
    Value value = path ? take_step(meta, before, path) : unfold(meta, fixpoint);
    fixpoint->pending--;
    fixpoint->innermost = observation.outer;

    if (meta->proved_bottom) {
        if (meta->proved_bottom == &observation) meta->proved_bottom = NULL;
        return bottom;
    }
    if (value.kind == VALUE_INT && run_is_tracing(meta->run))
        run_trace(meta->run, "%s = %s", observation_show(fixpoint, path), value_show(value));
    return watch(meta, fixpoint, path, value);
}

typedef struct {
    Function function;
    Fixpoint *fixpoint;
    const Path *path;
    Value watched;
    bool exact; /* made outside a proof, and not being applied by one */
} WatchedFunction;

static Value observe_application(Meta *meta, const Function *self, Value argument) {
    WatchedFunction *fun = (WatchedFunction *)self;
    if (!meta->proof || !fun->exact || !fun->path)
        return observe(meta, fun->fixpoint, NEW(Path, fun->path, STEP_APPLY, argument),
                       fun->watched);
    /* A recursion that has already ended is not estimated again: its result is at hand. */
    fun->exact = false;
    Value result = apply(meta, fun->watched, argument);
    fun->exact = true;
    return result;
}

typedef struct {
    Delayed delayed;
    Fixpoint *fixpoint;
    Path path;
    Value whole;
} WatchedPart;

static Value observe_part(Meta *meta, const Delayed *self) {
    const WatchedPart *part = (const WatchedPart *)self;
    return observe(meta, part->fixpoint, &part->path, part->whole);
}

static Value watch_part(Fixpoint *fixpoint, const Path *path, StepKind kind, Value whole) {
    Path step = {.before = path, .kind = kind};
    return value_delayed(
        &NEW(WatchedPart, {.compute = observe_part}, fixpoint, step, whole)->delayed);
}

/* A result that is passed up through many recursive calls is watched once, not once for each. */
static Value unwatched(const Fixpoint *fixpoint, Value value) {
    if (value.kind == VALUE_FUN && value.fun->code == observe_application) {
        const WatchedFunction *fun = (const WatchedFunction *)value.fun;
        if (fun->fixpoint == fixpoint) return fun->watched;
    }
    return value;
}

Value watch(const Meta *meta, Fixpoint *fixpoint, const Path *path, Value value) {
    if (value.kind == VALUE_PAIR)
        return value_pair(watch_part(fixpoint, path, STEP_FIRST, value),
                          watch_part(fixpoint, path, STEP_SECOND, value));
    if (value.kind != VALUE_FUN) return value;
    Value fun = unwatched(fixpoint, value);
    return value_fun(
        &NEW(WatchedFunction, {.code = observe_application}, fixpoint, path, fun, !meta->proof)
             ->function);
}

const char *observation_show(const Fixpoint *fixpoint, const Path *path) {
    stack_check();
    if (!path) return fixpoint->name->text;
    const char *before = observation_show(fixpoint, path->before);
    if (path->kind == STEP_APPLY) return text_format("%s %s", before, value_show(path->argument));
    return text_format(path->before ? "%s (%s)" : "%s %s", path->kind == STEP_FIRST ? "fst" : "snd",
                       before);
}

static Value observe_fixpoint(Meta *meta, const Delayed *self) {
    return observe(meta, (Fixpoint *)self, NULL, bottom);
}

typedef struct {
    Delayed delayed;
    Value functional, least;
    size_t n;
} Approximant;

static Value approximant(Value functional, Value least, size_t n);

static Value iterate(Meta *meta, const Delayed *self) { /* Fⁿ(⊥) = F(Fⁿ⁻¹(⊥)) */
    const Approximant *nth = (const Approximant *)self;
    return apply(meta, nth->functional, approximant(nth->functional, nth->least, nth->n - 1));
}

static Value approximant(Value functional, Value least, size_t n) {
    if (n == 0) return least;
    return value_delayed(&NEW(Approximant, {.compute = iterate}, functional, least, n)->delayed);
}

Value fix(Meta *meta, Name name, Value functional, Value least) {
    if (meta->run->bounded) return approximant(functional, least, meta->run->bound);
    size_t alarm = meta->run->without_provers  ? SIZE_MAX
                   : meta->run->always_proving ? 1
                                               : FIRST_ALARM;
    return value_delayed(
        &NEW(Fixpoint, {.compute = observe_fixpoint}, name, functional, .alarm = alarm)->delayed);
}
