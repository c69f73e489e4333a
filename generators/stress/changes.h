/* The changes from which stress_term picks. A result may be ill formed, or outside the spec. */
#pragma once

#include "generators/stress.h"

/* names.c */
Names stress_draw_family(Choices *choices, Names suspects);
const Term *stress_renamed(Choices *choices, const TermSpec *spec, Names family, const Term *term);

/* literals.c */
const Term *stress_with_distinct_literals(Choices *choices, const Term *term, int64_t *next);
const Term *stress_with_long_loop(Choices *choices, StressAim aim, const Term *term);
const Term *stress_with_wide_literals(Choices *choices, const TermSpec *spec, const Term *term);
const Term *stress_with_edge_operations(Choices *choices, const TermSpec *spec, const Term *term);

/* frames.c */
const Term *stress_padded(Choices *choices, const TermSpec *spec, StressAim aim, const Term *term);
const Term *stress_interleaved(Choices *choices, const TermSpec *spec, const Term *term);
const Term *stress_with_repetition(Choices *choices, const TermSpec *spec, const Term *term);
const Term *stress_crowded(Choices *choices, const TermSpec *spec, StressAim aim, const Term *term);
const Term *stress_staged(Choices *choices, const TermSpec *spec, const Term *term);
const Term *stress_continued(Choices *choices, const TermSpec *spec, StressAim aim,
                             const Term *term);

/* dense.c */
const Term *stress_with_failure(Choices *choices, const TermSpec *spec, const Term *term);
const Term *stress_draw_dense(Choices *choices, const TermSpec *spec);

/* redexes.c */
const Term *stress_with_open_redexes(Choices *choices, const Term *term);
