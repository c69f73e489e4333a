/* What fixpoint.c and induction.c share: a fixpoint, and an observation of it. */
#pragma once

#include "semantics/typed/domain/value.h"

typedef enum { STEP_APPLY, STEP_FIRST, STEP_SECOND } StepKind;

/* The steps from a fixpoint to what is observed, last step first. NULL observes the fixpoint. */
typedef struct Path {
    const struct Path *before;
    StepKind kind;
    Value argument; /* of STEP_APPLY */
} Path;

/* An observation that has begun and not ended. */
typedef struct Pending {
    const Path *path;
    const struct Pending *outer; /* of the same fixpoint */
} Pending;

typedef struct {
    Delayed delayed;
    Name name;
    Value functional;
    const Pending *innermost;
    size_t pending, alarm; /* when so many are pending, induction is tried */
} Fixpoint;

/* F(x) */
static inline Value unfold(Meta *meta, Fixpoint *fixpoint) {
    return apply(meta, fixpoint->functional, value_delayed(&fixpoint->delayed));
}

static inline Value take_step(Meta *meta, Value before, const Path *step) {
    if (step->kind == STEP_APPLY) return apply(meta, before, step->argument);
    return step->kind == STEP_FIRST ? first(meta, before) : second(meta, before);
}

/* The same element as `value`, which was observed at `path`, but its uses are observations too. */
Value watch(const Meta *meta, Fixpoint *fixpoint, const Path *path, Value value);

/* Such as `fst (f 3 <fun>)`. */
const char *observation_show(const Fixpoint *fixpoint, const Path *path);

/* True only if every approximant is ⊥ at the path. */
bool induction_proves_bottom(Meta *meta, Fixpoint *fixpoint, const Path *path);

/* Inside a proof: an upper bound on the observation, under the proof's assumptions. */
Value induction_bound(Meta *meta, Fixpoint *fixpoint, const Path *path);
