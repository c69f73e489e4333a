/* Asking again about terms on which a program has failed, or about smaller ones. */
#pragma once

#include "outside/finding.h"

typedef struct {
    const Oracle *oracle;
    Mark mark;  /* that is hoped for */
    bool fresh; /* each time in a new process */
    double patience;
    double deadline; /* past which nothing recurs, on clock_seconds() */
    Name suspect;    /* that the program makes up, or NULL */
} Retrial;

bool retrial_is_over(const Retrial *retrial);

/* Asks about the terms in order. *last gets the last question, with its reply. */
Marking retrial_ask(const Retrial *retrial, const Program *programs, size_t count, Question *last);

bool retrial_recurs(const Retrial *retrial, const Program *programs, size_t count);

Sample retrial_shrink(Retrial retrial, Sample sample, bool thorough);

/* In a new process, with the whole time-out or more. It has no sample if the fault does not come.
 */
Finding retrial_confirm(Retrial retrial, Sample sample);

/* Whether the answer is right once each binder has a name of its own. */
bool retrial_needs_names(Retrial retrial, Program program);
