/* The other half of full abstraction, the chapter's Definition 9.2: Op(t1, t2) implies Den(t1, t2).
 *
 * The chapter omits the proof. This is Plotkin's argument, as Siek's §3.2 gives it. Two testers
 * put their argument through facts that no sequential function meets, and then answer 0 and 1.
 * That their denotations differ is computed. That no context separates them is a theorem, for
 * which a case can only gather evidence; it gathers more when it has more fuel.
 *
 * There is one pair, so there is one case, and it makes no choice: a context that separates the
 * two does so at every attempt, in a replay too. */
#include "generators/typed/typed.h"
#include "props/decision_trees.h"
#include "props/typed/compare.h"
#include "props/typed/sequential.h"
#include "props/typed/subjects.h"
#include "syntax/print.h"

#include <inttypes.h>

enum { FUEL_PER_ARGUMENT = 8, FUEL_PER_RANDOM_USE = 20, MOST_FUEL = 1000000 };

/* An eager function cannot be passed ⊥, so there the arguments are thunks, forced with 0. */
static const Type *argument_type(Dialect dialect) {
    return dialect == DIALECT_EAGER ? type_fun(type_int, type_int) : type_int;
}

static const Type *subject_type(Dialect dialect) {
    return type_fun(argument_type(dialect), type_fun(argument_type(dialect), type_int));
}

static const Term *argument_term(Dialect dialect, unsigned flat) {
    if (flat == FLAT_BOTTOM && dialect == DIALECT_EAGER)
        return typed_divergent(dialect, type_int)->app.fun;
    if (flat == FLAT_BOTTOM) return typed_divergent(dialect, type_int);
    return dialect == DIALECT_EAGER ? term_lam(name_letter('u'), type_int, term_small(flat))
                                    : term_small(flat);
}

static const Finite *argument_element(Dialect dialect, unsigned flat) {
    if (flat == FLAT_BOTTOM) return NULL;
    const Finite *n = finite_int(int_of(flat));
    return dialect == DIALECT_EAGER ? finite_step(finite_int(int_of(0)), n) : n;
}

/* \p. if p x1 y1 - r1 then … answer … else Ω */
static Program tester(Dialect dialect, Facts facts, int64_t answer) {
    Name p = name_letter('p');
    const Term *body = term_small(answer);
    for (size_t i = facts.count; i-- > 0;) {
        Fact fact = facts.items[i];
        const Term *test = term_app(term_app(term_var(p), argument_term(dialect, fact.x)),
                                    argument_term(dialect, fact.y));
        if (fact.result) test = term_arith(OP_SUB, test, term_small(fact.result));
        body = term_if(test, body, typed_divergent(dialect, type_int));
    }
    const Type *type = subject_type(dialect);
    return (Program){dialect, term_lam(p, type, body), type_fun(type, type_int)};
}

/* The least element that meets the facts. */
static const Finite *element_of(Dialect dialect, Facts facts) {
    const Finite *element = NULL;
    for (size_t i = 0; i < facts.count; i++) {
        Fact fact = facts.items[i];
        const Finite *inner =
            finite_step(argument_element(dialect, fact.y), finite_int(int_of(fact.result)));
        element = finite_join(element, finite_step(argument_element(dialect, fact.x), inner));
    }
    return element;
}

static Outcome denote_at(Trial *trial, Program program, const Finite *element) {
    Denotation fun = denotation_of(trial, denotational(trial), program.term);
    Value result = apply(fun.meta, force(fun.meta, fun.value), finite_value(element));
    return model_observe(fun.meta, result, type_int);
}

typedef struct {
    const Trial *trial;
    Program testers[2];
    uint64_t tried, agreed;
    bool separated;
} Evidence;

static void try_context(Evidence *evidence, Program context) {
    Outcome outcomes[2];
    for (size_t i = 0; i < 2; i++) {
        Run run = {.fuel = TRIAL_DEFAULT_FUEL};
        outcomes[i] = semantics_eval(operational(evidence->trial), &run,
                                     context_fill(context, evidence->testers[i].term));
    }
    CaseResult result = outcomes_agree(outcomes[0], outcomes[1]);
    evidence->tried++;
    evidence->agreed += result == CASE_HOLDS;
    evidence->separated |= result == CASE_FAILS;
}

static void try_argument(Evidence *evidence, Program argument) {
    const Type *hole = evidence->testers[0].type;
    Name t = name_letter('t');
    try_context(evidence,
                (Program){argument.dialect, term_lam(t, hole, term_app(term_var(t), argument.term)),
                          type_fun(hole, type_int)});
}

/* Returns the size up to which every argument was tried. */
static size_t try_small_arguments(Evidence *evidence, TermSpec spec, uint64_t most) {
    const Generator *generator = generator_for(spec.dialect);
    for (spec.size = 1; evidence->tried + generator->count(&spec) <= most; spec.size++)
        for (uint64_t i = 0, count = generator->count(&spec); i < count; i++) {
            Region mark = region_open();
            try_argument(evidence, generator->nth(&spec, i));
            region_close(mark);
        }
    return spec.size - 1;
}

static void try_random_uses(Evidence *evidence, TermSpec spec, uint64_t count) {
    Choices choices = choices_from_seed(0);
    const Generator *generator = generator_for(spec.dialect);
    for (uint64_t i = 0; i < count; i++) {
        Region mark = region_open();
        if (i % 2)
            try_argument(evidence, generate(&choices, &spec));
        else
            try_context(evidence, generator->context(&choices, evidence->testers[0], spec.size));
        region_close(mark);
    }
}

static CaseResult check(Trial *trial) {
    static Facts derived;
    if (derived.count == 0) derived = facts_beyond_decision_trees();
    const Facts *given = trial->property->data; /* by a test */
    Facts facts = given ? *given : derived;
    Dialect dialect = trial->property->dialect;
    Evidence evidence = {trial, .testers = {tester(dialect, facts, 0), tester(dialect, facts, 1)}};

    const Finite *element = element_of(dialect, facts);
    Outcome results[2];
    for (size_t i = 0; i < 2; i++) {
        results[i] = denote_at(trial, evidence.testers[i], element);
        TRIAL_OBSERVE(trial, text_format("%s, applied to P", denotational(trial)->name),
                      term_show(evidence.testers[i].term), outcome_show(results[i]));
    }
    if (outcome_equal(results[0], results[1])) return CASE_HOLDS;

    TermSpec spec = {.dialect = dialect, .size = TRIAL_DEFAULT_SIZE, .type = subject_type(dialect)};
    uint64_t effort = trial->fuel < MOST_FUEL ? (uint64_t)trial->fuel : MOST_FUEL;
    size_t largest = try_small_arguments(&evidence, spec, effort / FUEL_PER_ARGUMENT);
    uint64_t small = evidence.tried;
    Terms trees = decision_trees(dialect == DIALECT_EAGER);
    for (size_t i = 0; i < trees.count; i++)
        try_argument(&evidence, (Program){dialect, trees.items[i], spec.type});
    try_random_uses(&evidence, spec, effort / FUEL_PER_RANDOM_USE);
    if (evidence.separated) return CASE_DISCARDED;
    if (evidence.agreed * 10 <= evidence.tried * 9) return CASE_UNDECIDED;

    trial_witness(trial, evidence.testers[0].term, evidence.testers[1].term);
    TRIAL_NOTE(trial, "computed: their denotations differ at P = %s", finite_show(element));
    TRIAL_NOTE(trial,
               "evidence only: %s does not tell them apart on the %" PRIu64 " arguments of up to "
               "%zu nodes, nor on the %zu functions that inspect two arguments one at a time, nor "
               "in %" PRIu64 " random arguments and contexts (%" PRIu64 " undecided)",
               operational(trial)->name, small, largest, trees.count,
               evidence.tried - small - trees.count, evidence.tried - evidence.agreed);
    return CASE_FAILS;
}

/* clang-format off */
#define FULL .statement = "terms that no context tells apart have the same denotation", \
    .source = "the chapter, Theorems 9.6 to 9.8", .check = check, .space = 1

const Property typed_full_abstraction_properties[] = {
    {"typed/full-abstraction/eager", FULL, EAGER, FAILS},
    {"typed/full-abstraction/lazy1", FULL, LAZY1, FAILS},
    {"typed/full-abstraction/lazy2", FULL, LAZY2, FAILS},
    {0},
};
/* clang-format on */
