/* Which terms are fair to ask an outside program about, and what it should answer. */
#pragma once

#include "outside/language.h"
#include "outside/standard.h"
#include "outside/subject.h"

typedef struct {
    Standard standard;
    Language language;
    Subject *subject;
    int64_t fuel;
    int64_t must_finish; /* steps within which giving up is a fault; 0 for none */
    bool divergent;      /* ask about terms that are proved to diverge */
    bool ill_typed;      /* and about PCF terms that have no type */
} Oracle;

typedef struct {
    Program program; /* under the names that are sent */
    Outcome expected;
    int64_t steps; /* that the semantics took */
    Exchange exchange;
    const char *first_answer; /* if that was sent back, and the reply is the second */
} Question;

/* Fills in all but the patience and the reply. Returns CASE_HOLDS if the term may be sent, and
 * otherwise CASE_DISCARDED or CASE_UNDECIDED. */
CaseResult oracle_pose(const Oracle *oracle, Program program, Question *question);

/* As subject_ask. */
size_t oracle_ask(const Oracle *oracle, Question *questions, size_t count);

/* With the fuel of a question. */
Outcome oracle_evaluate(const Oracle *oracle, const Semantics *semantics, const Term *term);
