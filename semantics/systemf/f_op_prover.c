/* System F has no conditional, so neither integers nor types steer a derivation. These rules forget
 * both, and let a numeral stand for any value at all. A goal is then a set of terms. If it recurs
 * as its own premise, a derivation for any of them holds a smaller one for another: none has one.
 *
 * An argument that grows for ever would hide the recurrence, so large ones are forgotten too. */
#include "semantics/systemf/f_op_prover.h"

#include "semantics/derivation.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { LEAST_FUEL = 200, FUEL_PER_NODE = 4, MOST_FUEL = 20000 };

typedef struct {
    Run run; /* first, so that a goal leads back to its attempt */
    const Term *term;
    uint32_t largest_argument;
} Attempt;

static const Term *any_value(void) { return term_small(0); }

static const Term *rules(Goal goal, const Term *term) {
    const Attempt *attempt = (const Attempt *)goal_run(goal);
    switch (term->kind) {
    case TERM_LAM:
    case TERM_TYPE_LAM: return term;
    case TERM_ARITH:
        premise(goal, term->arith.left);
        premise(goal, term->arith.right);
        return any_value();
    case TERM_APP: { /* An unknown function either diverges, which suits us, or gives some value. */
        const Term *fun = premise(goal, term->app.fun);
        const Term *arg = premise(goal, term->app.arg);
        if (fun->kind != TERM_LAM) return any_value();
        if (arg->size > attempt->largest_argument) arg = any_value();
        return last_premise(goal, term_subst(fun->lam.body, fun->lam.name, arg));
    }
    case TERM_SYSF_FIX: return last_premise(goal, term_subst(term->rec.body, term->rec.name, term));
    case TERM_TYPE_APP: {
        const Term *fun = premise(goal, term->type_app.fun);
        return fun->kind == TERM_TYPE_LAM ? last_premise(goal, fun->type_lam.body) : any_value();
    }
    default: return any_value();
    }
}

static void try_attempt(void *data) {
    Attempt *attempt = data;
    derive(&attempt->run, attempt->term, rules, NULL);
}

bool f_op_diverges(const Term *term) {
    static const uint32_t largest_arguments[] = {0, 24, 400};
    if (!term_contains(term, TERM_SYSF_FIX)) return false;
    int64_t fuel = LEAST_FUEL + FUEL_PER_NODE * (int64_t)term->size;
    for (size_t i = 0; i < COUNT_OF(largest_arguments); i++) {
        Attempt attempt = {
            {.fuel = fuel < MOST_FUEL ? fuel : MOST_FUEL}, term, largest_arguments[i]};
        if (escape_catch(try_attempt, &attempt) == ESCAPE_DIVERGES) return true;
    }
    return false;
}
