/* The cells of the chapter's Tables 4, 5 and 6 and Corollary 8.9, each a conjunction of properties.
 */
#pragma once

#include "engine/runner.h"

/* Those that some cell rests on. */
Properties tables_properties(void);

/* Sets report->cells from the verdicts of its properties, table by table and row by row. */
void tables_fill(Report *report);
