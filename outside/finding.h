/* What an outside program gets wrong, told as a counterexample. */
#pragma once

#include "generators/shrink.h"
#include "outside/marking.h"

typedef struct {
    Mark mark;
    Sample sample; /* the last term gets the faulty reply, once one process has had the others */
    Counterexample *counterexample;
    const char *complaint; /* the words of its error message, if it has one */
    bool is_refusal;       /* the reply may mean only that the program cannot read the term */
    bool needs_names;      /* with a name of its own for each binder, the answer is right */
} Finding;

typedef VEC(Finding) Findings;

/* `question` is that of the sample's last term, with its faulty reply. */
Finding finding_of(const Oracle *oracle, Sample sample, const Question *question);

/* Whether `other` is likely a known bug again. One of the findings must be no larger, and then
 * either both rest on names, or they are of one kind and have the same complaint or constructs. */
bool findings_explain(Findings known, const Finding *other);

/* Adds it in order of size, unless they explain it, and drops those that it explains. */
bool findings_add(Findings *findings, Finding finding);

/* With its file. */
void findings_drop(Findings *findings, size_t index);
