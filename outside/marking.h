/* Whether a reply is right. */
#pragma once

#include "outside/oracle.h"

typedef enum {
    MARK_WRONG,
    MARK_CRASH,
    MARK_HANG,
    MARK_UNREADABLE,
    MARK_GAVE_UP,
    MARK_RIGHT,
    MARK_UNKNOWN, /* the reply is no evidence */
} Mark;

enum { MARK_FAULTS = MARK_RIGHT };

typedef struct {
    Mark mark;
    const Term *answer;     /* if the reply is a term */
    const char *unreadable; /* why, if it is a line that cannot be read */
    const char *limit;      /* the host's words, if it is no evidence since the host gave out */
    bool given_up;          /* it did not finish a term that has a result */
} Marking;

Marking marking_of(const Oracle *oracle, const Question *question);

/* The words with which a language's runtime says that its stack or memory ran out, or NULL. */
const char *reply_host_limit(Reply reply);

/* Whether it has a free name that the term does not have at all, as the words of a message do. */
bool answer_is_foreign(const Question *question, const Term *answer);

/* Of a fault: as in Counterexample.kind. */
const char *mark_name(Mark mark);
