#include "rules/run/query.h"

#include "rules/binding.h"
#include "rules/print.h"

typedef struct {
    Machine *machine;
    const Query *query;
    Judged judged;
    const Node *wanted; /* if set, the only result that counts */
} Judging;

const Node **query_slots(const Query *query, const Node *const *given) {
    const Node **slots = NEW_ARRAY(const Node *, query->slots + 1);
    for (size_t i = 0; i < query->given.count; i++) slots[query->given.items[i]->slot] = given[i];
    return slots;
}

static bool fails_to_conclude(Machine *machine, const Frame *frame) {
    Judging *judging = frame->data;
    Ways ways = judging->query->ways;
    if (judging->wanted && !node_equal(frame->slots[judging->query->result->slot], judging->wanted))
        return false;
    judging->judged.proofs = machine->proofs;
    judging->judged.result = CASE_HOLDS;
    for (size_t i = 0; i < ways.count; i++)
        if (machine_solve(machine, ways.items[i], &(Frame){.slots = frame->slots})) return false;
    if (ways.count > 0) judging->judged.result = CASE_FAILS;
    return true;
}

static void judge(void *data) {
    Judging *judging = data;
    machine_solve(judging->machine, judging->query->steps,
                  &(Frame){judging->judged.slots, fails_to_conclude, .data = judging});
}

static Escape judge_within_limits(Judging *judging, const Node *const *given) {
    judging->judged = (Judged){CASE_DISCARDED, query_slots(judging->query, given), NULL};
    Escape limit = escape_catch(judge, judging);
    if (limit) judging->judged.result = CASE_UNDECIDED;
    return limit;
}

Judged query_judge(Machine *machine, const Query *query, const Node *const *given) {
    Judging judging = {.machine = machine, .query = query};
    judge_within_limits(&judging, given);
    return judging.judged;
}

Evaluation query_evaluate(Machine *machine, const Query *semantics, const Node *program) {
    Judging judging = {.machine = machine, .query = semantics};
    machine->endless_runs = machine->ending_runs = 0;
    Escape limit = judge_within_limits(&judging, &program);
    Judged judged = judging.judged;
    if (limit) return (Evaluation){OUTCOME_UNKNOWN, .limit = limit};
    if (judged.result == CASE_HOLDS)
        return (Evaluation){OUTCOME_VALUE, judged.slots[semantics->result->slot],
                            .proofs = judged.proofs, .slots = judged.slots};
    bool diverges = machine->endless_runs > 0 && machine->ending_runs == 0;
    return (Evaluation){.kind = diverges ? OUTCOME_DIVERGES : OUTCOME_STUCK};
}

CaseResult query_allows(Machine *machine, const Query *semantics, const Node *program,
                        const Node *result) {
    Judging judging = {machine, semantics, .wanted = result};
    judge_within_limits(&judging, &program);
    return judging.judged.result == CASE_DISCARDED ? CASE_FAILS : judging.judged.result;
}

const char *evaluation_show(const UserLanguage *language, const Query *semantics,
                            Evaluation evaluation) {
    if (evaluation.kind != OUTCOME_VALUE) return outcome_show((Outcome){.kind = evaluation.kind});
    return node_write(language, meta_sort(semantics->result), evaluation.value);
}

typedef struct {
    Account *account;
    Machine machine;
    const Query *semantics;
    const Node *program;
    bool as_tree;
} Accounting;

static void give_account(void *data) {
    Accounting *accounting = data;
    Machine *machine = &accounting->machine;
    const Query *semantics = accounting->semantics;
    int64_t ticks = machine->ticks;
    Evaluation evaluation = query_evaluate(machine, semantics, accounting->program);
    if (evaluation.kind == OUTCOME_VALUE && accounting->as_tree) {
        account_of_proofs(accounting->account, 0, semantics->premises, evaluation.slots,
                          evaluation.proofs);
    } else if (evaluation.kind == OUTCOME_VALUE) {
        account_of_steps(accounting->account, evaluation.proofs);
    } else if (machine->latest_run) {
        account_of_steps(accounting->account, &(Proof){.premises = machine->latest_run});
    } else if (evaluation.kind == OUTCOME_STUCK) {
        machine->ticks = ticks;
        account_of_failure(accounting->account, 0, machine, semantics->steps,
                           query_slots(semantics, &accounting->program), semantics->slots);
    }
}

void evaluation_account(Account *account, const UserLanguage *language, const Query *semantics,
                        const Node *program, int64_t fuel, bool as_tree) {
    Accounting accounting = {account, machine_new(language, fuel), semantics, program, as_tree};
    accounting.machine.proving = true;
    account->whole_steps = as_tree;
    escape_catch(give_account, &accounting);
}
