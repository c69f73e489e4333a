/* From a faulty reply to a finding: shrunk within its kind, and seen again in a new process. */
#pragma once

#include "generators/shrink.h"
#include "props/outside/oracle.h"

typedef struct {
    const Oracle *oracle;
    Subject *subject;
    double deadline; /* for shrinking, on clock_seconds() */
} Inquiry;

typedef struct {
    Mark mark;
    Sample sample; /* the last term gets the faulty reply, once one process has had the others */
    Counterexample *counterexample;
} Finding;

/* The question must be the subject's latest, and lie in no region that is closed meanwhile. The
 * caller suspends the region. The finding has no counterexample if it only repeats one of those
 * `known`, or if a time-out does not come again. */
Finding finding_investigate(const Inquiry *inquiry, const Question *question, Strings history,
                            const Finding *known, size_t known_count);

/* Asks about saved terms again. The mark is the last term's; a fault has a counterexample. Sets
 * *error if a term does not read. */
Finding finding_replay(const Inquiry *inquiry, const Counterexample *saved, const char **error);

/* Whether `other` is likely the same bug in a term no smaller: it is of the same kind, and uses
 * every construct that `finding` does. */
bool finding_explains(const Finding *finding, const Finding *other);

/* "test/" and the name of the semantics. */
const char *finding_property(const Semantics *semantics);
