/* The report in the formats of other programs. Each function gives the text of a whole file. */
#pragma once

#include "engine/result.h"

/* junit.xml: one test case a property. */
const char *junit_report(const Report *report);

/* summary.md, in GitHub's Markdown. It holds no times, so one seed always gives the same text. */
const char *markdown_report(const Report *report);

/* report.html, which needs no other file and runs no script. */
const char *html_report(const Report *report);

/* A page in the same style around markup that is already escaped. */
const char *html_page(const char *title, const char *body);

/* tables.tex, for \input. It needs no package. */
const char *latex_tables(const Report *report);
