/* The α, β and η rules (the chapter's §4 to §6), and the other equations of its §2.6 and §3. */
#include "props/typed/compare.h"
#include "props/typed/laws.h"
#include "props/typed/subjects.h"

static void draw_lambda(Trial *trial) {
    const Type *type = draw_function_type(trial);
    add_typed(trial, draw_abstraction(trial, type, trial->size), type);
}

static void draw_function(Trial *trial) {
    const Type *type = draw_function_type(trial);
    add_typed(trial, draw_operand(trial, type, trial->size), type);
}

static void draw_redex(Trial *trial) {
    const Type *type = draw_function_type(trial);
    const Term *fun = draw_abstraction(trial, type, trial->size - trial->size / 3);
    add_typed(trial, term_app(fun, draw_operand(trial, type->fun.from, trial->size / 3)),
              type->fun.to);
}

static void draw_let(Trial *trial) {
    draw_redex(trial);
    Program *program = &trial->sample.programs[0];
    const Binder *binder = &program->term->app.fun->lam;
    program->term = term_let(binder->name, binder->type, program->term->app.arg, binder->body);
}

/* The case's term is one side of the property's law. */
static CaseResult check_law(Trial *trial) {
    const Law *law = trial->property->data;
    Program left = trial_program(trial, 0);
    const Term *right = law->rewrite(trial->choices, left.term, left.type);
    if (!right) return CASE_DISCARDED;
    if (law == &eta_law) return sides_agree(trial, right, left.term, left.type);
    return sides_agree(trial, left.term, right, left.type);
}

/* Under binders the two sides are open, so a substitution can capture. */
static CaseResult check_law_inside(Trial *trial) {
    Program left = trial_program(trial, 0);
    const Term *right = rewrite_somewhere(trial->choices, trial->property->data, left);
    return right ? sides_agree(trial, left.term, right, left.type) : CASE_DISCARDED;
}

static CaseResult check_eta_if_defined(Trial *trial) {
    Outcome fun = trial_eval(trial, denotational(trial), trial_program(trial, 0));
    if (!outcome_is_decided(fun)) return CASE_UNDECIDED;
    return fun.kind == OUTCOME_VALUE ? check_law(trial) : CASE_DISCARDED;
}

static CaseResult check_rec_equations(Trial *trial) {
    Program program = trial_program(trial, 0);
    if (!term_contains(program.term, TERM_REC)) return CASE_DISCARDED;
    Denotation glynn = denotation_of(trial, trial->semantics[0], program.term);
    Denotation alberto = denotation_of(trial, trial->semantics[1], program.term);
    for (size_t i = 0; i < 2 && trial_is_explaining(trial); i++)
        trial_eval(trial, trial->semantics[i], program);
    return denotations_agree(trial, glynn, alberto, program.type, (Comparison){0});
}

static void draw_term_in_context(Trial *trial) {
    trial_add_program(trial, trial_generate(trial, trial_spec(trial, NULL)));
    add_context(trial);
}

/* Probing cannot establish the premise, so the two terms are the sides of a law. */
static CaseResult check_context_rule(Trial *trial) {
    Program left = trial_program(trial, 0), context = trial_program(trial, 1);
    const Term *right = rewrite_somewhere(trial->choices, draw_sound_law(trial->choices), left);
    if (!right || !context_fits(context, left.type)) return CASE_DISCARDED;
    return sides_agree(trial, context_fill(context, left.term).term,
                       context_fill(context, right).term, context.type->fun.to);
}

static void draw_term_in_any_context(Trial *trial) {
    draw_any_term(trial);
    const Type *type = type_fun(trial_program(trial, 0).type, draw_small_type(trial));
    add_typed(trial, draw_abstraction(trial, type, trial->size / 2), type);
}

/* The rule cannot even be stated unless C[c] is canonical, that is, its own result. */
static CaseResult check_operational_context_rule(Trial *trial) {
    const Semantics *semantics = trial->semantics[0];
    Program program = trial_program(trial, 0), context = trial_program(trial, 1);
    Outcome c = trial_eval(trial, semantics, program);
    if (c.kind != OUTCOME_VALUE || !context_fits(context, program.type)) return CASE_DISCARDED;
    Program left = context_fill(context, program.term), right = context_fill(context, c.term);
    Outcome wanted = outcome_value(right.term);
    if (outcomes_agree(trial_eval(trial, semantics, right), wanted) != CASE_HOLDS)
        return CASE_DISCARDED;
    trial_witness(trial, left.term, right.term);
    return outcomes_agree(trial_eval(trial, semantics, left), wanted);
}

/* clang-format off */
#define ALPHA .statement = "\\x. t and \\y. t[y/x] mean the same", .source = "the chapter, §4", \
    .draw = draw_lambda, .check = check_law, .data = &alpha_law, .cases = CELL_CASES
#define BETA .statement = "(\\x. t) e and t[e/x] mean the same", .source = "the chapter, §5", \
    .draw = draw_redex, .check = check_law, .data = &beta_law, .cases = CELL_CASES
#define ETA .statement = "\\x. f x and f mean the same", .source = "the chapter, §6", \
    .draw = draw_function, .check = check_law, .data = &eta_law, .cases = CELL_CASES
#define ETA_IF_DEFINED .statement = "\\x. f x and f mean the same if f is defined", \
    .source = "the chapter, §6", \
    .draw = draw_function, .check = check_eta_if_defined, .data = &eta_law, .cases = LAW_CASES
#define LET .statement = "let x = e in t and (\\x. t) e mean the same", \
    .source = "the chapter, §2.6 and §3.5", \
    .draw = draw_let, .check = check_law, .data = &let_law, .cases = LAW_CASES
#define INSIDE(law, rule, section) \
    .statement = "the " rule " rule, used anywhere in a term, keeps its denotation", \
    .source = "the chapter, " section " and Notes 3.5 and 3.8", \
    .draw = draw_any_term, .check = check_law_inside, .data = &(law), .cases = CELL_CASES
#define CONTEXT_RULE .statement = "equal denotations stay equal in every context", \
    .source = "the chapter, Notes 3.5 and 3.8", \
    .draw = draw_term_in_context, .check = check_context_rule, .cases = LAW_CASES
#define NO_CONTEXT_RULE(note) .statement = "if t gives c and C[c] is canonical, then C[t] gives C[c]", \
    .source = "the chapter, Note " note, \
    .draw = draw_term_in_any_context, .check = check_operational_context_rule, .cases = LAW_CASES

const Property typed_rule_properties[] = {
    {"typed/alpha/eager-op",      ALPHA, EAGER_OP, FAILS},
    {"typed/alpha/lazy-op",       ALPHA, LAZY_OP,  FAILS},
    {"typed/alpha/eager",         ALPHA, EAGER,    HOLDS},
    {"typed/alpha/lazy1",         ALPHA, LAZY1,    HOLDS},
    {"typed/alpha/lazy2",         ALPHA, LAZY2,    HOLDS},
    {"typed/beta/eager-op",       BETA,  EAGER_OP, FAILS},
    {"typed/beta/lazy-op",        BETA,  LAZY_OP,  HOLDS},
    {"typed/beta/eager",          BETA,  EAGER,    FAILS},
    {"typed/beta/lazy1",          BETA,  LAZY1,    HOLDS},
    {"typed/beta/lazy2",          BETA,  LAZY2,    HOLDS},
    {"typed/eta/eager-op",        ETA,   EAGER_OP, FAILS},
    {"typed/eta/lazy-op",         ETA,   LAZY_OP,  FAILS},
    {"typed/eta/eager",           ETA,   EAGER,    FAILS},
    {"typed/eta/lazy1",           ETA,   LAZY1,    FAILS},
    {"typed/eta/lazy2",           ETA,   LAZY2,    HOLDS},
    {"typed/eta-if-defined/eager", ETA_IF_DEFINED, EAGER, HOLDS},
    {"typed/eta-if-defined/lazy1", ETA_IF_DEFINED, LAZY1, HOLDS},
    {"typed/alpha-inside/eager",  INSIDE(alpha_law, "α", "§4"), EAGER, HOLDS},
    {"typed/alpha-inside/lazy1",  INSIDE(alpha_law, "α", "§4"), LAZY1, HOLDS},
    {"typed/alpha-inside/lazy2",  INSIDE(alpha_law, "α", "§4"), LAZY2, HOLDS},
    {"typed/beta-inside/lazy1",   INSIDE(beta_law, "β", "§5"),  LAZY1, HOLDS},
    {"typed/beta-inside/lazy2",   INSIDE(beta_law, "β", "§5"),  LAZY2, HOLDS},
    {"typed/eta-inside/lazy2",    INSIDE(eta_law, "η", "§6"),   LAZY2, HOLDS},
    {"typed/let/eager-op",        LET, EAGER_OP, HOLDS},
    {"typed/let/lazy-op",         LET, LAZY_OP,  HOLDS},
    {"typed/let/eager",           LET, EAGER,    HOLDS},
    {"typed/let/lazy1",           LET, LAZY1,    HOLDS},
    {"typed/let/lazy2",           LET, LAZY2,    HOLDS},
    {"typed/context-rule/eager-op", NO_CONTEXT_RULE("2.2"), EAGER_OP, FAILS},
    {"typed/context-rule/lazy-op",  NO_CONTEXT_RULE("2.3"), LAZY_OP,  FAILS},
    {"typed/context-rule/eager",  CONTEXT_RULE, EAGER, HOLDS},
    {"typed/context-rule/lazy1",  CONTEXT_RULE, LAZY1, HOLDS},
    {"typed/context-rule/lazy2",  CONTEXT_RULE, LAZY2, HOLDS},
    {"typed/rec-equations/eager", "(recGlynn) and (recAlberto) give the same denotation",
     "the chapter, §3, (G)", HOLDS, DIALECT_EAGER, {"eager-den", "eager-den-alberto"},
     draw_any_term, check_rec_equations, .cases = CELL_CASES},
    {0},
};
/* clang-format on */
