/* What the parts of report.html have in common. */
#pragma once

#include "engine/result.h"
#include "reports/markup.h"

/* The statement, and its source. */
void html_claim(Text *page, const PropertyResult *result);

/* The ids that links lead to. */
const char *html_property_id(const char *name);
const char *html_counterexample_id(const Report *report, const Counterexample *counterexample);

/* The class that colours a verdict. */
const char *html_tone(Verdict verdict, bool unexpected);
const char *html_result_tone(const Report *report, const PropertyResult *result);
