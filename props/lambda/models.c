/* The three domain models of the slides: their lemmas, the rules that each validates, and ⊥. */
#include "generators/lambda/combinators.h"
#include "generators/lambda/conversion.h"
#include "generators/lambda/naming.h"
#include "generators/lambda/probes.h"
#include "props/lambda/compare.h"
#include "props/lambda/subjects.h"
#include "syntax/print.h"
#include "syntax/reader.h"
#include "syntax/subst.h"

static const LambdaModel *model_of(const Trial *trial) { return trial->semantics[0]->model; }

static CaseResult mean_the_same(Trial *trial, const Term *left, const Term *right) {
    trial_witness(trial, left, right);
    return meanings_agree(trial, trial->semantics[0], (Meaning){.term = left},
                          (Meaning){.term = right});
}

/* The lemmas. In those about a λ, its variable and body are the v and e of the statement. */

static const Term *draw_lambda(Trial *trial, bool open) {
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = 2 * trial->size / 3 + 1, .open = true};
    const Term *term = trial_generate(trial, spec).term;
    Names free = term_free_names(term);
    if (free.count == 0) return term_lam(name_letter('x'), NULL, term);
    for (size_t i = open ? 1 : free.count; i-- > 0;) term = term_lam(free.items[i], NULL, term);
    return term;
}

static void draw_open_lambda(Trial *trial) { trial_add(trial, draw_lambda(trial, true)); }

static void add_operand(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, lambda_spec(trial, trial->size / 3 + 1)));
}

static void draw_lambda_and_term(Trial *trial) {
    draw_open_lambda(trial);
    add_operand(trial);
}

static void draw_two_terms(Trial *trial) {
    draw_lambda_term(trial);
    add_operand(trial);
}

static void collect_binders(Names *binders, const Term *term) {
    stack_check();
    if (term_binds(term)) VEC_PUSH(binders, term_binds(term));
    for (size_t i = 0; i < term_arity(term); i++) collect_binders(binders, term->child[i]);
}

/* η and η' differ at a variable that is not free in e: mostly one that e binds, at any depth. */
static CaseResult coincidence(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Names binders = {0};
    collect_binders(&binders, term);
    size_t which = choose(trial->choices, binders.count + 1);
    Name v = which < binders.count ? binders.items[which] : naming_any(trial->choices, term->free);
    return meanings_agree(trial, trial->semantics[0], (Meaning){.term = term},
                          (Meaning){term, name_fresh(v, term->free), trial_term(trial, 1)});
}

static CaseResult substitution(Trial *trial) {
    const Term *term = trial_term(trial, 0), *arg = trial_term(trial, 1);
    if (term->kind != TERM_LAM) return CASE_DISCARDED;
    Binder v = term->lam;
    return meanings_agree(trial, trial->semantics[0],
                          (Meaning){.term = term_subst(v.body, v.name, arg)},
                          (Meaning){v.body, v.name, arg});
}

/* The new name is often bound inside, so that the renaming has to rename in turn. */
static CaseResult renaming(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (term->kind != TERM_LAM) return CASE_DISCARDED;
    const Term *inner = term->lam.body;
    while (inner->kind == TERM_APP) inner = inner->child[choose(trial->choices, 2)];
    Name w = term_binds(inner) ? name_fresh(term_binds(inner), term->free)
                               : naming_any(trial->choices, term->free);
    return mean_the_same(trial, term, term_rename_binder(term, w));
}

/* The rules, on closed terms, so that a witness can be evaluated. */

static void draw_closed_redex(Trial *trial) {
    const Term *fun = draw_lambda(trial, false);
    if (choose_chance(trial->choices, 30)) fun = term_lam(name_letter('v'), NULL, fun);
    TermSpec spec = {.dialect = DIALECT_LAMBDA, .size = trial->size / 2 + 1};
    trial_add(trial, term_app(fun, trial_generate(trial, spec).term));
}

static CaseResult beta(Trial *trial) {
    const Term *redex = trial_term(trial, 0);
    if (!term_is_closed(redex) || !redex_is(redex, REDEX_BETA)) return CASE_DISCARDED;
    Run run = trial_run(trial);
    return mean_the_same(trial, redex, redex_contract(&run, redex));
}

static CaseResult let_is_a_redex(Trial *trial) {
    const Term *redex = let_as_redex(trial_term(trial, 0));
    if (!redex_is(redex, REDEX_BETA)) return CASE_DISCARDED;
    Binder v = redex->app.fun->lam;
    return mean_the_same(trial, term_let(v.name, NULL, redex->app.arg, v.body), redex);
}

static CaseResult eta(Trial *trial) {
    const Term *term = trial_term(trial, 0), *v = term_var(name_letter('v'));
    if (!term_is_closed(term)) return CASE_DISCARDED;
    return mean_the_same(trial, term_lam(v->var, NULL, term_app(term, v)), term);
}

static CaseResult eager_beta(Trial *trial) {
    const Term *fun = trial_term(trial, 0), *z = trial_term(trial, 1);
    if (fun->kind != TERM_LAM || (z->kind != TERM_LAM && z->kind != TERM_VAR))
        return CASE_DISCARDED;
    return mean_the_same(trial, term_app(fun, z), term_subst(fun->lam.body, fun->lam.name, z));
}

/* A model is a model of the rules in any context, and so of whole reduction sequences. */
static CaseResult reduction_keeps_meaning(Trial *trial) {
    const Term *term = trial_term(trial, 0), *reduct = term;
    RedexKinds kinds = model_of(trial)->is_lifted ? REDEX_BETA : REDEX_BETA_ETA;
    Run run = trial_run(trial);
    for (size_t steps = choose_between(trial->choices, 1, 4); steps > 0; steps--) {
        const Term *next = conversion_reduce(trial->choices, &run, reduct, kinds);
        if (next) reduct = next;
    }
    return reduct == term ? CASE_DISCARDED : mean_the_same(trial, term, reduct);
}

/* ⊥, against each notion of divergence. A canonical form must mean what its term does. */

static CaseResult adequacy(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    if (!term_is_closed(term)) return CASE_DISCARDED;
    bool is_lifted = model_of(trial)->is_lifted;
    Outcome result = is_lifted ? lambda_eval(trial, 1, term) : lambda_bohm_tree(trial, 1, term, 1);
    CaseResult verdict = outcomes_agree_in_kind(result, lambda_eval(trial, 0, term));
    if (verdict != CASE_HOLDS || !is_lifted || result.kind != OUTCOME_VALUE || result.term == term)
        return verdict;
    return mean_the_same(trial, term, result.term);
}

enum { SELECTOR_PAIRS = 2 * 1 + 3 * 2 + 4 * 3 + 5 * 4 }; /* of two to five arguments */

/* Every equation above holds in a model of one point. In a real one, ⟦λx1 … xn. xi⟧ tells i. */
static CaseResult selectors_differ(Trial *trial) {
    size_t pair = choose(trial->choices, SELECTOR_PAIRS), count = 2;
    for (; pair >= count * (count - 1); count++) pair -= count * (count - 1);
    size_t i = pair % count, j = (i + 1 + pair / count) % count;
    const Term *left = term_var(naming_placeholder(i)), *right = term_var(naming_placeholder(j));
    for (size_t level = count; level-- > 0;) {
        left = term_lam(naming_placeholder(level), NULL, left);
        right = term_lam(naming_placeholder(level), NULL, right);
    }
    CaseResult same = mean_the_same(trial, left, right);
    return same == CASE_UNDECIDED ? same : holds_if(same == CASE_FAILS);
}

/* Finite elements. */

static CaseResult step_function(Trial *trial) {
    const LambdaModel *model = model_of(trial);
    const Term *term = trial_term(trial, 0), *f = term_var(name_letter('f'));
    if (!term_is_closed(term)) return CASE_DISCARDED;
    const Prime *a = choose_chance(trial->choices, 50)
                         ? model_probe_aimed(trial->choices, model, (Names){0}, term).prime
                         : model_probe_random_prime(trial->choices, model);
    const Prime *b = model_probe_random_prime(trial->choices, model);
    const Compact *step = compact_join(prime_step(compact_join(a, NULL), b), NULL);

    Run run = trial_run(trial);
    const Valuation *env = valuation_with(NULL, f->var, domain_finite(&run, step));
    bool reached = domain_has(&run, model, a, point_suspend(&run, term, NULL));
    bool fired = domain_has(&run, model, b, point_suspend(&run, term_app(f, term), env));
    TRIAL_NOTE(trial, "%s %s its result, though the term is%s above its threshold",
               compact_show(step), fired ? "gives" : "does not give", reached ? "" : " not");
    return holds_if(fired == reached);
}

/* The least fixed point. */

enum { LINKS = 3 };

/* A function whose steps give primes that other steps ask for, so that its Kleene chain climbs. */
static const Compact *linked_function(Choices *choices, const Prime *const *primes) {
    const Compact *function = NULL;
    for (size_t step = 0; step < LINKS; step++) {
        const Compact *from = NULL;
        for (size_t i = 0; i < LINKS; i++)
            if (choose_chance(choices, 35)) from = compact_join(primes[i], from);
        function = compact_join(prime_step(from, primes[choose(choices, LINKS)]), function);
    }
    return function;
}

/* ⊔ fⁿ(⊥), which is reached once each of f's steps has had its chance. */
static Point *kleene_limit(Run *run, const LambdaModel *model, const Valuation *env) {
    Point *d = domain_finite(run, NULL);
    for (size_t n = 0; n < LINKS; n++) {
        const Term *step = term_constant(DIALECT_LAMBDA, "f d");
        Point *next = point_suspend(run, step, valuation_with(env, name_letter('d'), d));
        next = domain_value(run, model, next);
        if (next) d = next;
    }
    return d;
}

static CaseResult y_is_least(Trial *trial) {
    const LambdaModel *model = model_of(trial);
    const Prime *primes[LINKS];
    for (size_t i = 0; i < LINKS; i++) primes[i] = model_probe_random_prime(trial->choices, model);
    const Compact *f = linked_function(trial->choices, primes);
    const Prime *prime = primes[choose(trial->choices, LINKS)];

    Run run = trial_run(trial);
    const Valuation *env = valuation_with(NULL, name_letter('f'), domain_finite(&run, f));
    const Term *y_of_f = term_app(combinator_term(COMBINATOR_Y), term_var(name_letter('f')));
    bool below_y = domain_has(&run, model, prime, point_suspend(&run, y_of_f, env));
    bool below_limit = domain_has(&run, model, prime, kleene_limit(&run, model, env));
    trial_witness(trial, y_of_f, NULL);
    TRIAL_NOTE(trial, "for f = %s, the element %s is below %s alone", compact_show(f),
               prime_show(prime), below_y ? "Y f" : "the least fixed point");
    return holds_if(below_y == below_limit);
}

#define IN_MODEL(theorem, model, ...)                                                              \
    { .name = "lambda/" theorem "/" model, .semantics = {model}, __VA_ARGS__, MODEL_CASES }
#define MODEL_CASES .dialect = DIALECT_LAMBDA, .open = true, .cases = 6000

#define IN_EACH_MODEL(theorem, ...)                                                                \
    IN_MODEL(theorem, "d-infinity", __VA_ARGS__), IN_MODEL(theorem, "by-name-den", __VA_ARGS__),   \
        IN_MODEL(theorem, "by-value-den", __VA_ARGS__)

#define LEMMA .source = "the slides, Properties of the Denotational Semantics"
#define BY_NAME .source = "the slides, Normal-Order Evaluation and η-Contraction"
#define BY_VALUE .source = "the slides, Semantics of Eager Evaluation"

#define BETA .statement = "⟦(λv. e) e'⟧ = ⟦e/v→e'⟧", .draw = draw_closed_redex, .check = beta
#define ETA                                                                                        \
    .statement = "⟦λv. e v⟧ = ⟦e⟧, if v is not free in e", .draw = draw_any_term, .check = eta
#define REDUCTION .draw = draw_lambda_term, .check = reduction_keeps_meaning
#define LEAST .statement = "⟦Y⟧ f is the least fixed point of f", .check = y_is_least
#define ADEQUACY .dialect = DIALECT_LAMBDA, .draw = draw_any_term, .check = adequacy, .cases = 20000

const Property lambda_model_properties[] = {
    IN_EACH_MODEL("coincidence", .statement = "⟦e⟧η depends only on η at the free variables of e",
                  LEMMA, .draw = draw_two_terms, .check = coincidence),
    IN_EACH_MODEL("substitution", .statement = "⟦e/v→e'⟧η = ⟦e⟧[η | v: ⟦e'⟧η]", LEMMA,
                  .draw = draw_lambda_and_term, .check = substitution),
    IN_EACH_MODEL("renaming", .statement = "⟦λw. e/v→w⟧ = ⟦λv. e⟧, if w is not free in λv. e",
                  LEMMA, .draw = draw_open_lambda, .check = renaming),
    IN_EACH_MODEL("non-trivial", .statement = "functions that select different arguments differ",
                  .source = "the slides, Scott's Recursive Domain Isomorphism",
                  .check = selectors_differ, .space = SELECTOR_PAIRS),

    IN_EACH_MODEL("step-function", .statement = "(a ⇒ b)(d) is above b just when d is above a",
                  .source = "the slides, Scott's Recursive Domain Isomorphism",
                  .draw = draw_any_term, .check = step_function),
    IN_EACH_MODEL("let", .statement = "⟦let v = e' in e⟧ = ⟦(λv. e) e'⟧",
                  .source = "the definition of let", .draw = draw_closed_redex,
                  .check = let_is_a_redex),

    IN_MODEL("beta", "d-infinity", BETA, LEMMA),
    IN_MODEL("beta", "by-name-den", BETA, BY_NAME),
    IN_MODEL("beta", "by-value-den", BETA, BY_VALUE, .expected = EXPECT_FAILS),
    IN_MODEL("eta", "d-infinity", ETA, LEMMA),
    IN_MODEL("eta", "by-name-den", ETA, BY_NAME, .expected = EXPECT_FAILS),
    IN_MODEL("eta", "by-value-den", ETA, BY_VALUE, .expected = EXPECT_FAILS),
    IN_MODEL("eager-beta", "by-value-den",
             .statement = "⟦(λv. e) z⟧ = ⟦e/v→z⟧, if z is a canonical form or a variable", BY_VALUE,
             .draw = draw_lambda_and_term, .check = eager_beta),
    IN_MODEL("reduction", "d-infinity", .statement = "βη-steps anywhere keep a term's meaning",
             LEMMA, REDUCTION),
    IN_MODEL("reduction", "by-name-den", .statement = "β-steps anywhere keep a term's meaning",
             BY_NAME, REDUCTION),

    IN_MODEL("least-fixed-point", "d-infinity", LEAST,
             .source = "the slides, The Least Fixed-Point Combinator"),
    IN_MODEL("least-fixed-point", "by-name-den", LEAST, BY_NAME),

    {.name = "lambda/adequacy/d-infinity",
     .statement = "a term means ⊥ just when it has no head normal form",
     .source = "the slides, Semantics of Normal-Order Evaluation",
     .semantics = {"d-infinity", "normal-order"},
     ADEQUACY},
    {.name = "lambda/adequacy/by-name-den",
     .statement = "a term means ⊥ if it diverges by name, and otherwise its canonical form",
     .source = "the slides, Semantics of Normal-Order Evaluation",
     .semantics = {"by-name-den", "by-name"},
     ADEQUACY},
    {.name = "lambda/adequacy/by-value-den",
     .statement = "a term means ⊥ if it diverges by value, and otherwise its canonical form",
     BY_VALUE,
     .semantics = {"by-value-den", "by-value"},
     ADEQUACY},
    {0},
};
