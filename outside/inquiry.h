/* From a faulty reply to a finding: shrunk within its kind, and seen again in a new process.
 * What these functions return is allocated as usual, so call them with the region suspended. */
#pragma once

#include "outside/findings.h"

typedef struct {
    const Oracle *oracle;
    double deadline; /* for shrinking, on clock_seconds() */
    Name suspect;    /* that the program makes up, or NULL */
} Inquiry;

/* Of a fault that is no time-out. The finding has no counterexample if the known ones explain it,
 * and no sample either if it does not stand. */
Finding inquiry_investigate(const Inquiry *inquiry, const Question *question, Findings known);

/* The same for a time-out, which stands only if there is no answer in `patience` either. If there
 * is one, *slowest is raised to the seconds that it took. */
Finding inquiry_into_silence(const Inquiry *inquiry, const Question *question, Findings known,
                             double patience, double *slowest);

/* Spends thousands of questions, if they are cheap, on a smaller term. The result has no
 * counterexample if there is none. */
Finding inquiry_polish(const Inquiry *inquiry, const Finding *finding);

/* A smaller term that has a result, and on which the program also gives up. */
const Term *inquiry_shrink_unknown(const Inquiry *inquiry, Sample sample);

/* Asks about saved terms again. The mark is the last term's, and a fault has a counterexample.
 * Sets *error if a term does not read. */
Finding inquiry_replay(const Oracle *oracle, const Counterexample *saved, const char **error);
