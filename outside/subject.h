/* The program under test: how texts reach it, and what comes back. It knows no language. */
#pragma once

#include "outside/manners.h"
#include "outside/process.h"
#include "syntax/notation/target.h"

#include <stdio.h>

typedef enum {
    REPLY_LINE, /* or, of a program with manners, the answer that was cut out of its output */
    REPLY_CRASH,
    REPLY_SILENCE,
    REPLY_NOISE, /* output in which there is no one answer */
    REPLY_NONE,  /* the run cannot go on: it was interrupted, is out of time, or has `trouble` */
} ReplyKind;

typedef struct {
    ReplyKind kind;
    const char *text;   /* the answer, or else what happened */
    const char *errors; /* the start and the end of its standard error */
    const char *output; /* all that a program with manners printed; otherwise NULL */
} Reply;

/* One question and its reply. */
typedef struct {
    const char *text; /* not yet in its wrapper */
    const char *memo; /* what the history keeps of it; NULL for the text */
    double patience;  /* seconds to wait for the reply */

    Reply reply;
    Strings history; /* the memos of all that its process had been asked, this one last */
} Exchange;

/* One of the processes that run side by side. */
typedef struct {
    Process process;
    const char *folder; /* for files, once one is needed */
    Strings history;
    double since; /* when it was asked */
    bool fresh;   /* it has answered nothing yet */
} Copy;

typedef struct {
    /* Set by the caller. */
    Strings command;        /* `{}` stands for a file that holds the text, and `{term}` for that */
    const Manners *manners; /* NULL for a line in and a line out */
    const Target *target;   /* or NULL */
    bool each;              /* a process a term */
    const char *extension;  /* of a file */
    double timeout;         /* for one answer */
    double startup;         /* for the first process to come to life */
    double deadline;        /* on clock_seconds(), past which nothing is awaited; 0 for none */
    double lull;            /* seconds of rest that end a reply with manners; 0 for the default */
    FILE *log;              /* gets every exchange, or NULL */
    size_t jobs;            /* copies; 0 stands for 1 */

    const char *trouble; /* why it cannot be tested at all, or NULL */

    Copy *copies;
    size_t processes;        /* of a copy at rest, once that is known */
    double seconds_to_start; /* the longest that a process took to its first answer, or 0 */
    double seconds_answering;
    uint64_t answers;
    uint64_t most_answers; /* of one process */
} Subject;

/* Fills in the replies to the first exchanges, and returns how many: at least one, and all unless
 * one is no line. The program is started as needed. One exchange alone goes to the first copy. */
size_t subject_ask(Subject *subject, Exchange *const *exchanges, size_t count);

/* The same for one text. */
Reply subject_reply(Subject *subject, const char *text, double patience);

/* Whether one process takes term after term, which makes a question cheap. */
bool subject_keeps_running(const Subject *subject);

/* How many questions are best asked at once. */
size_t subject_batch(const Subject *subject);

typedef enum {
    PATIENCE_LEAST, /* most answers beat it: for when a time-out is the likely reply */
    PATIENCE_SHORT, /* nearly all do, so it seldom costs a restart */
    PATIENCE_WHOLE, /* the time-out */
    PATIENCE_LONG,  /* ten times that, which alone shows a hang */
} Patience;

/* In seconds, from how fast it has answered so far. */
double subject_patience(const Subject *subject, Patience patience);

/* The text as the program gets it. */
const char *subject_wrapped(const Subject *subject, const char *text);

/* Whether it is within the longest line. */
bool subject_can_take(const Subject *subject, const char *text);

/* What it writes, unasked, within a short while; or NULL. */
const char *subject_afterthought(Subject *subject);

/* Runs the command on one text. Whether it exits with status 0 in time. */
bool subject_accepts(Subject *subject, const char *text);

/* The next question goes to a new process. */
void subject_reset(Subject *subject);

/* Lets it end by itself if it will, and removes its files. */
void subject_close(Subject *subject);
