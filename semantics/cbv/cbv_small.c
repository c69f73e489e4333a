/* The small-step semantics that Siek's §5.2 takes from Pierce: E[r] → E[r'], left to right.
 * The context is kept from step to step, so that finding the next redex costs nothing. */
#include "semantics/cbv/cbv_small.h"

#include "semantics/cbv/cbv_small_prover.h"
#include "semantics/semantics.h"
#include "syntax/equal.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { FIRST_ALARM = 160, LEAST_BUDGET = 3000, FRAMES_SHOWN_TO_PROVER = 256, LARGEST_KEPT = 4096 };

/* r → r', or NULL if no rule applies. */
static const Term *contract(Run *run, const Term *redex) {
    switch (redex->kind) {
    case TERM_ARITH: { /* n1 ⊕ n2 → their sum, difference or product */
        const Term *left = redex->arith.left, *right = redex->arith.right;
        if (left->kind != TERM_NUM || right->kind != TERM_NUM) return NULL;
        return term_num(run_arith(run, redex->op, left->num, right->num));
    }
    case TERM_APP: { /* (λx. e) v → e[v/x] */
        const Term *fun = redex->app.fun;
        if (fun->kind != TERM_LAM) return NULL;
        return term_subst(fun->lam.body, fun->lam.name, redex->app.arg);
    }
    case TERM_IF: /* if n then e2 else e3 → e2, or e3 when n = 0 */
        if (redex->cond.test->kind != TERM_NUM) return NULL;
        return int_is_zero(redex->cond.test->num) ? redex->cond.otherwise : redex->cond.then;
    case TERM_LET: /* let x = v in e → e[v/x] */
        return term_subst(redex->let.body, redex->let.name, redex->let.bound);
    default: return NULL;
    }
}

/* E ::= □ | E ⊕ e | v ⊕ E | E e | v E | if E then e else e | let x = E in e */
static size_t strict_children(const Term *term) {
    if (term->kind == TERM_ARITH || term->kind == TERM_APP) return 2;
    return term->kind == TERM_IF || term->kind == TERM_LET;
}

typedef struct {
    const Term *term;
    size_t hole;
} Frame;

typedef struct {
    VEC(Frame) context; /* outermost first */
    const Term *focus;
    const Term *kept; /* an earlier redex whose evaluation is not over, or NULL */
    size_t kept_depth;
    int64_t alarm; /* the prover is next asked when this much fuel has been spent */
} State;

/* Moves the focus to the next redex. False if the whole term is a value. */
static bool refocus(Run *run, State *state) {
    for (;;) {
        const Term *term = state->focus;
        size_t hole = 0;
        while (hole < strict_children(term) && cbv_is_value(term->child[hole])) hole++;
        if (hole < strict_children(term)) {
            run_step(run);
            VEC_PUSH(&state->context, (Frame){term, hole});
            state->focus = term->child[hole];
        } else if (!cbv_is_value(term)) {
            return true;
        } else if (state->context.count == 0) {
            return false;
        } else {
            if (state->context.count <= state->kept_depth) state->kept = NULL;
            Frame frame = state->context.items[--state->context.count];
            state->focus = term_with_child(frame.term, frame.hole, term);
        }
    }
}

/* The focus in its innermost frames. */
static const Term *plug(const State *state, size_t frames) {
    const Term *term = state->focus;
    for (size_t i = state->context.count; i-- > 0 && frames-- > 0;)
        term = term_with_child(state->context.items[i].term, state->context.items[i].hole, term);
    return term;
}

const Term *cbv_reduce(Run *run, const Term *term) {
    State state = {.focus = term};
    if (!refocus(run, &state)) return NULL;
    state.focus = contract(run, state.focus);
    return state.focus ? plug(&state, SIZE_MAX) : NULL;
}

/* If r →+ E[r], then r diverges. The redex that is kept changes ever more rarely (Brent). */
static void watch_for_divergence(State *state, int64_t steps, int64_t spent) {
    const Term *redex = state->focus;
    if (state->kept && state->kept->size == redex->size && term_equal(state->kept, redex))
        escape(ESCAPE_DIVERGES);
    bool power_of_two = (steps & (steps - 1)) == 0;
    if ((!state->kept || power_of_two) && redex->size <= LARGEST_KEPT) {
        state->kept = redex;
        state->kept_depth = state->context.count;
    }
    if (spent < state->alarm) return;
    state->alarm = 2 * spent;
    if (cbv_reduces_forever(plug(state, FRAMES_SHOWN_TO_PROVER), LEAST_BUDGET + spent / 16))
        escape(ESCAPE_DIVERGES);
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    State state = {.focus = program.term, .alarm = FIRST_ALARM};
    int64_t first_fuel = run->fuel;
    run_trace_start(run, program.term);
    for (int64_t steps = 1; refocus(run, &state); steps++) {
        run_step(run);
        if (!run->without_provers) watch_for_divergence(&state, steps, first_fuel - run->fuel);
        state.focus = contract(run, state.focus);
        if (!state.focus) escape(ESCAPE_STUCK);
        run_copy(run, state.focus->size);
        if (run_is_tracing(run)) run_trace_step(run, plug(&state, SIZE_MAX));
    }
    return outcome_value(state.focus);
}

const Semantics cbv_small_semantics = {
    .name = "cbv-small",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_OPERATIONAL,
    .summary = "small-step call-by-value reduction, by substitution",
    .source = "Siek, §5.2",
    .eval = eval,
};
