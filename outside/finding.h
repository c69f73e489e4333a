/* What an outside program gets wrong, told as a counterexample. */
#pragma once

#include "generators/shrink.h"
#include "outside/oracle.h"

typedef struct {
    Mark mark;
    Sample sample; /* the last term gets the faulty reply, once one process has had the others */
    Counterexample *counterexample;
} Finding;

typedef VEC(Finding) Findings;

/* `question` is that of the sample's last term, with its faulty reply. */
Finding finding_of(const Oracle *oracle, const Subject *subject, Sample sample,
                   const Question *question);

/* Whether `other` is likely a known bug again: one of the findings is of its kind, is no larger,
 * and uses no construct that `other` does not. */
bool findings_explain(Findings known, const Finding *other);

/* "test/" and the name of the semantics. */
const char *finding_property(const Semantics *semantics);
