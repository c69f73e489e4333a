/* The folder that a run writes into. False comes with a whole message in *error. */
#pragma once

#include "engine/result.h"

/* Saves it under counterexamples/, and sets its `file`. */
bool folder_save(const char *folder, Counterexample *counterexample, const char **error);

/* What earlier runs saved of one property. A file that does not read adds to *complaints. */
Counterexamples folder_saved(const char *folder, const char *property, Strings *complaints);

/* Removes an earlier run's reports, which would pass for those of this run if it were killed. A
 * report.json that is one of the inputs, or lies under one, stays. */
bool folder_remove_reports(const char *folder, bool latex, Strings inputs, const char **error);

/* Writes report.json, junit.xml, summary.md and report.html, and if asked tables.tex. Of runs that
 * share the folder, the last to end leaves all of its own. */
bool folder_write_reports(const char *folder, const Report *report, bool latex, const char **error);
