/* A proof by Figure 10, as text. */
#pragma once

#include "semantics/systemf/figure10.h"

/* Adds it to the run's trace, if there is one. */
void f_trace(Run *run, const Term *term, const FProof *proof);
