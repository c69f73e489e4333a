/* The parts of report.html. */
#pragma once

#include "engine/result.h"
#include "reports/markup.h"

/* The chapter's tables, each cell a link to its evidence. */
void html_tables(Text *page, const Report *report);

/* The card of one counterexample. */
void html_counterexample(Text *page, const Report *report, const PropertyResult *result,
                         const Counterexample *counterexample);

/* A row for each property, which opens to its charts. */
void html_properties(Text *page, const Report *report);

/* The statement, and its source. */
void html_claim(Text *page, const PropertyResult *result);

/* The ids that links lead to. */
const char *html_property_id(const char *name);
const char *html_counterexample_id(const Report *report, const Counterexample *counterexample);

/* The class that colours a verdict. */
const char *html_tone(Verdict verdict, bool unexpected);
const char *html_result_tone(const Report *report, const PropertyResult *result);
