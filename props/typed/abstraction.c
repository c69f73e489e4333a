/* Half abstraction, the chapter's Definition 9.1: Den(t1, t2) implies Op(t1, t2).
 *
 * Probing shows only that two denotations differ, so pairs that meet the premise have to be made:
 * from the two sides of a law, and from small terms that have the same graph. */
#include "generators/typed/typed.h"
#include "props/typed/compare.h"
#include "props/typed/laws.h"
#include "props/typed/look_alikes.h"
#include "props/typed/subjects.h"
#include "syntax/print.h"
#include "syntax/subst.h"

enum { LAWS_TRIED = 4 };

/* Op observes convergence, and through `if C - n then 0 else Ω` also which integer C gives. */
static CaseResult converge_alike(Trial *trial, Program left, Program right) {
    Outcome a = trial_eval(trial, operational(trial), left);
    Outcome b = trial_eval(trial, operational(trial), right);
    if (left.type->kind == TYPE_INT || a.kind != b.kind) return outcomes_agree(a, b);
    return outcome_is_decided(a) ? CASE_HOLDS : CASE_UNDECIDED;
}

static bool denotations_differ(Trial *trial, Program left, Program right) {
    return same_denotation_thoroughly(trial, left.term, right.term, left.type) == CASE_FAILS;
}

static CaseResult check_pair(Trial *trial, Program left, Program right, Program context) {
    if (same_denotation(trial, left.term, right.term, left.type) == CASE_FAILS)
        return CASE_DISCARDED;
    Program filled[2] = {left, right};
    CaseResult conclusion = converge_alike(trial, left, right);
    bool in_context = conclusion == CASE_HOLDS && context_fits(context, left.type);
    if (in_context) {
        filled[0] = context_fill(context, left.term);
        filled[1] = context_fill(context, right.term);
        conclusion = converge_alike(trial, filled[0], filled[1]);
    }
    if (conclusion != CASE_FAILS) return conclusion;

    /* If the context tells their denotations apart too, the premise was false. */
    if (in_context && denotations_differ(trial, filled[0], filled[1])) return CASE_DISCARDED;
    if (denotations_differ(trial, left, right)) return CASE_DISCARDED;
    trial_witness(trial, left.term, right.term);
    TRIAL_NOTE(trial, "%s tells the two apart, and %s does not on %d probes",
               in_context ? text_format("the context %s", term_show(context.term))
                          : "the empty context",
               denotational(trial)->name, THOROUGH_PROBES);
    return CASE_FAILS;
}

static const Type *draw_law_type(Trial *trial) {
    return choose_chance(trial->choices, 50) ? draw_function_type(trial) : draw_small_type(trial);
}

static void draw_law_side(Trial *trial) {
    const Type *type = draw_law_type(trial);
    add_typed(trial, draw_operand(trial, type, trial->size - trial->size / 3), type);
    add_context(trial);
}

static CaseResult check_by_law(Trial *trial) {
    Program left = trial_program(trial, 0), right = {left.dialect, NULL, left.type};
    const Law *law = NULL;
    for (int i = 0; i < LAWS_TRIED && !right.term; i++) {
        law = draw_law(trial->choices);
        right.term = rewrite_somewhere(trial->choices, law, left);
    }
    if (!right.term) return CASE_DISCARDED;
    TRIAL_NOTE(trial, "the two are related by the law %s", law->name);
    return check_pair(trial, left, right, trial_program(trial, 1));
}

/* \x. t, a context for t, and one for the function that the first context makes of it. Convergence
 * at a higher type shows only at the top, so they are often just `hole` and `hole a`. */
static void draw_open_law_side(Trial *trial) {
    Dialect dialect = trial->property->dialect;
    const Type *from = draw_small_type(trial);
    const Type *to = draw_law_type(trial);
    const Term *fun = draw_abstraction(trial, type_fun(from, to), trial->size / 2);
    if (choose_chance(trial->choices, 10))
        fun = term_with_child(fun, 0, typed_divergent(dialect, to));
    add_typed(trial, fun, type_fun(from, to));
    Program hole = {dialect, term_var(term_hole()), to};
    if (choose_chance(trial->choices, 30)) {
        const Term *call = term_app(hole.term, draw_operand(trial, from, trial->size / 4));
        trial_add(trial, term_lam(term_hole(), to, hole.term));
        trial_add(trial, term_lam(term_hole(), type_fun(from, to), call));
        return;
    }
    for (size_t i = 0; i < 2; i++) {
        Program context =
            generator_for(dialect)->context(trial->choices, hole, trial->size / 4 + 1);
        trial_add_program(trial, context);
        hole.type = type_fun(from, context.type->fun.to);
    }
}

/* ⟦t1⟧ρ = ⟦t2⟧ρ for every ρ(x) just if \x. t1 and \x. t2 have one denotation. The context that
 * binds x is C[\x. D[-]]. */
static CaseResult check_open_terms(Trial *trial) {
    Program left = trial_program(trial, 0), inner = trial_program(trial, 1), right = left;
    if (left.term->kind != TERM_LAM || !context_fits(inner, left.type->fun.to))
        return CASE_DISCARDED;
    right.term = NULL;
    for (int i = 0; i < LAWS_TRIED && (!right.term || right.term->kind != TERM_LAM); i++)
        right.term = rewrite_somewhere(trial->choices, draw_law(trial->choices), left);
    if (!right.term || right.term->kind != TERM_LAM ||
        same_denotation(trial, left.term, right.term, left.type) == CASE_FAILS)
        return CASE_DISCARDED;
    Program sides[] = {left, right};
    for (size_t i = 0; i < 2; i++) {
        const Term *body = context_fill(inner, sides[i].term->lam.body).term;
        sides[i].term = term_with_child(sides[i].term, 0, body);
        sides[i].type = type_fun(left.type->fun.from, inner.type->fun.to);
    }
    Program outer = trial_program(trial, 2);
    if (!context_fits(outer, sides[0].type)) return CASE_DISCARDED;
    for (size_t i = 0; i < 2; i++) sides[i] = context_fill(outer, sides[i].term);
    CaseResult conclusion = converge_alike(trial, sides[0], sides[1]);
    if (conclusion != CASE_FAILS) return conclusion;
    if (denotations_differ(trial, sides[0], sides[1]) || denotations_differ(trial, left, right))
        return CASE_DISCARDED;
    trial_witness(trial, left.term, right.term);
    TRIAL_NOTE(trial, "a context tells their bodies apart, and %s does not",
               denotational(trial)->name);
    return CASE_FAILS;
}

static void draw_small_pair(Trial *trial) {
    Program pair[2];
    draw_look_alikes(trial, pair);
    trial_add_program(trial, pair[0]);
    trial_add_program(trial, pair[1]);
    add_context(trial);
}

static CaseResult check_by_graph(Trial *trial) {
    Program left = trial_program(trial, 0), right = trial_program(trial, 1);
    if (!type_equal(left.type, right.type)) return CASE_DISCARDED;
    return check_pair(trial, left, right, trial_program(trial, 2));
}

/* clang-format off */
#define BY_LAW .statement = "no context tells apart two sides of a law that have the same denotation", \
    .source = "the chapter, Theorems 9.3 to 9.5", \
    .draw = draw_law_side, .check = check_by_law, .cases = CELL_CASES
#define BY_GRAPH .statement = "no context tells apart two small terms that have the same denotation", \
    .source = "the chapter, Theorems 9.3 to 9.5", \
    .draw = draw_small_pair, .check = check_by_graph, .cases = CELL_CASES
#define OPEN .statement = "no context that binds x tells apart terms that mean the same for every x", \
    .source = "the chapter, Theorems 9.3 to 9.5", \
    .draw = draw_open_law_side, .check = check_open_terms, .cases = CELL_CASES

const Property typed_abstraction_properties[] = {
    {"typed/half-abstraction/eager",       BY_LAW,   EAGER, HOLDS},
    {"typed/half-abstraction/lazy1",       BY_LAW,   LAZY1, HOLDS},
    {"typed/half-abstraction/lazy2",       BY_LAW,   LAZY2, FAILS},
    {"typed/half-abstraction-small/eager", BY_GRAPH, EAGER, HOLDS},
    {"typed/half-abstraction-small/lazy1", BY_GRAPH, LAZY1, HOLDS},
    {"typed/half-abstraction-small/lazy2", BY_GRAPH, LAZY2, FAILS},
    {"typed/half-abstraction-open/eager",  OPEN,     EAGER, HOLDS},
    {"typed/half-abstraction-open/lazy1",  OPEN,     LAZY1, HOLDS},
    {"typed/half-abstraction-open/lazy2",  OPEN,     LAZY2, FAILS},
    {0},
};
/* clang-format on */
