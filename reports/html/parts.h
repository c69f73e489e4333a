/* The parts of report.html. */
#pragma once

#include "reports/html/common.h"
#include "reports/lesson.h"

/* The chapter's tables, each cell a link to its evidence. */
void html_tables(Text *page, const Report *report);

/* The card of one counterexample. */
void html_counterexample(Text *page, const Report *report, const PropertyResult *result,
                         const Counterexample *counterexample);

/* Parts of a card: a sentence with its terms between backticks; why it is a "no"; the notes, with
 * derivations among them drawn; and the derivations of a "no" that a big-step semantics gives. */
void html_prose(Text *page, const char *sentence);
void html_lesson(Text *page, Lesson lesson);
void html_notes(Text *page, Strings notes);
void html_derivations(Text *page, const Counterexample *counterexample);

/* A row for each property, which opens to its charts. */
void html_properties(Text *page, const Report *report);
