/* What was sent to a program and what came back, as a counterexample shows it. */
#pragma once

#include "outside/subject.h"

/* The reply in one line. */
const char *transcript_outcome(Reply reply);

/* Sets `sent` and `received`, and adds notes that show them, and the standard error. `term` is
 * what the report shows in any case. */
void transcript_add(Counterexample *found, const Subject *subject, const char *term,
                    const char *text, Reply reply);

/* The letters of the line that most likely says what went wrong, or NULL. */
const char *transcript_complaint(Reply reply);
