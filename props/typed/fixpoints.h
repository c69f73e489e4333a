/* The fixpoint operators of the chapter's §7. */
#pragma once

#include "engine/trial.h"

/* R, which takes any type (τ → τ) → τ; in `eager`, τ is a function type. */
const Term *fixpoint_operator(Dialect dialect);

/* A term F : τ → τ that R can take. */
void draw_functional(Trial *trial);
bool is_functional(Program program);

/* ⟦R F⟧ρ = ⟦F (R F)⟧ρ, or the same of canonical forms, for the case's term F. */
CaseResult check_unfolding(Trial *trial);

/* (EF) under the condition that it needs: F converges on the nowhere-defined function. */
CaseResult check_unfolding_if_total(Trial *trial);
