#include "semantics/lambda/models/domain.h"

/* The question whether prime ⊑ subject. */
typedef struct Comparison {
    const Prime *prime;
    Point *subject;
    struct Comparison *outer;
    bool is_provisional; /* it has leant on the answer to one that is still open */
} Comparison;

/* A question about an element, which gets an answer even if the element is ⊥. */
typedef struct {
    Demands demands; /* first, so that a demand leads back here */
    const LambdaModel *model;
    Comparison *comparison; /* the innermost that is open, or NULL */
    Point *value;
} Inquiry;

static const Inquiry *inquiry_of(Demand demand) { return (const Inquiry *)demand.demands; }

static Demand begin(Inquiry *inquiry, Run *run, const LambdaModel *model, Comparison *comparison) {
    inquiry->model = model;
    inquiry->comparison = comparison;
    return demand_root(&inquiry->demands, run);
}

/* Whether the question came to an end other than ⊥. */
static bool is_answered(void (*question)(void *inquiry), Inquiry *inquiry) {
    Escape reason = escape_catch(question, inquiry);
    if (reason && reason != ESCAPE_DIVERGES) escape(reason);
    return reason == ESCAPE_NONE;
}

Point *domain_finite(const Run *run, const Compact *finite) {
    return NEW_POINT(run, .kind = POINT_FINITE, .finite = finite);
}

Point *domain_force(Demand demand, Point *d) {
    PointKind kind = point_inspect(demand_run(demand), d);
    if (kind == POINT_FINITE && !d->finite) escape(ESCAPE_DIVERGES);
    return kind == POINT_SUSPENDED ? inquiry_of(demand)->model->denote(demand, d->term, d->env) : d;
}

static bool is_top(const Run *run, Point *d) {
    if (point_inspect(run, d) != POINT_FINITE) return false;
    const Compact *part = d->finite;
    while (part && part->prime) part = part->rest;
    return part != NULL;
}

/* In D∞, d is ⊤ if d ⊥ … ⊥ comes to ⊤, and is above ⊥ if d ⊤ … ⊤ does. Escapes if it does not. */
static void drive_to_top(Demand demand, Point *d, const Compact *filler) {
    Run *run = demand_run(demand);
    Point *arg = domain_finite(run, filler);
    for (d = domain_force(demand, d); !is_top(run, d); d = domain_apply(demand, d, arg))
        demand = demand_observation(demand, d);
}

/* a1 ⇒ … ⇒ an ⇒ base ⊑ d when base ⊑ d a1 … an. */
static void ask_whether_below(void *data) {
    Inquiry *inquiry = data;
    Run *run = inquiry->demands.run;
    Demand demand = demand_root(&inquiry->demands, run);
    Point *d = inquiry->value = domain_force(demand, inquiry->comparison->subject);
    for (const Prime *step = inquiry->comparison->prime; step; step = step->to)
        d = domain_apply(demand, d, domain_finite(run, step->from));
    if (!inquiry->model->is_lifted) drive_to_top(demand, d, NULL);
}

/* Meanings are least fixed points, so a prime that is below an element only if it already is, is
 * not. That is what decides Y f for a finite f. */
static bool is_circular(Run *run, const Prime *prime, Point *d, Comparison *innermost) {
    Comparison *same = innermost;
    for (; same; same = same->outer) {
        run_step(run);
        if (same->prime == prime && points_are_same(run, same->subject, d)) break;
    }
    if (!same) return false;
    for (Comparison *open = innermost; open != same->outer; open = open->outer)
        open->is_provisional = true;
    return true;
}

/* Whether prime ⊑ *d. It leaves *d worked out, or nested applications would cost exponentially. */
static bool has(Run *run, const LambdaModel *model, const Prime *prime, Point **d,
                Comparison *outer) {
    run_step(run);
    if (!run->without_provers && is_circular(run, prime, *d, outer)) return false;
    Comparison *comparison = NEW(Comparison, prime, *d, outer, false);
    Inquiry inquiry;
    begin(&inquiry, run, model, comparison);
    inquiry.value = NULL;
    bool answer = is_answered(ask_whether_below, &inquiry);
    if (!comparison->is_provisional) *d = inquiry.value ? inquiry.value : domain_finite(run, NULL);
    return answer;
}

static bool is_below(Demand demand, const Compact *finite, Point **d) {
    const Inquiry *inquiry = inquiry_of(demand);
    for (; finite; finite = finite->rest)
        if (!has(demand_run(demand), inquiry->model, finite->prime, d, inquiry->comparison))
            return false;
    return true;
}

/* (⊔ ai ⇒ bi)(d) = ⊔ {bi | ai ⊑ d}. The base gives ⊥, unless it is ⊤ = ⊥ ⇒ ⊤. */
static const Compact *apply_finite(Demand demand, const Compact *fun, Point *arg) {
    const Compact *result = NULL;
    for (; fun; fun = fun->rest) {
        run_step(demand_run(demand));
        const Prime *step = fun->prime;
        if (!step && !inquiry_of(demand)->model->is_lifted) return fun;
        if (step && is_below(demand, step->from, &arg)) result = compact_join(step->to, result);
    }
    return result;
}

Point *domain_apply(Demand demand, Point *fun, Point *arg) {
    Run *run = demand_run(demand);
    if (point_inspect(run, fun) == POINT_FINITE)
        return domain_force(demand, domain_finite(run, apply_finite(demand, fun->finite, arg)));
    Binder lambda = fun->term->lam;
    return inquiry_of(demand)->model->denote(demand, lambda.body,
                                             valuation_with(fun->env, lambda.name, arg));
}

Outcome domain_eval(const Semantics *self, Run *run, Program program) {
    const LambdaModel *model = self->model;
    Inquiry inquiry;
    Demand demand = begin(&inquiry, run, model, NULL);
    Point *d = model->denote(demand, program.term, NULL);
    if (!model->is_lifted) drive_to_top(demand, d, compact_join(NULL, NULL));
    return outcome_value(outcome_fun_mark());
}

static void ask_for_value(void *data) {
    Inquiry *inquiry = data;
    Demand demand = demand_root(&inquiry->demands, inquiry->demands.run);
    inquiry->value = domain_force(demand, inquiry->value);
}

Point *domain_value(Run *run, const LambdaModel *model, Point *d) {
    Inquiry inquiry;
    begin(&inquiry, run, model, NULL);
    inquiry.value = d;
    return is_answered(ask_for_value, &inquiry) ? inquiry.value : NULL;
}

bool domain_has(Run *run, const LambdaModel *model, const Prime *prime, Point *d) {
    return has(run, model, prime, &d, NULL);
}
