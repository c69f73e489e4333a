/* A denotational semantics of the typed languages: its equations, and the shape of its domains. */
#pragma once

#include "semantics/semantics.h"
#include "semantics/typed/domain/bound.h"
#include "semantics/typed/domain/env.h"
#include "semantics/typed/domain/fixpoint.h"

/* What Semantics.model points to in `eager` and `lazy`. */
typedef struct Model {
    Denote *denote;
    bool strict; /* arguments and the parts of pairs are never ⊥ */
    bool lifted; /* ⊥ is neither a function nor a pair */
} Model;

/* Escapes if the semantics has no model. */
Meta model_start(const Semantics *semantics, Run *run);

/* ⟦term⟧env, delayed. */
static inline Value model_denote(const Meta *meta, const Term *term, const Env *env) {
    return delay(meta->model->denote, term, env);
}

/* Convergence (§8): being of the form ⌊v⌋, or where nothing is lifted, `halt` of Definition 8.1,
 * which is true of every function and every pair. */
bool model_converges(Meta *meta, Value value, const Type *type);

/* What can be seen of an element without applying it, such as `(1, <diverges>)`. */
Outcome model_observe(Meta *meta, Value value, const Type *type);

/* Semantics.eval, for any model. */
Outcome model_eval(const Semantics *self, Run *run, Program program);
