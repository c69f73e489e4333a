/* The report as a terminal shows it. */
#pragma once

#include "engine/result.h"

#include <stdio.h>

/* Whether it is a terminal, and no dumb one. */
bool terminal_takes_escapes(FILE *stream);

/* The same, unless NO_COLOR is set. */
bool terminal_takes_colour(FILE *stream);

/* The tables, or else a line for each property; then every counterexample, and a summary. */
const char *terminal_report(const Report *report, bool colour);

/* The same, but a `check` of many properties that are all as expected gets a line a family. */
const char *terminal_report_folded(const Report *report, bool colour);

/* The claim, the witness and what each side gives, as plain lines for other reports to quote. */
const char *terminal_evidence(const Report *report, const PropertyResult *result,
                              const Counterexample *counterexample);
