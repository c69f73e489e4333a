/* Asking an outside program about one program of a user's language, and marking its answer. */
#pragma once

#include "engine/result.h"
#include "outside/subject.h"
#include "rules/run/query.h"

typedef struct {
    const UserLanguage *language;
    const Query *semantics;
    Subject *subject;
    bool is_checker; /* so that a refusal, in any words, is as good as <stuck> */
} Examiner;

typedef struct {
    CaseResult result;
    const char *kind; /* of a failure, as in Counterexample */
    const char *sent, *expected;
    Reply reply;
    bool is_readable; /* the answer is a term, or an outcome such as <stuck> */
} Examined;

/* Only a program that the rules give a result, or leave stuck, is sent. */
Examined examine(const Examiner *examiner, const Node *program, int64_t fuel, Patience patience);

/* What the rules give and how, and what was sent and received. */
void examined_explain(const Examiner *examiner, const Node *program, Examined examined,
                      Counterexample *found);
