/* Recursion: (RecDef) of the chapter's §3.2, the Kleene chain, and the laws of its §7. */
#include "props/typed/fixpoints.h"

#include "generators/typed/typed.h"
#include "props/typed/compare.h"
#include "props/typed/subjects.h"
#include "syntax/reader.h"

const Term *fixpoint_operator(Dialect dialect) {
    return dialect == DIALECT_EAGER ? term_constant(dialect, "rec w. \\f. \\x. f (w f) x")
                                    : term_constant(dialect, "rec w. \\f. f (w f)");
}

static const Term *find_recursion(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_REC)) return NULL;
    if (term->kind == TERM_REC && term_is_closed(term)) return term;
    const Term *found = NULL;
    for (size_t i = 0; i < term_arity(term) && !found; i++) found = find_recursion(term->child[i]);
    return found;
}

/* One that a generated term holds, which is often guarded, or else one with any body. */
static const Term *draw_recursion(Trial *trial) {
    const Term *found = find_recursion(draw_closed(trial, NULL, trial->size));
    if (found && (found->size > 5 || choose_chance(trial->choices, 10))) return found;
    bool eager = trial->property->dialect == DIALECT_EAGER;
    const Type *type = eager ? draw_function_type(trial) : draw_small_type(trial);
    Assumption scope[] = {{name_letter('f'), type},
                          {name_letter('x'), eager ? type->fun.from : NULL}};
    TermSpec spec = trial_spec(trial, eager ? type->fun.to : type);
    const Term *body = typed_random_term(trial->choices, &spec, scope, eager ? 2 : 1);
    return term_rec(scope[0].name, type,
                    eager ? term_lam(scope[1].name, scope[1].type, body) : body);
}

static void draw_rec(Trial *trial) {
    const Term *rec = draw_recursion(trial);
    add_typed(trial, rec, rec->rec.type);
}

static const Term *functional_of(const Term *rec) {
    return term_lam(rec->rec.name, rec->rec.type, rec->rec.body);
}

void draw_functional(Trial *trial) {
    if (choose_chance(trial->choices, 50)) {
        const Term *rec = draw_recursion(trial);
        add_typed(trial, functional_of(rec), type_fun(rec->rec.type, rec->rec.type));
        return;
    }
    bool eager = trial->property->dialect == DIALECT_EAGER;
    const Type *type = eager ? draw_function_type(trial) : draw_small_type(trial);
    add_typed(trial, draw_operand(trial, type_fun(type, type), trial->size), type_fun(type, type));
}

bool is_functional(Program program) {
    const Type *type = program.type;
    return type->kind == TYPE_FUN && type_equal(type->fun.from, type->fun.to) &&
           (program.dialect == DIALECT_LAZY || type->fun.to->kind == TYPE_FUN);
}

/* (RecDef)  ⟦(λf. f x) (rec f.λx.t)⟧ρ = ⟦(rec f.λx.t) x⟧ρ, for any ρ(x). */
static CaseResult check_rec_def(Trial *trial) {
    Program rec = trial_program(trial, 0);
    if (rec.term->kind != TERM_REC) return CASE_DISCARDED;
    Name f = name_letter('f'), x = name_letter('x');
    const Term *call = term_lam(f, rec.type, term_app(term_var(f), term_var(x)));
    const Type *from = rec.type->fun.from;
    return sides_agree(trial, term_lam(x, from, term_app(call, rec.term)),
                       term_lam(x, from, term_app(rec.term, term_var(x))), rec.type);
}

/* (E) and (L)  ⟦R (λy.t)⟧ρ = ⟦rec y.t⟧ρ */
static CaseResult check_operator_is_rec(Trial *trial) {
    Program rec = trial_program(trial, 0);
    if (rec.term->kind != TERM_REC) return CASE_DISCARDED;
    const Term *left = term_app(fixpoint_operator(rec.dialect), functional_of(rec.term));
    return sides_agree(trial, left, rec.term, rec.type);
}

typedef struct {
    Function function;
    Value phi;
} Composition;

typedef struct {
    Delayed delayed;
    Value phi, argument;
} Application;

static Value compute_application(Meta *meta, const Delayed *self) {
    const Application *application = (const Application *)self;
    return apply(meta, application->phi, force(meta, application->argument));
}

/* (down ∘ φ)(v), which is a function even before φ(v) is known. */
static Value down_after(Meta *meta, const Function *self, Value v) {
    (void)meta;
    Value phi = ((const Composition *)self)->phi;
    return down(
        value_delayed(&NEW(Application, {.compute = compute_application}, phi, v)->delayed));
}

/* The right side of (RE), (RL1) or (RL2), at φ. */
static Value fix_at(Meta *meta, Value phi) {
    Name name = name_of("fix");
    if (!meta->model->strict)
        return fix(meta, name, meta->model->lifted ? down(phi) : force(meta, phi), bottom);
    Value down_after_phi = value_fun(&NEW(Composition, {.code = down_after}, phi)->function);
    return fix(meta, name, down_after_phi, nowhere_defined());
}

/* One step, since a fixpoint that is unfolded on demand cannot wait for several in parallel. */
static const Finite *draw_step(Trial *trial, const Model *model, const Type *type) {
    const Finite *fun = finite_random(trial->choices, model, type, (Ints){0});
    if (!fun || fun->steps.count == 0) return fun;
    return finite_step(fun->steps.items[0].from, fun->steps.items[0].to);
}

/* ⟦R⟧ρ = ⌊λφ. ⌊fix(down ∘ φ)⌋⌋ in eager, ⌊λφ. fix(down φ)⌋ in lazy1, and fix in lazy2. The two
 * sides are compared at φ = ⟦F⟧ρ, or at a finite element of its type. */
static CaseResult check_operator_is_fix(Trial *trial) {
    Program functional = trial_program(trial, 0);
    if (!is_functional(functional)) return CASE_DISCARDED;
    Denotation left =
        denotation_of(trial, denotational(trial), fixpoint_operator(functional.dialect));
    Denotation right = denotation_of(trial, denotational(trial), functional.term);
    Value phi = model_denote(left.meta, functional.term, NULL);
    if (choose_chance(trial->choices, 25)) {
        const Finite *element = draw_step(trial, left.meta->model, functional.type);
        TRIAL_NOTE(trial, "φ is the element %s", finite_show(element));
        phi = right.value = finite_value(element);
    }
    if (left.meta->model->strict) {
        phi = force(left.meta, phi);
        right.value = force(right.meta, right.value);
        if (!is_defined(phi)) return CASE_DISCARDED;
    }
    left.value = apply(left.meta, force(left.meta, left.value), phi);
    right.value = fix_at(right.meta, right.value);
    return denotations_agree(trial, left, right, functional.type->fun.to, (Comparison){0});
}

static Program operator_applied(Program functional) {
    return (Program){functional.dialect,
                     term_app(fixpoint_operator(functional.dialect), functional.term),
                     functional.type->fun.to};
}

CaseResult check_unfolding(Trial *trial) {
    Program functional = trial_program(trial, 0);
    if (!is_functional(functional)) return CASE_DISCARDED;
    Program fixed = operator_applied(functional);
    return sides_agree(trial, fixed.term, term_app(functional.term, fixed.term), fixed.type);
}

CaseResult check_unfolding_if_total(Trial *trial) {
    Program functional = trial_program(trial, 0);
    if (!is_functional(functional)) return CASE_DISCARDED;
    Denotation f = denotation_of(trial, denotational(trial), functional.term);
    bool premise = is_defined(apply(f.meta, force(f.meta, f.value), nowhere_defined()));
    return premise ? check_unfolding(trial) : CASE_DISCARDED;
}

/* §7.1.1: (i) if F has no canonical form, neither has R F nor F (R F); (ii) if it has, so has R F.
 */
static CaseResult check_operator_converges(Trial *trial) {
    Program functional = trial_program(trial, 0);
    if (!is_functional(functional)) return CASE_DISCARDED;
    const Semantics *semantics = trial->semantics[0];
    Program fixed = operator_applied(functional);
    Outcome f = trial_eval(trial, semantics, functional), rf = trial_eval(trial, semantics, fixed);
    if (!outcome_is_decided(f) || !outcome_is_decided(rf)) return CASE_UNDECIDED;
    if (f.kind == OUTCOME_VALUE || rf.kind != f.kind) return holds_if(rf.kind == f.kind);
    fixed.term = term_app(functional.term, fixed.term);
    return outcomes_agree(f, trial_eval(trial, semantics, fixed));
}

static Denotation approximation(const Trial *trial, const Term *term, size_t unfoldings) {
    Denotation denotation = denotation_of(trial, denotational(trial), term);
    denotation.meta->run->bounded = true;
    denotation.meta->run->bound = unfoldings;
    return denotation;
}

/* The approximants use no prover, so this sets the proofs of ⊥ against the chain itself. An integer
 * that is found within the fuel takes fewer unfoldings than that, so the chain has reached it. */
static CaseResult check_kleene_chain(Trial *trial) {
    enum { MOST_UNFOLDINGS = 9 };
    Program program = trial_program(trial, 0);
    if (!term_contains(program.term, TERM_REC)) return CASE_DISCARDED;
    const Term *term = program.term;
    size_t n = choose(trial->choices, MOST_UNFOLDINGS);
    Comparison below = {.only_below = true};
    Denotation limit = denotation_of(trial, denotational(trial), term);
    TRIAL_NOTE(trial, "the approximants %zu and %zu are compared with the limit", n, n + 1);
    if (denotations_agree(trial, approximation(trial, term, n), approximation(trial, term, n + 1),
                          program.type, below) == CASE_FAILS ||
        denotations_agree(trial, approximation(trial, term, n + 1), limit, program.type, below) ==
            CASE_FAILS)
        return CASE_FAILS;
    if (program.type->kind != TYPE_INT || !is_defined(force(limit.meta, limit.value)))
        return CASE_HOLDS;
    return denotations_agree(trial, limit, approximation(trial, term, (size_t)trial->fuel),
                             type_int, below);
}

/* Each `rec f. t` as F (F … (F ⊥)), with F = \f. t written n times. An eager ⊥ is \x. Ω. */
static const Term *unrolled(Dialect dialect, const Term *term, size_t n) {
    stack_check();
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = unrolled(dialect, term->child[i], n);
    term = term_with_children(term, parts);
    if (term->kind != TERM_REC) return term;
    const Term *chain = typed_divergent(dialect, type_int);
    if (dialect == DIALECT_EAGER) chain = chain->app.fun;
    while (n-- > 0) chain = term_app(functional_of(term), chain);
    return chain;
}

static CaseResult check_approximant(Trial *trial) {
    enum { MOST_UNFOLDINGS = 5 };
    Program program = trial_program(trial, 0);
    if (!term_contains(program.term, TERM_REC)) return CASE_DISCARDED;
    size_t n = choose(trial->choices, MOST_UNFOLDINGS);
    TRIAL_NOTE(trial, "approximant %zu is compared with the term unrolled", n);
    /* Bounded too, since a probe with a `rec` must be the same element on both sides. */
    Denotation by_hand = approximation(trial, unrolled(program.dialect, program.term, n), n);
    return denotations_agree(trial, approximation(trial, program.term, n), by_hand, program.type,
                             (Comparison){0});
}

/* clang-format off */
#define OPERATOR_IS_REC(equation) .statement = "R (\\y. t) and rec y. t have the same denotation", \
    .source = "the chapter, §7, " equation, \
    .draw = draw_rec, .check = check_operator_is_rec, .cases = LAW_CASES
#define OPERATOR_IS_FIX(claim, equation) .statement = "R denotes " claim, \
    .source = "the chapter, §7, " equation, \
    .draw = draw_functional, .check = check_operator_is_fix, .cases = LAW_CASES
#define UNFOLDING(same, place) .statement = "R F and F (R F) have the same " same, \
    .source = "the chapter, " place, \
    .draw = draw_functional, .check = check_unfolding, .cases = LAW_CASES
#define KLEENE .statement = "the Kleene approximants rise, and their limit is the denotation", \
    .source = "the chapter, §3", \
    .draw = draw_any_term, .check = check_kleene_chain, .cases = LAW_CASES
#define APPROXIMANT .statement = "approximant n is the denotation of the term with each rec unrolled n times", \
    .source = "the chapter, §3", \
    .draw = draw_any_term, .check = check_approximant, .cases = LAW_CASES / 2

const Property typed_fixpoint_properties[] = {
    {"typed/rec-def/eager", "(\\f. f x) (rec f. \\x. t) and (rec f. \\x. t) x have the same denotation",
     "the chapter, §3.2, (RecDef)", EAGER, HOLDS,
     .draw = draw_rec, .check = check_rec_def, .cases = LAW_CASES},
    {"typed/kleene-chain/eager", KLEENE, EAGER, HOLDS},
    {"typed/kleene-chain/lazy1", KLEENE, LAZY1, HOLDS},
    {"typed/kleene-chain/lazy2", KLEENE, LAZY2, HOLDS},
    {"typed/approximant/eager",  APPROXIMANT, EAGER, HOLDS},
    {"typed/approximant/lazy1",  APPROXIMANT, LAZY1, HOLDS},
    {"typed/fixpoint-e/eager",   OPERATOR_IS_REC("(E)"), EAGER, HOLDS},
    {"typed/fixpoint-l/lazy1",   OPERATOR_IS_REC("(L)"), LAZY1, HOLDS},
    {"typed/fixpoint-l/lazy2",   OPERATOR_IS_REC("(L)"), LAZY2, HOLDS},
    {"typed/fixpoint-re/eager",  OPERATOR_IS_FIX("λφ. fix (down ∘ φ)", "(RE)"), EAGER, HOLDS},
    {"typed/fixpoint-rl1/lazy1", OPERATOR_IS_FIX("λφ. fix (down φ)", "(RL1)"),  LAZY1, HOLDS},
    {"typed/fixpoint-rl2/lazy2", OPERATOR_IS_FIX("fix", "(RL2)"),               LAZY2, HOLDS},
    {"typed/fixpoint-lf1/lazy1", UNFOLDING("denotation", "§7, (LF1)"), LAZY1, HOLDS},
    {"typed/fixpoint-lf2/lazy2", UNFOLDING("denotation", "§7, (LF2)"), LAZY2, HOLDS},
    {"typed/fixpoint-unfolds/eager-op", UNFOLDING("canonical form", "§7.1.1"), EAGER_OP, FAILS},
    {"typed/fixpoint-unfolds/lazy-op",  UNFOLDING("canonical form", "§7.1.2"), LAZY_OP,  HOLDS},
    {"typed/fixpoint-converges/eager-op",
     "R F has a canonical form iff F has, and F (R F) has one only if F has",
     "the chapter, §7.1.1", EAGER_OP, HOLDS,
     .draw = draw_functional, .check = check_operator_converges, .cases = LAW_CASES},
    {0},
};
/* clang-format on */
