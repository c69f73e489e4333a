/* Normalization by evaluation: Filinski and Rohde's Theorem 2, and agreement with reduction. */
#include "generators/lambda/conversion.h"
#include "generators/lambda/generator.h"
#include "props/lambda/subjects.h"
#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fresh.h"
#include "semantics/lambda/nbe_typed.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum { LONGEST_WALK = 6, DEEPEST_TREE = 5 };

static bool is_normal(const Term *term);

/* ⊢at and ⊢nf of §2.1. */
static bool is_atomic(const Term *term) {
    stack_check();
    return term->kind == TERM_VAR ||
           (term->kind == TERM_APP && is_atomic(term->app.fun) && is_normal(term->app.arg));
}

static bool is_normal(const Term *term) {
    while (term->kind == TERM_LAM) term = term->lam.body;
    return is_atomic(term);
}

/* By Church–Rosser, a normal form is convertible with a term just when the term reduces to it. */
static CaseResult soundness(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Outcome result = lambda_eval(trial, 0, term);
    if (result.kind == OUTCOME_DIVERGES) return CASE_DISCARDED;
    if (result.kind == OUTCOME_VALUE &&
        (!names_subset(result.term->free, term->free) || !is_normal(result.term)))
        return CASE_FAILS;
    return outcomes_agree(result, lambda_eval(trial, 1, term));
}

/* The theorem fixes one Δ for both terms. A step may drop a free g_n and so lower ♯Δ, so each is
 * normalized beside the free variables of both. */
static const Term *beside(Names variables, const Term *term) {
    if (variables.count == 0) return term;
    const Term *head = term_var(variables.items[0]);
    for (size_t i = 1; i < variables.count; i++)
        head = term_app(head, term_var(variables.items[i]));
    return term_app(head, term);
}

static CaseResult standardization(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Run run = trial_run(trial);
    size_t steps = choose_between(trial->choices, 1, LONGEST_WALK);
    const Term *converted = conversion_walk(trial->choices, &run, term, steps);
    trial_witness(trial, term, converted);
    Names free = term_free_names(term);
    Outcome first = lambda_eval(trial, 0, beside(free, term));
    return outcomes_agree_as_written(first, lambda_eval(trial, 0, beside(free, converted)));
}

static void draw_normal_form(Trial *trial) {
    TermSpec spec = lambda_spec(trial, trial->size / 2 + 1);
    trial_add(trial, lambda_random_normal(trial->choices, &spec));
}

static CaseResult completeness(Trial *trial) {
    const Term *normal = trial_term(trial, 0), *term = normal;
    if (!is_normal(normal)) return CASE_DISCARDED;
    for (size_t steps = choose(trial->choices, 2 * (size_t)LONGEST_WALK); steps > 0; steps--)
        term = conversion_expand(trial->choices, term);
    trial_witness(trial, term, normal);
    return outcomes_agree(lambda_eval(trial, 0, term), outcome_value(normal));
}

static bool named_by_level(const Term *term, size_t level) {
    stack_check();
    if (term->kind == TERM_LAM)
        return strcmp(term->lam.name->text, text_format("g%zu", level)) == 0 &&
               named_by_level(term->lam.body, level + 1);
    return term->kind == TERM_VAR ||
           (named_by_level(term->app.fun, level) && named_by_level(term->app.arg, level));
}

/* ♯Δ, by trying each n in turn. */
static CaseResult fresh_names(Trial *trial) {
    enum { LARGEST_TRIED = 40 };
    const Term *term = trial_term(trial, 0);
    if (int_compare(fresh_start(term), int_of(LARGEST_TRIED)) > 0) return CASE_DISCARDED;
    size_t start = LARGEST_TRIED;
    while (start > 0 && !term_has_free(term, name_of(text_format("g%zu", start - 1)))) start--;
    Outcome result = lambda_eval(trial, 0, term);
    if (!outcome_is_decided(result)) return CASE_UNDECIDED;
    if (result.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    return holds_if(named_by_level(result.term, start));
}

static CaseResult agree_up_to_alpha(Trial *trial) {
    Outcome first = lambda_eval(trial, 0, trial_term(trial, 0));
    return outcomes_agree(first, lambda_eval(trial, 1, trial_term(trial, 0)));
}

static CaseResult agree_as_written(Trial *trial) {
    Outcome first = lambda_eval(trial, 0, trial_term(trial, 0));
    return outcomes_agree_as_written(first, lambda_eval(trial, 1, trial_term(trial, 0)));
}

static CaseResult sizes_agree(Trial *trial) {
    Run run = trial_run(trial);
    Outcome counted = semantics_eval_size(trial->semantics[0], &run, trial_program(trial, 0));
    TRIAL_NOTE(trial, "counting the nodes gives %s", outcome_show(counted));
    Outcome built = lambda_eval(trial, 0, trial_term(trial, 0));
    if (built.kind == OUTCOME_VALUE) built.term = term_small(built.term->size);
    return outcomes_agree(counted, built);
}

static CaseResult trees_agree(Trial *trial) {
    size_t depth = choose(trial->choices, DEEPEST_TREE + 1);
    Outcome first = lambda_bohm_tree(trial, 0, trial_term(trial, 0), depth);
    return outcomes_agree(first, lambda_bohm_tree(trial, 1, trial_term(trial, 0), depth));
}

/* The Böhm tree of a normal form: each level is some λs, a variable, and its arguments. */
static const Term *cut_off(const Term *term, size_t depth) {
    stack_check();
    if (depth == 0) return bohm_cut_mark();
    if (term->kind == TERM_LAM) return term_with_child(term, 0, cut_off(term->lam.body, depth));
    if (term->kind != TERM_APP) return term;
    return term_app(cut_off(term->app.fun, depth), cut_off(term->app.arg, depth - 1));
}

static CaseResult tree_is_cut_normal_form(Trial *trial) {
    size_t depth = choose(trial->choices, DEEPEST_TREE + 1);
    Outcome normal = lambda_eval(trial, 0, trial_term(trial, 0));
    if (normal.kind != OUTCOME_VALUE) return CASE_DISCARDED;
    return outcomes_agree(lambda_bohm_tree(trial, 0, trial_term(trial, 0), depth),
                          outcome_value(cut_off(normal.term, depth)));
}

/* η-expansion of a β-normal form, as syntax. */

typedef struct Context {
    Name name;
    const Type *type;
    const struct Context *rest;
} Context;

static const Context *declare(const Context *context, Name name, const Type *type) {
    return NEW(Context, name, type, context);
}

static const Term *eta_expand(Run *run, const Context *context, const Term *term, const Type *type);

static const Term *expand_arguments(Run *run, const Context *context, const Term *term,
                                    const Type **type) {
    run_step(run);
    if (term->kind == TERM_VAR) {
        while (context && context->name != term->var) context = context->rest;
        if (!context) escape(ESCAPE_STUCK);
        *type = context->type;
        return term;
    }
    if (term->kind != TERM_APP) escape(ESCAPE_STUCK);
    const Term *fun = expand_arguments(run, context, term->app.fun, type);
    if ((*type)->kind != TYPE_FUN) escape(ESCAPE_STUCK);
    const Term *arg = eta_expand(run, context, term->app.arg, (*type)->fun.from);
    *type = (*type)->fun.to;
    return term_app(fun, arg);
}

static const Term *eta_expand(Run *run, const Context *context, const Term *term,
                              const Type *type) {
    run_step(run);
    if (type->kind != TYPE_FUN) return expand_arguments(run, context, term, &type);
    bool is_lambda = term->kind == TERM_LAM;
    Name x = is_lambda ? term->lam.name : name_fresh(name_letter('x'), term->free);
    const Term *body = is_lambda ? term->lam.body : term_app(term, term_var(x));
    return term_lam(x, NULL,
                    eta_expand(run, declare(context, x, type->fun.from), body, type->fun.to));
}

static void draw_typed(Trial *trial) {
    TermSpec spec = lambda_spec(trial, trial->size);
    trial_add(trial, lambda_random_typed(trial->choices, &spec));
}

static CaseResult typed_is_eta_long(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    Names free;
    const Type *type = nbe_typed_closure_type(term, &free, NULL);
    if (!type) return CASE_DISCARDED;
    const Context *context = NULL;
    for (size_t i = 0; i < free.count; i++, type = type->fun.to)
        context = declare(context, free.items[i], type->fun.from);

    Outcome normal = lambda_eval(trial, 1, term);
    Run run = trial_run(trial);
    if (normal.kind == OUTCOME_VALUE) normal.term = eta_expand(&run, context, normal.term, type);
    TRIAL_NOTE(trial, "at type %s, that expands to %s", type_show(type), outcome_show(normal));
    return outcomes_agree(lambda_eval(trial, 0, term), normal);
}

#define NBE .dialect = DIALECT_LAMBDA, .open = true, .cases = 25000
#define ANY_TERM NBE, .draw = draw_lambda_term

const Property nbe_properties[] = {
    {.name = "nbe/soundness",
     .statement = "a result is normal, has no new free variable, and is convertible with the term",
     .source = "Filinski and Rohde, Theorem 2a",
     .semantics = {"nbe", "normal-order"},
     .check = soundness,
     ANY_TERM},
    {.name = "nbe/standardization",
     .statement = "convertible terms have the same result, names included",
     .source = "Filinski and Rohde, Theorem 2b",
     .semantics = {"nbe"},
     .check = standardization,
     ANY_TERM},
    {.name = "nbe/completeness",
     .statement = "a term that is convertible with a normal form has it as its result",
     .source = "Filinski and Rohde, Theorem 2c",
     .semantics = {"nbe"},
     .draw = draw_normal_form,
     .check = completeness,
     NBE},
    {.name = "nbe/fresh-names",
     .statement = "a binder under k others is g_n, for n = ♯Δ + k",
     .source = "Filinski and Rohde, Definition 1",
     .semantics = {"nbe"},
     .check = fresh_names,
     ANY_TERM},
    {.name = "nbe/agreement/nbe-normal-order",
     .statement = "nbe and normal-order give the same outcome, up to α",
     .source = "Filinski and Rohde, Theorem 2",
     .semantics = {"nbe", "normal-order"},
     .check = agree_up_to_alpha,
     ANY_TERM},
    {.name = "nbe/agreement/nbe-fast-normal-order",
     .statement = "nbe-fast and normal-order give the same outcome, up to α",
     .source = "Filinski and Rohde, Theorem 2",
     .semantics = {"nbe-fast", "normal-order"},
     .check = agree_up_to_alpha,
     ANY_TERM},
    {.name = "nbe/agreement/nbe-fast-nbe",
     .statement = "nbe-fast and nbe give the same outcome, names included",
     .source = "Filinski and Rohde, Theorem 4",
     .semantics = {"nbe-fast", "nbe"},
     .check = agree_as_written,
     ANY_TERM},
    {.name = "nbe/agreement/size",
     .statement = "nbe-fast counts as many nodes as its normal form has",
     .source = "Filinski and Rohde, Theorem 4",
     .semantics = {"nbe-fast"},
     .check = sizes_agree,
     ANY_TERM},
    {.name = "nbe/bohm-tree/nbe",
     .statement = "nbe and head reduction give the same Böhm tree, to any depth",
     .source = "Filinski and Rohde, §1.5",
     .semantics = {"nbe", "normal-order"},
     .check = trees_agree,
     ANY_TERM},
    {.name = "nbe/bohm-tree/nbe-fast",
     .statement = "nbe-fast and head reduction give the same Böhm tree, to any depth",
     .source = "Filinski and Rohde, §1.5",
     .semantics = {"nbe-fast", "normal-order"},
     .check = trees_agree,
     ANY_TERM},
    {.name = "nbe/bohm-tree/cut",
     .statement = "the Böhm tree of a term with a normal form is that form, cut off",
     .source = "Filinski and Rohde, §1.5",
     .semantics = {"nbe"},
     .check = tree_is_cut_normal_form,
     ANY_TERM},
    {.name = "nbe/typed",
     .statement = "typed NBE gives the β-normal form, η-expanded",
     .source = "Filinski and Rohde, §1.3",
     .semantics = {"nbe-typed", "normal-order"},
     .draw = draw_typed,
     .check = typed_is_eta_long,
     NBE},
    {0},
};
