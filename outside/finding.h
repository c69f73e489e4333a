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

/* `question` is that of the sample's last term, with its faulty reply. */
Finding finding_of(const Oracle *oracle, Sample sample, const Question *question);

static inline const Term *finding_witness(const Finding *finding) {
    return finding->sample.programs[finding->sample.count - 1].term;
}
