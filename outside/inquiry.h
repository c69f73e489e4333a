/* From a faulty reply to a finding: shrunk within its kind, and seen again in a new process.
 * What these functions return is allocated as usual, so call them with the region suspended. */
#pragma once

#include "outside/finding.h"

typedef struct {
    const Oracle *oracle;
    Subject *subject;
    double deadline; /* for shrinking, on clock_seconds() */
} Inquiry;

/* `history` holds the terms that the process had been given, the question's last. The finding has
 * no counterexample if the known ones explain it, and no sample either if it was a time-out that
 * does not come again. */
Finding inquiry_investigate(const Inquiry *inquiry, const Question *question, Strings history,
                            Findings known);

/* Spends thousands of questions, if they are cheap, on a smaller term. The result has no
 * counterexample if there is none. */
Finding inquiry_polish(const Inquiry *inquiry, const Finding *finding);

/* A smaller term that has a result, and to which the program also answers <unknown>. */
Sample inquiry_shrink_unknown(const Inquiry *inquiry, Sample sample);

/* Asks about saved terms again. The mark is the last term's, and a fault has a counterexample.
 * Sets *error if a term does not read. */
Finding inquiry_replay(const Inquiry *inquiry, const Counterexample *saved, const char **error);
