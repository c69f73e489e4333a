/* The type checker against Siek's Figure 9. Soundness alone would let it accept more, or less. */
#include "syntax/typing.h"
#include "engine/trial.h"
#include "generators/systemf/systemf.h"
#include "syntax/print.h"

/* Γ, with both kinds of binder in one list. A Λ has no name. */
typedef struct Gamma {
    Name name;
    const Type *type;
    const struct Gamma *outer;
} Gamma;

static const Type *look_up(const Gamma *gamma, Name name) {
    size_t crossed = 0;
    for (; gamma && gamma->name != name; gamma = gamma->outer) crossed += !gamma->name;
    return gamma ? type_shift(gamma->type, crossed, 0) : NULL;
}

static bool is_well_formed(const Gamma *gamma, const Type *type) {
    size_t variables = 0;
    for (; gamma; gamma = gamma->outer) variables += !gamma->name;
    return type && type->reach <= variables;
}

/* NULL if the term has no type. */
static const Type *type_by_figure(const Gamma *gamma, const Term *term) {
    stack_check();
    const Type *written = term_annotation(term), *part[TERM_MAX_CHILDREN] = {type_int, type_int};
    bool binds = term_binds(term) || term->kind == TERM_TYPE_LAM;
    if ((term_binds(term) || written) && !is_well_formed(gamma, written)) return NULL;
    Gamma inner = {term_binds(term), written, gamma};
    for (size_t i = 0; i < term_arity(term); i++)
        if (!(part[i] = type_by_figure(binds ? &inner : gamma, term->child[i]))) return NULL;
    switch (term->kind) {
    case TERM_NUM: return type_int;
    case TERM_VAR: return look_up(gamma, term->var);
    case TERM_ARITH:
        return part[0]->kind == TYPE_INT && part[1]->kind == TYPE_INT ? type_int : NULL;
    case TERM_LAM: return type_fun(written, part[0]);
    case TERM_APP:
        if (part[0]->kind != TYPE_FUN || !type_equal(part[0]->fun.from, part[1])) return NULL;
        return part[0]->fun.to;
    case TERM_SYSF_FIX:
        return part[0]->kind == TYPE_FUN && type_equal(written, part[0]) ? written : NULL;
    case TERM_TYPE_LAM: return type_forall(term->type_lam.name, part[0]);
    case TERM_TYPE_APP:
        return part[0]->kind == TYPE_FORALL ? type_subst(part[0]->forall.body, 0, written) : NULL;
    default: return NULL;
    }
}

static void draw_nearly_typed(Trial *trial) {
    Program program = trial_generate(trial, trial_spec(trial, NULL));
    const Term *term = program.term;
    if (choose_chance(trial->choices, 10))
        term = term_sysf_fix(name_letter('f'), program.type, term);
    else if (choose_chance(trial->choices, 50))
        term = systemf_near_miss(trial->choices, term);
    trial_add(trial, term);
}

/* A subterm of the case's term is offered, since it may have free variables of either kind. */
static CaseResult checker_follows_figure(Trial *trial) {
    const Term *term = trial_term(trial, 0);
    while (term_arity(term) > 0 && choose_chance(trial->choices, 50))
        term = term->child[choose(trial->choices, term_arity(term))];
    const Type *wanted = type_by_figure(NULL, term);
    Program program;
    TypeError error = {0};
    bool accepted = program_check(DIALECT_SYSTEMF, term, true, &program, &error);
    TRIAL_NOTE(trial, "%s is %s, and the figure gives it %s", term_show(term),
               accepted ? "accepted" : "rejected", wanted ? type_show(wanted) : "no type");
    if (!wanted) return holds_if(!accepted && error.at && error.message);
    return holds_if(accepted && type_equal(program.type, wanted));
}

const Property systemf_typing_properties[] = {
    {.name = "systemf/typing",
     .statement = "the checker gives a term the type that the rules give it, or else rejects it",
     .source = "Siek, Figure 9",
     .dialect = DIALECT_SYSTEMF,
     .draw = draw_nearly_typed,
     .check = checker_follows_figure,
     .cases = 5000,
     .unchecked = true},
    {0},
};
