#include "props/equivalence.h"

#include "props/separate.h"
#include "syntax/print.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

typedef CaseResult Separate(Trial *trial, const Semantics *semantics, Program left, Program right);

typedef struct {
    Program left, right;
    Terms literals;     /* of both */
    Separate *separate; /* NULL where only contexts can be tried */
} Pairing;

static Separate *separate_for(const Semantics *semantics) {
    if (semantics->kind != SEMANTICS_DENOTATIONAL || !semantics->model) return NULL;
    if (dialect_is_simply_typed(semantics->dialect)) return typed_separate;
    if (semantics->dialect == DIALECT_LAMBDA) return lambda_separate;
    return semantics->dialect == DIALECT_CBV ? cbv_separate : NULL;
}

static void collect_literals(Terms *literals, const Term *term) {
    enum { MOST_LITERALS = 256 };
    stack_check();
    if (literals->count >= MOST_LITERALS || !term_contains(term, TERM_NUM)) return;
    if (term->kind == TERM_NUM) {
        VEC_PUSH(literals, term);
        VEC_PUSH(literals, term_num(int_negate(term->num)));
    }
    for (size_t i = 0; i < term_arity(term); i++) collect_literals(literals, term->child[i]);
}

/* Two functions may differ only at an integer that one of them mentions. */
static const Term *with_literals(Choices *choices, const Term *term, Terms literals) {
    stack_check();
    if (literals.count == 0 || !term_contains(term, TERM_NUM)) return term;
    if (term->kind == TERM_NUM)
        return choose_chance(choices, 40) ? literals.items[choose(choices, literals.count)] : term;
    const Term *children[TERM_MAX_CHILDREN];
    for (size_t i = 0; i < term_arity(term); i++)
        children[i] = with_literals(choices, term->child[i], literals);
    return term_with_children(term, children);
}

static void draw_context(Trial *trial) {
    const Pairing *pairing = trial->property->data;
    size_t size = choose_between(trial->choices, 1, trial->size);
    Program filler = choose_chance(trial->choices, 50) ? pairing->right : pairing->left;
    Program context = generator_for(filler.dialect)->context(trial->choices, filler, size);
    context.term = with_literals(trial->choices, context.term, pairing->literals);
    trial_add_program(trial, context);
}

static bool is_constant(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_BOOL;
}

/* A program shows whether it has a result, and which constant or normal form that is. */
static CaseResult behave_alike(Trial *trial, Program left, Program right) {
    const Semantics *semantics = trial->semantics[0];
    if (semantics_refusal(semantics, left) || semantics_refusal(semantics, right))
        return CASE_DISCARDED;
    Outcome a = trial_eval(trial, semantics, left);
    Outcome b = trial_eval(trial, semantics, right);
    bool opaque = a.kind == OUTCOME_VALUE && b.kind == OUTCOME_VALUE && !is_constant(a.term) &&
                  !is_constant(b.term) && semantics->kind != SEMANTICS_NORMALIZER;
    return opaque ? CASE_HOLDS : outcomes_agree(a, b);
}

static Program fill(Program context, Program filler) {
    const Binder *hole = &context.term->lam;
    return (Program){context.dialect, term_subst(hole->body, hole->name, filler.term),
                     filler.type ? context.type->fun.to : NULL};
}

static const char *context_show(Program context) {
    const Binder *hole = &context.term->lam;
    return term_show(term_subst(hole->body, hole->name, term_var(name_of("[]"))));
}

/* Generated contexts give integers, and so miss what only the empty one shows: in `lazy`, that
 * one of two functions has no canonical form. */
static CaseResult check_in_context(Trial *trial) {
    const Pairing *pairing = trial->property->data;
    Program context = trial_program(trial, 0), left = pairing->left, right = pairing->right;
    trial_witness(trial, left.term, right.term);
    if (!choose_chance(trial->choices, 90)) {
        TRIAL_NOTE(trial, "in the empty context");
        return behave_alike(trial, left, right);
    }
    if (context.term->kind != TERM_LAM) return CASE_DISCARDED;
    if (left.type && !type_equal(context.type->fun.from, left.type)) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "in the context %s", context_show(context));
    return behave_alike(trial, fill(context, left), fill(context, right));
}

static CaseResult check_on_elements(Trial *trial) {
    const Pairing *pairing = trial->property->data;
    trial_witness(trial, pairing->left.term, pairing->right.term);
    if (trial_is_explaining(trial)) {
        trial_eval(trial, trial->semantics[0], pairing->left);
        trial_eval(trial, trial->semantics[0], pairing->right);
    }
    return pairing->separate(trial, trial->semantics[0], pairing->left, pairing->right);
}

/* Each was typed alone, with `int` for what stayed open, so the two are typed again together. */
static bool give_one_type(Program *left, Program *right) {
    if (!dialect_is_simply_typed(left->dialect))
        return !left->type || type_equal(left->type, right->type);
    const Term *both = term_if(term_small(0), left->term, right->term);
    left->type = right->type = type_infer(left->dialect, both, NULL, &both, NULL);
    if (!left->type) return false;
    left->term = both->cond.then;
    right->term = both->cond.otherwise;
    return true;
}

const Property *equivalence_property(const Semantics *semantics, Program left, Program right,
                                     const char **error) {
    Pairing *pairing = NEW(Pairing, left, right, .separate = separate_for(semantics));
    if (!give_one_type(&pairing->left, &pairing->right)) {
        *error = text_format("the terms have no type in common: the first is of type %s, and the "
                             "second of type %s",
                             type_show(left.type), type_show(right.type));
        return NULL;
    }
    collect_literals(&pairing->literals, left.term);
    collect_literals(&pairing->literals, right.term);
    return NEW(Property, .name = "equiv", .statement = "nothing tells the two terms apart",
               .source = semantics->source, .dialect = semantics->dialect,
               .semantics = {semantics->name}, .draw = pairing->separate ? NULL : draw_context,
               .check = pairing->separate ? check_on_elements : check_in_context, .data = pairing);
}
