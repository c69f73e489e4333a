/* The machine that runs rules on whole terms. It is the judge of every case.
 *
 * It searches depth first. What is left to do after a premise runs on top of that premise's
 * frames, so to return is to backtrack. */
#pragma once

#include "rules/context.h"
#include "rules/run/plan.h"
#include "rules/run/usage.h"

/* One unit of fuel is this many ticks; a tick is one rule tried, or about as much other work. */
enum { TICKS_PER_FUEL = 10, NODES_PER_TICK = 8 };

/* A derivation; or, with no rule, a run, whose premises are its steps. */
typedef struct Proof {
    const Rule *rule;
    const Node *const *slots;
    const struct Proof *premises; /* those that are judgments, the last one first */
    const struct Proof *earlier;  /* the one before it among the premises of its parent */
} Proof;

typedef struct {
    const UserLanguage *language;
    uint64_t number; /* tells its own answers from those that other machines left in the memo */
    int64_t ticks;   /* that are left */
    uintptr_t stack_floor;
    Usage *usage; /* optional */
    bool proving;
    const Proof *proofs;     /* while proving: those finished so far, the last one first */
    const Proof *latest_run; /* while proving: the steps to the last state that was looked at */
    /* Of a query's own runs that were searched through: those in which every state has a step, and
     * others. */
    size_t endless_runs, ending_runs;
    struct {
        const Sort *sort;
        const Node *term;
        Splits splits;
    } last_split; /* the rules of a judgment split the same term, one after another */
} Machine;

typedef struct Frame Frame;

/* Gets a solution, which is in the frame's slots. True ends the search. */
typedef bool Yield(Machine *machine, const Frame *frame);

struct Frame {
    const Node **slots;
    Yield *yield; /* NULL to stop at the first solution */
    void *data;
    /* Of a rule's frame, unless one solution is all that is wanted. */
    const Rule *rule;
    const Frame *caller;
    const Step *call;
    const Proof *proofs_before;
};

Machine machine_new(const UserLanguage *language, int64_t fuel);

/* For when a term that it was asked about has changed. */
void machine_forget(Machine *machine);

/* Whether a yield ended the search. It escapes if a limit is reached, as all below do. */
bool machine_solve(Machine *machine, const Step *steps, const Frame *frame);

/* NULL if a function has no clause for its arguments, or a divisor is 0. */
const Node *machine_build(Machine *machine, const Node *pattern, const Node *const *slots);

bool machine_match(const Node *pattern, const Node *term, const Node **slots);

/* The solutions of a relation for these inputs. A yield finds the outputs in its first slots. */
bool machine_ask(Machine *machine, const Relation *relation, const Node *const *inputs,
                 Yield *yield, void *data);

/* NULL for a divisor of 0. */
const Node *machine_calculate(int operation, Int left, Int right);

static inline unsigned order_of(Int left, Int right) {
    int sign = int_compare(left, right);
    return sign < 0 ? ORDER_LESS : sign > 0 ? ORDER_MORE : ORDER_SAME;
}

static inline void machine_spend(Machine *machine, int64_t ticks) {
    if ((machine->ticks -= ticks) < 0) escape(ESCAPE_FUEL);
}

/* closure.c: a STEP_CLOSURE, and the steps after it. */
bool machine_solve_closure(Machine *machine, const Step *step, const Frame *frame,
                           const Node *const *inputs);
