/* An abstract interpreter. It follows the big-step rules on shapes, which are sets of terms, and
 * takes both arms of an `if` that it cannot decide.
 *
 * A call that an open call covers is assumed to give what that one gives: at first nothing, and
 * then more, until the assumption is borne out. By induction on derivations the result covers
 * whatever the term evaluates to, so the term diverges if the result is SHAPE_NOTHING. Where the
 * term may be stuck, the proof is given up by an escape. */
#include "semantics/pcf/prover.h"

#include "semantics/pcf/shape.h"
#include "syntax/support/memory.h"

enum {
    PROOF_STEPS = 1500,
    LOOK_AHEAD_STEPS = 48,
    EXACT_ROUNDS = 2, /* of a recursion, before its arguments are widened */
};

typedef struct Call {
    const Shape *body; /* with its arguments */
    const Shape *assumed;
    bool relied_on;
    struct Call *caller;
} Call;

typedef struct {
    bool lazy;
    Run run;
    Call *calls;
} Proof;

static const Shape *evaluate(Proof *proof, const Term *term, const Bindings *bindings);

static bool diverges(const Shape *shape) { return shape->kind == SHAPE_NOTHING; }

static const Shape *force(Proof *proof, const Shape *shape) {
    if (shape->kind == SHAPE_ANY_TERM) escape(ESCAPE_STUCK);
    return shape->kind == SHAPE_DELAYED ? evaluate(proof, shape->term, shape->bindings) : shape;
}

typedef struct {
    Proof proof;
    const Shape *shape;
} Attempt;

static void force_attempt(void *data) {
    Attempt *attempt = data;
    attempt->shape = force(&attempt->proof, attempt->shape);
}

/* The term's result, if a proof of its own finds that within `steps`; otherwise the term. */
static Attempt try_to_force(bool lazy, const Shape *shape, int64_t steps) {
    Attempt attempt = {{.lazy = lazy, .run = {.fuel = steps}}, shape};
    escape_catch(force_attempt, &attempt);
    return attempt;
}

/* A lazy operand. Evaluating it ahead where that is cheap keeps `f (x + 1)` from piling up. */
static const Shape *delay(Proof *proof, const Term *term, const Bindings *bindings) {
    if (term->kind == TERM_VAR) return shape_lookup(bindings, term->var);
    const Shape *delayed = shape_closure(&proof->run, SHAPE_DELAYED, term, bindings);
    int64_t steps = proof->run.fuel / 2 < LOOK_AHEAD_STEPS ? proof->run.fuel / 2 : LOOK_AHEAD_STEPS;
    Attempt attempt = try_to_force(true, delayed, steps);
    run_spend(&proof->run, steps - attempt.proof.run.fuel);
    return attempt.shape;
}

/* An argument, a component or a bound term. NULL if its evaluation keeps the rule from ending. */
static const Shape *operand(Proof *proof, const Term *term, const Bindings *bindings) {
    if (proof->lazy) return delay(proof, term, bindings);
    const Shape *value = evaluate(proof, term, bindings);
    return diverges(value) ? NULL : value;
}

/* A premise that must give the given kind. NULL if it diverges. */
static const Shape *premise(Proof *proof, ShapeKind kind, const Term *term,
                            const Bindings *bindings) {
    const Shape *value = evaluate(proof, term, bindings);
    if (diverges(value)) return NULL;
    if (value->kind != kind) escape(ESCAPE_STUCK);
    return value;
}

static const Shape *open_call(Proof *proof, const Shape *body) {
    Call call = {.body = body, .assumed = &shape_nothing, .caller = proof->calls};
    for (;;) {
        proof->calls = &call;
        const Shape *result = force(proof, body);
        proof->calls = call.caller;
        if (!call.relied_on || shape_covers(&proof->run, call.assumed, result)) return result;
        call.assumed = shape_widen(&proof->run, call.assumed, result);
    }
}

static const Shape *apply(Proof *proof, const Shape *fun, const Shape *arg) {
    const Binder *lam = &fun->term->lam;
    const Shape *body = shape_closure(&proof->run, SHAPE_DELAYED, lam->body,
                                      &(Bindings){lam->name, arg, fun->bindings});
    const Shape *last_round = NULL;
    size_t rounds = 0;
    for (Call *call = proof->calls; call; call = call->caller) {
        if (call->body->term != lam->body) continue;
        if (shape_covers(&proof->run, call->body, body)) {
            call->relied_on = true;
            return call->assumed;
        }
        if (rounds++ == 0) last_round = call->body;
    }
    return open_call(proof,
                     rounds < EXACT_ROUNDS ? body : shape_widen(&proof->run, last_round, body));
}

static const Shape *primitive(Op op, Range left, Range right) {
    if (op == OP_EQUAL) {
        bool possible = range_overlaps(left, right);
        bool certain = possible && range_is_single(left) && range_is_single(right);
        return NEW(Shape, SHAPE_BOOL, .range = {certain, possible});
    }
    if (op == OP_DIV && range_overlaps(right, (Range){0, 0})) escape(ESCAPE_STUCK);
    return NEW(Shape, SHAPE_NUM, .range = range_apply(op, left, right));
}

static const Shape *branch(Proof *proof, Range test, const Term *term, const Bindings *bindings) {
    const Shape *then = &shape_nothing, *otherwise = &shape_nothing;
    if (test.high >= 1) then = evaluate(proof, term->cond.then, bindings);
    if (test.low <= 0) otherwise = evaluate(proof, term->cond.otherwise, bindings);
    return shape_widen(&proof->run, then, otherwise);
}

static const Shape *evaluate(Proof *proof, const Term *term, const Bindings *bindings) {
    run_step(&proof->run);
    const Shape *first, *second;
    switch (term->kind) {
    case TERM_VAR: return force(proof, shape_lookup(bindings, term->var));
    case TERM_NUM: return NEW(Shape, SHAPE_NUM, .range = range_of(term->num));
    case TERM_BOOL: return NEW(Shape, SHAPE_BOOL, .range = {term->truth, term->truth});
    case TERM_ARITH:
        if (!(first = premise(proof, SHAPE_NUM, term->arith.left, bindings))) break;
        if (!(second = premise(proof, SHAPE_NUM, term->arith.right, bindings))) break;
        return primitive(term->op, first->range, second->range);
    case TERM_IF:
        if (!(first = premise(proof, SHAPE_BOOL, term->cond.test, bindings))) break;
        return branch(proof, first->range, term, bindings);
    case TERM_PAIR:
        if (!(first = operand(proof, term->pair.first, bindings))) break;
        if (!(second = operand(proof, term->pair.second, bindings))) break;
        return NEW(Shape, SHAPE_PAIR, .first = first, .second = second);
    case TERM_FST:
    case TERM_SND:
        if (!(first = premise(proof, SHAPE_PAIR, term->operand, bindings))) break;
        return force(proof, term->kind == TERM_FST ? first->first : first->second);
    case TERM_LAM: return shape_closure(&proof->run, SHAPE_LAM, term, bindings);
    case TERM_APP:
        if (!(first = premise(proof, SHAPE_LAM, term->app.fun, bindings))) break;
        if (!(second = operand(proof, term->app.arg, bindings))) break;
        return apply(proof, first, second);
    case TERM_LET:
        if (!(first = operand(proof, term->let.bound, bindings))) break;
        return evaluate(proof, term->let.body, &(Bindings){term->let.name, first, bindings});
    case TERM_FIX:
        if (!(first = premise(proof, SHAPE_LAM, term->operand, bindings))) break;
        return apply(proof, first, shape_closure(&proof->run, SHAPE_DELAYED, term, bindings));
    default: escape(ESCAPE_STUCK);
    }
    return &shape_nothing;
}

static bool prove(bool lazy, const Term *term) {
    return diverges(try_to_force(lazy, &(Shape){SHAPE_DELAYED, .term = term}, PROOF_STEPS).shape);
}

bool pcf_diverges_eagerly(const Term *term) { return prove(false, term); }
bool pcf_diverges_lazily(const Term *term) { return prove(true, term); }
