/* The program under test: how terms reach it, and what comes back. */
#pragma once

#include "outside/process.h"
#include "syntax/notation/notation.h"
#include "syntax/notation/target.h"

typedef enum {
    REPLY_LINE,
    REPLY_CRASH,
    REPLY_SILENCE,
    REPLY_NOISE, /* not one line of a sane length */
    REPLY_NONE,  /* the run cannot go on: it was interrupted, or Subject.trouble is set */
} ReplyKind;

typedef struct {
    ReplyKind kind;
    const char *text;   /* the line, or else what happened */
    const char *errors; /* the end of its standard error */
} Reply;

/* A line, and then another that nothing asked for. */
Reply reply_with_surplus(Reply first, const char *more);

typedef struct {
    Program program;
    Outcome expected;
    double patience; /* seconds to wait for the reply */
    Reply reply;
} Question;

typedef struct {
    /* Set by the caller. */
    Strings command; /* a word's `{}` stands for a file that holds the term */
    const Notation *notation;
    const Target *target; /* or NULL */
    bool each;            /* a process a term */
    bool untyped;         /* terms go without the types on their binders */
    double timeout;       /* for one answer */
    double startup;       /* for the first process to come to life */

    const char *trouble; /* why it cannot be tested at all, or NULL */
    Strings history;     /* the terms that the latest process was given, the last one included */

    Process process;
    const char *folder;      /* for files, once one is needed */
    double seconds_to_start; /* the longest that a process took to its first answer, or 0 */
    double seconds_answering;
    uint64_t answers;
    uint64_t most_answers; /* of one process */
} Subject;

/* Fills in the replies to the first questions, and returns how many: at least one, and up to the
 * first that is no line. The program is started as needed. */
size_t subject_ask(Subject *subject, Question *questions, size_t count);

/* Whether one process takes term after term, which makes a question cheap. */
bool subject_keeps_running(const Subject *subject);

/* How many questions are best asked at once. */
size_t subject_batch(const Subject *subject);

typedef enum {
    PATIENCE_LEAST, /* most answers beat it: for when a time-out is the likely reply */
    PATIENCE_SHORT, /* nearly all do, so it seldom costs a restart */
    PATIENCE_WHOLE, /* the time-out, which alone shows a hang */
} Patience;

/* In seconds, from how fast it has answered so far. */
double subject_patience(const Subject *subject, Patience patience);

/* What it writes, unasked, within a short while; or NULL. */
const char *subject_afterthought(Subject *subject);

/* Runs the command on one term. Whether it exits with status 0 in time. */
bool subject_accepts(Subject *subject, Program program);

/* The term as the program gets it. */
const char *subject_spelling(const Subject *subject, Program program);

/* The next question goes to a new process. */
void subject_reset(Subject *subject);

/* Lets it end by itself if it will, and removes its files. */
void subject_close(Subject *subject);
