/* Judging a claim on given terms, and running a semantics on a program. Neither escapes. */
#pragma once

#include "engine/property.h"
#include "rules/run/explain.h"
#include "semantics/outcome.h"

typedef struct {
    CaseResult result;
    const Node **slots;  /* after a failure: the values of the premises' metavariables */
    const Proof *proofs; /* of the premises, if the machine is proving */
} Judged;

/* Slots for the query, with a value for each metavariable that is given. */
const Node **query_slots(const Query *query, const Node *const *given);

/* Whether every solution of the premises has a way to conclude. For a query with no conclusion,
 * whether there is a solution: it then holds, with that solution. */
Judged query_judge(Machine *machine, const Query *query, const Node *const *given);

typedef struct {
    OutcomeKind kind;
    const Node *value;
    Escape limit;
    const Proof *proofs;
    const Node **slots;
} Evaluation;

Evaluation query_evaluate(Machine *machine, const Query *semantics, const Node *program);

/* Whether that is one of the program's results. */
CaseResult query_allows(Machine *machine, const Query *semantics, const Node *program,
                        const Node *result);

/* The outcome's line. */
const char *evaluation_show(const UserLanguage *language, const Query *semantics,
                            Evaluation evaluation);

/* The evaluation's steps, or its derivation; without a result, as far as it got. */
void evaluation_account(Account *account, const UserLanguage *language, const Query *semantics,
                        const Node *program, int64_t fuel, bool as_tree);
