#include "semantics/typed/op_prover.h"

#include "semantics/typed/estimate.h"
#include "syntax/support/memory.h"

/* A call or an unfolding whose result is being estimated. */
typedef struct Hypothesis {
    struct Hypothesis *outer;
    Estimate subject;  /* a λ or a `rec` */
    Estimate argument; /* of a λ */
    Estimate result;   /* as assumed */
    bool relied_on;
} Hypothesis;

typedef struct {
    bool eager;
    int64_t budget;
    size_t patience; /* how often a subject may recur before it is generalised */
    Hypothesis *innermost;
    bool has_offsets; /* whether s is in use */
    const Term *goal;
    bool succeeded;
} Proof;

static Estimate estimate(Proof *proof, const Term *term, Substitution substitution);

/* The body of the hypothesis' subject, estimated until the assumed result covers it. */
static Estimate discharge(Proof *proof, Hypothesis *hypothesis) {
    Estimate subject = hypothesis->subject;
    const Binder *binder = &subject->term->lam;
    Estimate bound = subject->term->kind == TERM_LAM ? hypothesis->argument : subject;
    Substitution inner = NEW(struct Substitution, subject->substitution, binder->name, bound);
    while (proof->budget > 0) {
        Estimate result = estimate(proof, binder->body, inner);
        if (!hypothesis->relied_on || estimate_covers(&proof->budget, hypothesis->result, result))
            return result;
        hypothesis->result = estimate_widen(&proof->budget, hypothesis->result, result);
    }
    return &estimate_any;
}

/* The call, with its counters as offsets from s. Its subject is NULL if it has fewer than two. */
static Hypothesis in_step(Proof *proof, const Hypothesis *latest, Estimate subject,
                          Estimate argument, bool ahead) {
    Counters counters = {0};
    subject = estimate_widen_in_step(&proof->budget, latest->subject, subject, &counters, ahead);
    argument = estimate_widen_in_step(&proof->budget, latest->argument, argument, &counters, ahead);
    bool fits = counters.count >= 2 && subject->kind == ESTIMATE_TERM;
    return (Hypothesis){proof->innermost, fits ? subject : NULL, argument, NULL, false};
}

/* Ranges forget the difference of two counters. This shows that the call diverges for every s, if
 * it does a round later. */
static bool diverges_in_step(Proof *proof, const Hypothesis *latest, Estimate subject,
                             Estimate argument) {
    if (proof->has_offsets || subject->term->kind != TERM_LAM) return false;
    Hypothesis now = in_step(proof, latest, subject, argument, false);
    if (!now.subject) return false;
    Hypothesis later = in_step(proof, latest, subject, argument, true);
    if (!later.subject || proof->budget <= 0) return false; /* or the two may differ in shape */
    proof->has_offsets = true;
    proof->innermost = &later;
    Estimate result = discharge(proof, &now);
    proof->innermost = later.outer;
    proof->has_offsets = false;
    return !result;
}

/* A λ applied to the argument, or a `rec` unfolded. */
static Estimate enter(Proof *proof, Estimate subject, Estimate argument) {
    int64_t *budget = &proof->budget;
    const Hypothesis *latest = NULL;
    size_t repeats = 0, passed = 0;
    for (Hypothesis *open = proof->innermost; open; open = open->outer) {
        *budget -= ++passed % 16 == 0;
        if (open->subject->term != subject->term) continue;
        if (estimate_covers(budget, open->argument, argument) &&
            estimate_covers(budget, open->subject, subject)) {
            open->relied_on = true;
            return open->result;
        }
        if (repeats++ == 0) latest = open;
    }
    if (latest && repeats > proof->patience) {
        if (proof->patience && diverges_in_step(proof, latest, subject, argument)) return NULL;
        subject = estimate_widen(budget, latest->subject, subject);
        argument = estimate_widen(budget, latest->argument, argument);
        if (subject->kind != ESTIMATE_TERM) return &estimate_any;
    }
    Hypothesis hypothesis = {.outer = proof->innermost, .subject = subject, .argument = argument};
    proof->innermost = &hypothesis;
    Estimate result = discharge(proof, &hypothesis);
    proof->innermost = hypothesis.outer;
    return result;
}

static bool is_put_off(Estimate known) {
    return known && known->kind == ESTIMATE_TERM && known->term->kind != TERM_LAM;
}

static Estimate forced(Proof *proof, Estimate known) {
    if (!is_put_off(known)) return known;
    if (known->term->kind != TERM_REC) return estimate(proof, known->term, known->substitution);
    const Binder *rec = &known->term->rec;
    if (rec->body->kind != TERM_LAM) return enter(proof, known, NULL);
    return estimate_term(rec->body,
                         NEW(struct Substitution, known->substitution, rec->name, known));
}

static bool is_recursive_call(Proof *proof, const Term *term, Substitution substitution) {
    if (term->kind != TERM_APP || term->app.fun->kind != TERM_VAR) return false;
    return is_put_off(substitution_find(&proof->budget, substitution, term->app.fun->var));
}

/* An argument, a component or a bound term. The lazy rules pass it on unevaluated, but to estimate
 * it at once is sound, since an estimate does not claim that there is a canonical form, and it
 * keeps a counter from growing into a chain of subtractions. Only recursion is put off. */
static Estimate operand(Proof *proof, const Term *term, Substitution substitution) {
    if (term->kind == TERM_VAR) return substitution_find(&proof->budget, substitution, term->var);
    if (term->kind == TERM_REC ||
        (!proof->eager && proof->patience && is_recursive_call(proof, term, substitution)))
        return estimate_term(term, substitution);
    return estimate(proof, term, substitution);
}

static Estimate estimate(Proof *proof, const Term *term, Substitution substitution) {
    stack_check();
    if (--proof->budget < 0) return &estimate_any;
    switch (term->kind) {
    case TERM_NUM: return estimate_number(term->num);
    case TERM_LAM: return estimate_term(term, substitution);
    case TERM_VAR:
    case TERM_REC: return forced(proof, operand(proof, term, substitution));
    case TERM_ARITH: {
        Estimate left = estimate(proof, term->arith.left, substitution);
        Estimate right = left ? estimate(proof, term->arith.right, substitution) : NULL;
        return right ? estimate_arith(term->op, left, right) : NULL;
    }
    case TERM_IF: {
        Estimate test = estimate(proof, term->cond.test, substitution), then = NULL, other = NULL;
        if (!test) return NULL;
        if (estimate_may_be_zero(test)) then = estimate(proof, term->cond.then, substitution);
        if (estimate_may_be_nonzero(test))
            other = estimate(proof, term->cond.otherwise, substitution);
        return estimate_widen(&proof->budget, then, other);
    }
    case TERM_PAIR: {
        Estimate first = operand(proof, term->pair.first, substitution);
        if (proof->eager && !first) return NULL;
        Estimate second = operand(proof, term->pair.second, substitution);
        return proof->eager && !second ? NULL : estimate_pair(first, second);
    }
    case TERM_FST:
    case TERM_SND: {
        Estimate pair = estimate(proof, term->operand, substitution);
        if (!pair || pair->kind != ESTIMATE_PAIR) return pair ? &estimate_any : NULL;
        return forced(proof, term->kind == TERM_FST ? pair->first : pair->second);
    }
    case TERM_APP: {
        Estimate fun = estimate(proof, term->app.fun, substitution);
        if (!fun) return NULL;
        Estimate argument = operand(proof, term->app.arg, substitution);
        if (proof->eager && !argument) return NULL;
        return fun->kind == ESTIMATE_TERM ? enter(proof, fun, argument) : &estimate_any;
    }
    case TERM_LET: {
        Estimate bound = operand(proof, term->let.bound, substitution);
        if (proof->eager && !bound) return NULL;
        return estimate(proof, term->let.body,
                        NEW(struct Substitution, substitution, term->let.name, bound));
    }
    default: return &estimate_any;
    }
}

static void prove(void *data) {
    Proof *proof = data;
    proof->succeeded = !estimate(proof, proof->goal, NULL);
}

/* The estimates are taken back at once, or they would crowd the derivation out of its region. */
static bool diverges(bool eager, size_t patience, int64_t steps, const Term *term) {
    enum { MOST_STEPS = 20000 };
    if (!term_contains(term, TERM_REC)) return false;
    int64_t budget = term->size < MOST_STEPS / 4 ? steps + 4 * (int64_t)term->size : MOST_STEPS;
    Proof proof = {.eager = eager, .budget = budget, .patience = patience, .goal = term};
    Region mark = region_open();
    escape_catch(prove, &proof);
    region_close(mark);
    return proof.succeeded;
}

/* Generalising at once is cheapest, but only patience sees what a short inner loop returns, or
 * through a function that a lazy recursion builds without end. */
enum { PATIENCE = 8 };

/* Beyond four a node. Most proofs that succeed are short, and most that fail are long. */
enum { FEW_STEPS = 32, STEPS = 1000 };

static bool eager_hastily(const Term *term) { return diverges(true, 0, FEW_STEPS, term); }
static bool eager_at_once(const Term *term) { return diverges(true, 0, STEPS, term); }
static bool eager_patiently(const Term *term) { return diverges(true, PATIENCE, STEPS, term); }
static bool lazy_hastily(const Term *term) { return diverges(false, 0, FEW_STEPS, term); }
static bool lazy_at_once(const Term *term) { return diverges(false, 0, STEPS, term); }
static bool lazy_patiently(const Term *term) { return diverges(false, PATIENCE, STEPS, term); }

const Provers eager_op_provers = {eager_hastily, eager_at_once, eager_patiently};
const Provers lazy_op_provers = {lazy_hastily, lazy_at_once, lazy_patiently};
