/* What to tell a user whose run may have gone wrong for a reason other than a bug. */
#pragma once

#include "outside/findings.h"

/* If the program answers none of the simplest terms, it is not set up rightly, which is no finding.
 * Then this sets the subject's trouble, and returns false. */
bool advice_check_set_up(const Oracle *oracle);

/* If every finding may be a refusal of one construct or kind of name: how to leave that out. */
const char *advice_on_findings(const Oracle *oracle, Findings findings);
