#include "props/typed/compare.h"

#include "generators/typed/typed.h"
#include "props/separate.h"
#include "syntax/equal.h"
#include "syntax/print.h"

enum { FEW_PROBES = 3, PROBE_TERM_SIZE = 7, MOST_HINTS = 256 };

Probe probe_random(Trial *trial, const Model *model, const Type *type, Ints hints) {
    /* A finite function is ⊥ nearly everywhere; terms supply those that are not. */
    if (type->kind == TYPE_INT || !choose_chance(trial->choices, 50))
        return (Probe){.finite = finite_random(trial->choices, model, type, hints)};
    TermSpec spec = {.dialect = model->strict ? DIALECT_EAGER : DIALECT_LAZY,
                     .size = PROBE_TERM_SIZE,
                     .type = type};
    return (Probe){.term = generate(trial->choices, &spec).term};
}

Value probe_value(const Meta *meta, Probe probe) {
    return probe.term ? model_denote(meta, probe.term, NULL) : finite_value(probe.finite);
}

const char *probe_show(Probe probe) {
    return probe.term ? term_show(probe.term) : finite_show(probe.finite);
}

Denotation denotation_of(const Trial *trial, const Semantics *semantics, const Term *term) {
    Meta *meta = NEW(Meta, 0);
    *meta = model_start(semantics, NEW(Run, .fuel = trial->fuel));
    return (Denotation){meta, model_denote(meta, term, NULL)};
}

static Denotation applied(Denotation fun, Probe probe) {
    Meta *meta = fun.meta;
    Value argument = probe_value(meta, probe);
    if (meta->model->strict && !is_defined(argument = force(meta, argument)))
        return (Denotation){meta, bottom};
    return (Denotation){meta, apply(meta, force(meta, fun.value), argument)};
}

static Denotation projected(Denotation pair, Value (*project)(Meta *meta, Value pair)) {
    return (Denotation){pair.meta, project(pair.meta, force(pair.meta, pair.value))};
}

static bool converges(Denotation denotation, const Type *type) {
    return model_converges(denotation.meta, denotation.value, type);
}

static Int int_in(Denotation denotation) { return force(denotation.meta, denotation.value).num; }

/* Where a comparison stands, when it is explaining: the way there, and what was found. */
typedef struct {
    Trial *trial;
    Comparison comparison;
    Strings way_back;
    const char *left, *right;
} Comparing;

static const char *glimpse(Denotation denotation, const Type *type) {
    if (!converges(denotation, type)) return "<diverges>";
    if (type->kind == TYPE_INT) return int_show(int_in(denotation));
    return type->kind == TYPE_FUN ? "a function" : "a pair";
}

static bool differ_here(Comparing *comparing, Denotation left, Denotation right, const Type *type) {
    if (trial_is_explaining(comparing->trial)) {
        comparing->left = glimpse(left, type);
        comparing->right = glimpse(right, type);
    }
    return true;
}

static bool differ_by(Comparing *comparing, const char *step) {
    VEC_PUSH(&comparing->way_back, step);
    return true;
}

static bool differ(Comparing *comparing, Denotation left, Denotation right, const Type *type,
                   size_t probes) {
    Trial *trial = comparing->trial;
    run_step(left.meta->run);
    if (!converges(left, type))
        return !comparing->comparison.only_below && converges(right, type) &&
               differ_here(comparing, left, right, type);
    if (!converges(right, type)) return differ_here(comparing, left, right, type);
    if (type->kind == TYPE_INT)
        return !int_equal(int_in(left), int_in(right)) && differ_here(comparing, left, right, type);
    if (type->kind == TYPE_PAIR) {
        if (differ(comparing, projected(left, first), projected(right, first), type->pair.first,
                   probes))
            return differ_by(comparing, "under fst");
        return differ(comparing, projected(left, second), projected(right, second),
                      type->pair.second, probes) &&
               differ_by(comparing, "under snd");
    }
    for (size_t i = 0; i < probes; i++) {
        if (probes > 1) left.meta->run->fuel = right.meta->run->fuel = trial->fuel;
        Probe probe =
            probe_random(trial, left.meta->model, type->fun.from, comparing->comparison.hints);
        if (differ(comparing, applied(left, probe), applied(right, probe), type->fun.to, 1))
            return !trial_is_explaining(trial) ||
                   differ_by(comparing, text_format("applied to %s", probe_show(probe)));
    }
    return false;
}

CaseResult denotations_agree(Trial *trial, Denotation left, Denotation right, const Type *type,
                             Comparison comparison) {
    Comparing comparing = {.trial = trial, .comparison = comparison};
    if (!differ(&comparing, left, right, type, comparison.probes ? comparison.probes : FEW_PROBES))
        return CASE_HOLDS;
    if (trial_is_explaining(trial) && comparing.way_back.count > 0) {
        Text way = {0};
        for (size_t i = comparing.way_back.count; i-- > 0;)
            text_printf(&way, "%s%s", comparing.way_back.items[i], i ? ", then " : "");
        trial_note(trial, text_format("%s, the first gives %s and the second %s", text_string(&way),
                                      comparing.left, comparing.right));
    }
    return CASE_FAILS;
}

static CaseResult compare_terms(Trial *trial, const Semantics *semantics, const Term *left,
                                const Term *right, const Type *type, Comparison comparison) {
    return denotations_agree(trial, denotation_of(trial, semantics, left),
                             denotation_of(trial, semantics, right), type, comparison);
}

CaseResult same_denotation(Trial *trial, const Term *left, const Term *right, const Type *type) {
    return compare_terms(trial, trial->semantics[0], left, right, type, (Comparison){0});
}

static void collect_hints(Ints *hints, const Term *term) {
    stack_check();
    if (hints->count >= MOST_HINTS || !term_contains(term, TERM_NUM)) return;
    for (size_t i = 0; i < term_arity(term); i++) collect_hints(hints, term->child[i]);
    if (term->kind != TERM_NUM) return;
    VEC_PUSH(hints, term->num);
    VEC_PUSH(hints, int_negate(term->num));
    VEC_PUSH(hints, int_apply(OP_ADD, term->num, int_of(1)));
    VEC_PUSH(hints, int_apply(OP_SUB, term->num, int_of(1)));
}

static Comparison with_hints(size_t probes, const Term *left, const Term *right) {
    Comparison comparison = {.probes = probes};
    collect_hints(&comparison.hints, left);
    collect_hints(&comparison.hints, right);
    return comparison;
}

CaseResult same_denotation_thoroughly(Trial *trial, const Term *left, const Term *right,
                                      const Type *type) {
    /* Its own choices, so that a counterexample need not record hundreds of them. */
    Trial own = *trial;
    Choices choices = choices_from_seed(0);
    own.choices = &choices;
    return compare_terms(&own, trial->semantics[0], left, right, type,
                         with_hints(THOROUGH_PROBES, left, right));
}

CaseResult typed_separate(Trial *trial, const Semantics *semantics, Program left, Program right) {
    return compare_terms(trial, semantics, left.term, right.term, left.type,
                         with_hints(FEW_PROBES, left.term, right.term));
}

CaseResult sides_agree(Trial *trial, const Term *left, const Term *right, const Type *type) {
    const Semantics *semantics = trial->semantics[0];
    bool denotational = semantics->kind == SEMANTICS_DENOTATIONAL;
    trial_witness(trial, left, right);
    if (denotational && !trial_is_explaining(trial))
        return same_denotation(trial, left, right, type);
    Outcome a = trial_eval(trial, semantics, (Program){semantics->dialect, left, type});
    Outcome b = trial_eval(trial, semantics, (Program){semantics->dialect, right, type});
    if (denotational) return same_denotation(trial, left, right, type);
    if (a.kind != OUTCOME_VALUE || b.kind != OUTCOME_VALUE) return outcomes_agree(a, b);
    return holds_if(term_equal(a.term, b.term));
}

uint64_t denotation_graph(Trial *trial, Denotation denotation, const Type *type, size_t probes) {
    run_step(denotation.meta->run);
    bool defined = converges(denotation, type);
    if (type->kind == TYPE_INT) return defined ? int_hash(int_in(denotation)) : 0;
    uint64_t hash = defined;
    if (type->kind == TYPE_PAIR) {
        Denotation left = projected(denotation, first), right = projected(denotation, second);
        hash = hash_combine(hash, denotation_graph(trial, left, type->pair.first, probes));
        return hash_combine(hash, denotation_graph(trial, right, type->pair.second, probes));
    }
    for (size_t i = 0; i < probes; i++) {
        Probe probe = probe_random(trial, denotation.meta->model, type->fun.from, (Ints){0});
        hash = hash_combine(hash,
                            denotation_graph(trial, applied(denotation, probe), type->fun.to, 1));
    }
    return hash;
}
