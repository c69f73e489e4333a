/* The findings of a run, of which there should be one for each bug. */
#pragma once

#include "outside/finding.h"

typedef VEC(Finding) Findings;

/* Whether `other` is likely a known bug again, with a witness that is no smaller. */
bool findings_explain(Findings known, const Finding *other);

/* Adds it in order of size, unless they explain it, and drops those that it explains. */
bool findings_add(Findings *findings, Finding finding);

/* With its file. */
void findings_drop(Findings *findings, size_t index);
