/* The parts of report.html. */
#pragma once

#include "reports/html/common.h"

/* The chapter's tables, each cell a link to its evidence. */
void html_tables(Text *page, const Report *report);

/* The card of one counterexample. */
void html_counterexample(Text *page, const Report *report, const PropertyResult *result,
                         const Counterexample *counterexample);

/* A row for each property, which opens to its charts. */
void html_properties(Text *page, const Report *report);
