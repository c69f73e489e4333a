/* Comparing two denotations in one of the slides' models, on finite elements. */
#pragma once

#include "engine/trial.h"

/* ⟦term⟧η, or ⟦term⟧[η | name: ⟦bound⟧η] if there is a name. Probes supply η. */
typedef struct {
    const Term *term;
    Name name;
    const Term *bound;
} Meaning;

/* CASE_FAILS if some prime is below one and not the other. In the strict model, where an
 * environment cannot hold ⊥, a probe at which `bound` is ⊥ is discarded. */
CaseResult meanings_agree(Trial *trial, const Semantics *semantics, Meaning left, Meaning right);
