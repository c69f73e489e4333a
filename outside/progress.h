/* The state of a campaign, and what it does with each reply. */
#pragma once

#include "outside/agenda.h"
#include "outside/campaign.h"
#include "outside/inquiry.h"

enum {
    CASES_WITH_A_PROCESS_EACH = 2000,
    SECONDS_FOR_MORE = 2, /* once there is something to show */
    SECONDS_OVERTIME = 4, /* past --time, to finish shrinking */
};

typedef VEC(uint64_t) Indices;

/* Time-outs cost most to shrink and to confirm, so they wait while the search goes on. */
typedef struct {
    Indices cases;    /* not counted yet */
    Question first;   /* of them */
    double due;       /* when it is looked into */
    int inquiries;    /* so far */
    Indices to_ask;   /* again, since the program was only slow */
    uint64_t settled; /* the cases before this one have been looked into */
    uint64_t unexplained;
} Silence;

typedef struct {
    Campaign *campaign;
    Report *report;
    PropertyResult *result;
    Agenda agenda;
    Findings findings;         /* smallest first */
    uint64_t first, next, end; /* indices of cases */
    uint64_t faults[MARK_FAULTS];
    Silence silence;
    uint64_t given_up; /* terms with a result, which it did not finish */
    Sample least_given_up;
    uint64_t past_limit; /* terms that were too much for its host */
    const char *limit;
    bool is_set_up; /* it has been seen to answer */
    bool counting;  /* as in every run, cases count up to the first that fails */
    double began, deadline, shown, shrinking;
    double second_look_ends; /* on a clock that stands still during shrinking */
} Progress;

/* With so many seconds for shrinking, if --time allows. */
Inquiry progress_inquiry(const Progress *progress, double seconds);

/* Shows and saves it at once, unless a known one explains it. */
void progress_add_finding(Progress *progress, Finding finding);

/* False, with trouble, if a first fault turns out to lie in the set-up. */
bool progress_is_set_up(Progress *progress);

/* `asked` is NULL if the case had no term to send. */
void progress_count(Progress *progress, uint64_t index, CaseResult result, const Question *asked);

void progress_take_reply(Progress *progress, const Question *question, uint64_t index);

/* Looks into the time-outs that are waiting, if there are any. */
void progress_settle_silence(Progress *progress);
