/* Normal-order reduction: at each step, the leftmost outermost redex.
 *
 * That redex is the head redex until there is none, and then the same holds of each argument in
 * turn, so the sequence is followed here without searching the whole term at every step. */
#include "semantics/lambda/bohm.h"
#include "semantics/lambda/loops.h"
#include "semantics/lambda/reduction.h"
#include "semantics/semantics.h"

enum { FIRST_ALARM = 48, ALARM_GROWTH = 4, LEAST_BUDGET = 24 };

typedef struct {
    Run *run;
    bool with_eta;
    uint64_t steps;
    int64_t alarm_fuel, alarm_interval;
    const Term *term, *result;
} Reduction;

/* A subterm whose normal form is needed, and the one that needs it. */
typedef struct Task {
    Reduction *reduction;
    const Term *term;
    const struct Task *parent;
} Task;

/* The redex at hand may be passing work, so the tasks around it are asked about too. */
static void consult_prover(const Task *task, Spine spine) {
    enum { TASKS_ASKED = 4, ARGUMENTS_KEPT = 64 };
    Reduction *reduction = task->reduction;
    int64_t budget = LEAST_BUDGET + reduction->alarm_interval / 64;
    reduction->alarm_interval *= ALARM_GROWTH;
    reduction->alarm_fuel = reduction->run->fuel - reduction->alarm_interval;

    bool bounded = reduction->run->bounded, whole = spine.count <= ARGUMENTS_KEPT;
    Aim aim = whole && !bounded ? AIM_NORMAL_FORM : AIM_HEAD_NORMAL_FORM;
    if (loops_for_ever(spine_prefix(spine, whole ? spine.count : ARGUMENTS_KEPT), aim, budget))
        escape(ESCAPE_DIVERGES);
    for (size_t asked = 0; task && asked < TASKS_ASKED; asked++, task = task->parent)
        if (loops_for_ever(task->term, bounded ? AIM_HEAD_NORMAL_FORM : AIM_NORMAL_FORM, budget))
            escape(ESCAPE_DIVERGES);
}

static const Term *argument(Reduction *reduction, const Task *parent, const Term *term);

static const Term *normalize(const Task *task, const Term *term) {
    Reduction *reduction = task->reduction;
    Run *run = reduction->run;
    run_step(run);
    Spine spine = spine_of(run, term);
    for (; spine_is_redex(spine); reduction->steps++) { /* (λv. e) e' ↦ e/v→e' */
        if (run->fuel < reduction->alarm_fuel) consult_prover(task, spine);
        spine = spine_step(run, spine);
    }
    if (spine.head->kind == TERM_LAM) { /* e ↦ e'  ⊢  λv. e ↦ λv. e' */
        term = term_with_child(spine.head, 0, normalize(task, spine.head->lam.body));
        return reduction->with_eta && redex_is(term, REDEX_ETA) ? redex_contract(run, term) : term;
    }
    term = spine.head; /* e1 ↦ e1'  ⊢  e0 e1 ↦ e0 e1', once e0 is normal */
    for (const Operand *arg = spine.args; arg; arg = arg->next)
        term = term_app(term, argument(reduction, task, arg->term));
    return term;
}

static const Term *perform(void *data) {
    const Task *task = data;
    return normalize(task, task->term);
}

/* In a Böhm tree, a subterm with no head normal form does not sink the term around it. */
static const Term *argument(Reduction *reduction, const Task *parent, const Term *term) {
    if (!reduction->run->bounded) return perform(&(Task){reduction, term, parent});
    return bohm_subtree(reduction->run, perform, &(Task){reduction, term, NULL});
}

static void reduce_root(void *data) {
    Reduction *reduction = data;
    reduction->result = argument(reduction, NULL, reduction->term);
}

/* The steps are taken again on the whole term, with the η-steps last. */
static void trace_steps(void *data) {
    const Reduction *reduction = data;
    Run *run = reduction->run, replay = {.fuel = SEMANTICS_EVAL_FUEL};
    const Term *term = reduction->term;
    run_trace_start(run, term);
    for (uint64_t step = 0; run_is_tracing(run); step++) {
        bool beta = step < reduction->steps;
        if (!beta && !(reduction->with_eta && reduction->result)) return;
        if (!(term = reduce_at(&replay, term, beta ? REDEX_BETA : REDEX_ETA, 0))) return;
        run_trace_step(run, term);
    }
}

static Outcome reduce(Run *run, const Term *term, bool with_eta) {
    int64_t patience = run->always_proving ? 0 : FIRST_ALARM;
    Reduction reduction = {.run = run,
                           .with_eta = with_eta,
                           .alarm_fuel = run->without_provers ? INT64_MIN : run->fuel - patience,
                           .alarm_interval = patience,
                           .term = term};
    Escape reason = escape_catch(reduce_root, &reduction);
    if (run_is_tracing(run) && !run->bounded) escape_catch(trace_steps, &reduction);
    return reason ? outcome_of_escape(reason) : bohm_outcome(reduction.result);
}

static Outcome eval_beta(const Semantics *self, Run *run, Program program) {
    (void)self;
    return reduce(run, program.term, false);
}

/* η-steps make no β-redex in a β-normal form, and can always wait until there is one. */
static Outcome eval_beta_eta(const Semantics *self, Run *run, Program program) {
    (void)self;
    return reduce(run, program.term, true);
}

const Semantics normal_order_semantics = {
    .name = "normal-order",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "β-reduction of the leftmost outermost redex",
    .source = "the slides, Normal-Order Reduction",
    .eval = eval_beta,
    .takes_bound = true,
};

const Semantics normal_order_eta_semantics = {
    .name = "normal-order-eta",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "the same, on to the βη-normal form",
    .source = "the slides, η-Reduction",
    .eval = eval_beta_eta,
};
