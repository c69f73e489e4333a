/* The PCF notes' weak completeness, which their errata are about too. */
#pragma once

#include "engine/trial.h"

/* Reducing and checking walk whole terms, so they get more fuel than an evaluation. */
static inline Run reduction_run(const Trial *trial) { return (Run){.fuel = 16 * trial->fuel}; }

/* Where some steps lead, each at a redex that the trial chooses. */
const Term *random_reduct(Trial *trial, const Term *term);

/* Of the property's first semantics: if M ->> N and N is canonical, then M ⇓ P and P ->> N. */
CaseResult check_weak_completeness(Trial *trial);

/* The part of that claim which asks for no more than a result: if M ->> N, then M does not
 * diverge. A refutation of it is one of the whole claim, and the plainest kind. */
CaseResult reducible_terms_evaluate(Trial *trial, const Semantics *semantics, bool to_canonical);
