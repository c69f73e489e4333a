/* Why premises hold, and why they do not, as lines of text. */
#pragma once

#include "rules/run/machine.h"

typedef struct {
    VEC(const char *) lines;
    size_t most;      /* lines; what is past them is left out, with a line to say so */
    bool whole_steps; /* show the derivation of each step of a run, and not only its rule */
} Account;

void account_add(Account *account, size_t depth, const char *line);

/* The premises with their values, each judgment with its derivation indented below it. */
void account_of_proofs(Account *account, size_t depth, Premises premises, const Node *const *slots,
                       const Proof *proofs);

/* The steps of the runs among the proofs, one a line. Without a run: the rules, as they ended. */
void account_of_steps(Account *account, const Proof *proofs);

/* For steps that have no solution: the premise that stops them, and so on down to the deepest. */
void account_of_failure(Account *account, size_t depth, Machine *machine, const Step *steps,
                        const Node **slots, size_t slot_count);

/* The index of the first premise that has no solution together with those above it. */
size_t premise_that_blocks(Machine *machine, const Query *query, const Node **slots);
