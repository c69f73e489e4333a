#include "semantics/derivation.h"

#include "syntax/equal.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum {
    FIRST_ALARM = 100, /* steps; most derivations end sooner, and never pay for the prover */
    ALARM_GROWTH = 4,
    GOALS_ASKED = 4,
    WAIT_A_NODE = 4, /* steps; about what one proof may cost */
    LARGEST_WAITED_FOR = 1 << 13,
    LARGEST_COMPARED = 1 << 16,
};

/* A goal as the trace remembers it. */
typedef struct Node {
    const Term *term, *result;
    const Term *now;      /* the term, with the results of its premises so far in their places */
    size_t next_subterm;  /* the one that its next premise is about */
    struct Node *context; /* the goal in whose next subterm this one stands, or NULL */
    size_t depth;
} Node;

typedef struct {
    const Term *term, *replacement, *result;
    Name name;
} Substituted;

typedef struct Derivation {
    Run *run;
    Rules *rules;
    Provers provers;
    unsigned alarms;
    int64_t alarm_fuel, alarm_interval;
    /* Entry k is the open goal at depth 2^k. Comparing each goal with the deepest of them finds
     * every cycle within three times its length, at one comparison a step (Brent's method). Only
     * last premises count: the others are about subterms, and so cannot go on for ever. */
    const Term **ancestors;
    Substituted latest, earlier; /* two, for a loop within a loop */
    Node *current;
    VEC(Node *) preorder;
    const Term *root, *result;
} Derivation;

static size_t log2_floor(size_t n) { return 63 - (size_t)__builtin_clzll(n); }

static bool either_proves(Provers provers, const Term *goal) {
    return provers.quick(goal) || (provers.thorough != provers.quick && provers.thorough(goal));
}

/* The root is asked about first, and mostly settles it. Later come the goals that evaluation has
 * made simpler: several, since the deepest may be passing work, such as a sum. A proof that fails
 * is wasted, so the costlier ones wait until the derivation has cost about as much. */
static bool provers_succeed(const Derivation *derivation, const Term *goal, size_t depth) {
    Provers provers = derivation->provers;
    unsigned round = derivation->alarms;
    if (derivation->run->always_proving) return either_proves(provers, goal);
    if (round == 0) return provers.hasty(derivation->root);
    if (round == 1 && provers.thorough != provers.quick) return provers.thorough(derivation->root);
    if (round == 2 && provers.quick != provers.hasty)
        return provers.quick(derivation->root) ||
               either_proves(provers, derivation->ancestors[log2_floor(depth)]);
    for (size_t k = log2_floor(depth), asked = 0; k > 0 && asked < GOALS_ASKED; k--, asked++)
        if (either_proves(provers, derivation->ancestors[k])) return true;
    return false;
}

/* After the two about the root, an alarm starts several proofs, each as long as the term is. */
static int64_t next_interval(const Derivation *derivation) {
    int64_t grown = derivation->alarm_interval * ALARM_GROWTH, nodes = derivation->root->size;
    int64_t least = WAIT_A_NODE * (nodes < LARGEST_WAITED_FOR ? nodes : LARGEST_WAITED_FOR);
    return derivation->alarms < 2 || grown > least ? grown : least;
}

__attribute__((cold)) static void sound_alarm(Derivation *derivation, const Term *goal,
                                              size_t depth) {
    if (provers_succeed(derivation, goal, depth)) escape(ESCAPE_DIVERGES);
    if (derivation->run->always_proving) return;
    derivation->alarms++;
    derivation->alarm_interval = next_interval(derivation);
    derivation->alarm_fuel = derivation->run->fuel - derivation->alarm_interval;
}

static bool recurs(Derivation *derivation, const Term *ancestor, const Term *term) {
    if (derivation->run->without_provers || term->size > LARGEST_COMPARED) return false;
    return term_equal(ancestor, term);
}

static inline Goal go_deeper(Goal parent, const Term *term) {
    Derivation *derivation = parent.derivation;
    size_t depth = parent.depth + 1;
    const Term **ancestor = &derivation->ancestors[log2_floor(depth)];
    if ((depth & (depth - 1)) == 0)
        *ancestor = term;
    else if ((*ancestor)->size == term->size && recurs(derivation, *ancestor, term))
        escape(ESCAPE_DIVERGES);
    if (derivation->run->fuel < derivation->alarm_fuel) sound_alarm(derivation, term, depth);
    return (Goal){derivation, depth};
}

static inline const Term *apply_rules(Goal goal, const Term *term, bool is_last) {
    run_step(goal.derivation->run);
    return goal.derivation->rules(is_last ? go_deeper(goal, term) : goal, term);
}

/* A step of the linear form (the chapter's §2.3) shows the whole term. */
static void trace_step(Derivation *derivation, const Node *context, const Term *term) {
    if (derivation->run->trace->style != TRACE_LINEAR || !run_is_tracing(derivation->run)) return;
    for (; context; context = context->context)
        term = term_with_child(context->now, context->next_subterm, term);
    run_trace_step(derivation->run, term);
}

static const Term *traced(Goal goal, const Term *term, bool is_last) {
    Derivation *derivation = goal.derivation;
    const Trace *trace = derivation->run->trace;
    if (trace->full || derivation->preorder.count > trace->max_bytes)
        return apply_rules(goal, term, is_last);
    Node *above = derivation->current;
    Node *context = is_last ? above->context : above;
    Node *node = NEW(Node, .term = term, .now = term, .context = context,
                     .depth = above ? above->depth + 1 : 0);
    VEC_PUSH(&derivation->preorder, node);
    if (is_last) trace_step(derivation, context, term);

    derivation->current = node;
    const Term *result = node->result = apply_rules(goal, term, is_last);
    derivation->current = above;

    if (node->now->size == TERM_HUGE || !term_equal(node->now, result))
        trace_step(derivation, context, result);
    if (above)
        above->now = is_last ? result : term_with_child(above->now, above->next_subterm++, result);
    return result;
}

static inline const Term *solve(Goal goal, const Term *term, bool is_last) {
    return goal.derivation->run->trace ? traced(goal, term, is_last)
                                       : apply_rules(goal, term, is_last);
}

const Term *premise(Goal goal, const Term *subterm) { return solve(goal, subterm, false); }

const Term *last_premise(Goal goal, const Term *term) {
    run_copy(goal.derivation->run, term->size);
    return solve(goal, term, true);
}

static bool is_of(Substituted known, const Term *term, Name name, const Term *replacement) {
    return known.replacement == replacement && known.term == term && known.name == name;
}

const Term *goal_subst(Goal goal, const Term *term, Name name, const Term *replacement) {
    Derivation *derivation = goal.derivation;
    if (is_of(derivation->latest, term, name, replacement)) return derivation->latest.result;
    Substituted wanted = derivation->earlier;
    if (!is_of(wanted, term, name, replacement))
        wanted = (Substituted){term, replacement, term_subst(term, name, replacement), name};
    derivation->earlier = derivation->latest;
    derivation->latest = wanted;
    return wanted.result;
}

const Term *goal_arith(Goal goal, Op op, const Term *left, const Term *right) {
    return term_num(run_arith(goal.derivation->run, op, left->num, right->num));
}

Run *goal_run(Goal goal) { return goal.derivation->run; }

static void derive_root(void *data) {
    Derivation *derivation = data;
    derivation->ancestors[0] = derivation->root;
    derivation->result = premise((Goal){derivation, 1}, derivation->root);
}

static void trace_tree(Derivation *derivation) {
    Run *run = derivation->run;
    run->trace->is_tree = true;
    for (size_t i = 0; i < derivation->preorder.count && run_is_tracing(run); i++) {
        const Node *node = derivation->preorder.items[i];
        bool is_back = !node->result && trace_has_shown(run->trace, node->term);
        run_trace(run, "%*s%s  ->  %s%s", (int)(2 * node->depth), "", run_show(run, node->term),
                  node->result ? run_show(run, node->result) : "?",
                  is_back ? "   [this goal has come back]" : "");
        if (is_back) return;
    }
}

Outcome derive(Run *run, const Term *term, Rules *rules, Prover *prover) {
    return derive_with(run, term, rules, (Provers){prover, prover, prover});
}

Outcome derive_with(Run *run, const Term *term, Rules *rules, Provers provers) {
    const Term *ancestors[64];
    bool proving = provers.quick && !run->without_provers;
    int64_t patience = run->always_proving ? 0 : FIRST_ALARM;
    Derivation derivation = {.run = run,
                             .rules = rules,
                             .provers = provers,
                             .alarm_fuel = proving ? run->fuel - patience : INT64_MIN,
                             .alarm_interval = FIRST_ALARM,
                             .ancestors = ancestors,
                             .root = term};
    if (!run_is_tracing(run)) {
        derive_root(&derivation);
        return outcome_value(derivation.result);
    }
    if (run->trace->style == TRACE_LINEAR) run_trace_start(run, term);
    Escape reason = escape_catch(derive_root, &derivation);
    if (run->trace->style == TRACE_TREE) trace_tree(&derivation);
    return reason ? outcome_of_escape(reason) : outcome_value(derivation.result);
}
