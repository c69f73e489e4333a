/* The semantics that an outside program is held to: which terms are fair to ask about, and whether
 * a reply is right. */
#pragma once

#include "generators/generator.h"
#include "outside/subject.h"
#include "semantics/semantics.h"

typedef struct {
    const Semantics *semantics;
    TermSpec spec; /* what the program's language has */
    int64_t fuel;
    bool divergent; /* ask about terms that are proved to diverge */
    bool ill_typed; /* and about PCF terms that have no type */
} Oracle;

/* Fills in the program and the expected outcome. Returns CASE_HOLDS if the term may be sent, and
 * otherwise CASE_DISCARDED or CASE_UNDECIDED. */
CaseResult oracle_pose(const Oracle *oracle, Program program, Question *question);

typedef enum {
    MARK_WRONG,
    MARK_CRASH,
    MARK_HANG,
    MARK_UNREADABLE,
    MARK_RIGHT,
    MARK_UNKNOWN, /* the reply is no evidence */
} Mark;

enum { MARK_FAULTS = MARK_RIGHT };

typedef struct {
    Mark mark;
    const Term *answer;     /* if the reply is a term */
    const char *unreadable; /* why, if it is a line that cannot be read */
} Marking;

Marking oracle_mark(const Subject *subject, const Question *question);

/* Whether the reply is <unknown> to a term that does not diverge. */
bool oracle_is_given_up(const Question *question);

/* Of a fault: as in Counterexample.kind. */
const char *mark_name(Mark mark);
