/* Siek's Figure 2, as a checker of derivations. Its two models differ in one rule each for λ and
 * application, and share the rest. A result is a finite set of atoms (atoms.h). */
#include "semantics/cbv/atoms.h"

#include "syntax/reader.h"

typedef struct {
    Run *run;
    Store *store;
    bool one_output; /* Engeler's atoms are (D, d'), where Plotkin's are (D, D') */
} Checker;

static bool in_meaning(Checker *checker, const Evidence *evidence, const Term *term,
                       const Rho *rho);

static bool is_pair(const Checker *checker, Entry atom) {
    return !atom_is_int(atom) && (!checker->one_output || atom.out->count == 1);
}

static bool is_one_int(const Element *set) { return set->count == 1 && atom_is_int(set->entry); }

/* EP⟦λx. e⟧ρ = {(D, D') | D' ⊆ EP⟦e⟧ρ(x:=D)};  EE⟦λx. e⟧ρ = {(D, d') | d' ∈ EE⟦e⟧ρ(x:=D)} */
static bool in_lambda(Checker *checker, const Evidence *evidence, const Binder *lambda,
                      const Rho *rho) {
    Entries atoms = element_entries(evidence->result);
    if (evidence->count != atoms.count) return false;
    for (size_t i = 0; i < atoms.count; i++) {
        Entry atom = atoms.items[i];
        const Evidence *body = evidence->premises[i];
        if (!is_pair(checker, atom) ||
            !in_meaning(checker, body, lambda->body, rho_with(rho, lambda->name, atom.in)) ||
            !element_below(atom.out, body->result))
            return false;
    }
    return true;
}

/* EP⟦e1 e2⟧ρ = ⋃{D' | (D, D') ∈ EP⟦e1⟧ρ, D ⊆ EP⟦e2⟧ρ};  EE the same, with {d'} for D' */
static const Element *applied(Checker *checker, const Element *fun, const Element *arg) {
    const Element *outputs = element_empty(checker->store);
    Entries atoms = element_entries(fun);
    for (size_t i = 0; i < atoms.count; i++)
        if (is_pair(checker, atoms.items[i]) && element_below(atoms.items[i].in, arg))
            outputs = element_join(checker->store, outputs, atoms.items[i].out);
    return outputs;
}

static const Element *shown_by(Checker *checker, const Evidence *evidence, const Term *term,
                               const Rho *rho) {
    return in_meaning(checker, evidence, term, rho) ? evidence->result : NULL;
}

static const Element *united(Checker *checker, const Evidence *evidence, const Term *term,
                             const Rho *rho) {
    const Element *all = element_empty(checker->store);
    for (size_t i = 0; i < evidence->count; i++) {
        const Element *part = shown_by(checker, evidence->premises[i], term, rho);
        if (!part) return NULL;
        all = element_join(checker->store, all, part);
    }
    return all;
}

/* The part of E⟦term⟧ρ that follows from the evidence's premises; NULL if one of them is wrong. */
static const Element *entailed(Checker *checker, const Evidence *evidence, const Term *term,
                               const Rho *rho) {
    if (evidence->is_union) return united(checker, evidence, term, rho);
    const Evidence *const *premise = evidence->premises;
    const Element *first = NULL, *second;
    if (term_arity(term) > 1) {
        if (evidence->count == 2) first = shown_by(checker, premise[0], term->child[0], rho);
        if (!first) return NULL;
    }
    switch (term->kind) {
    case TERM_LAM: return in_lambda(checker, evidence, &term->lam, rho) ? evidence->result : NULL;
    case TERM_APP:
        second = shown_by(checker, premise[1], term->app.arg, rho);
        return first && second ? applied(checker, first, second) : NULL;
    case TERM_VAR: return rho_at(checker->run, rho, term->var);    /* ρ(x) */
    case TERM_NUM: return atoms_of_int(checker->store, term->num); /* {n} */
    case TERM_ARITH: /* {n1 ⊕ n2 | n1 ∈ E⟦e1⟧ρ, n2 ∈ E⟦e2⟧ρ} */
        second = shown_by(checker, premise[1], term->arith.right, rho);
        if (!first || !second || !is_one_int(first) || !is_one_int(second)) return NULL;
        return atoms_of_int(checker->store, run_arith(checker->run, term->op, first->entry.in->num,
                                                      second->entry.in->num));
    case TERM_IF: /* n ∈ E⟦e1⟧ρ, and v ∈ E⟦e2⟧ρ if n ≠ 0, and v ∈ E⟦e3⟧ρ if n = 0 */
        if (!first || !is_one_int(first)) return NULL;
        return shown_by(checker, premise[1],
                        int_is_zero(first->entry.in->num) ? term->cond.otherwise : term->cond.then,
                        rho);
    default: return NULL;
    }
}

/* Whether the evidence shows that its result is a subset of E⟦term⟧ρ. */
static bool in_meaning(Checker *checker, const Evidence *evidence, const Term *term,
                       const Rho *rho) {
    run_step(checker->run);
    const Element *known = evidence ? entailed(checker, evidence, term, rho) : NULL;
    return known && element_below(evidence->result, known);
}

static const Element *as_set(Embedding *embedding, const Element *element) {
    return atoms_of(embedding, atoms_spread(embedding, element));
}

static const Rho *as_sets(Embedding *embedding, const Rho *rho) {
    if (!rho) return NULL;
    const Rho *rest = as_sets(embedding, rho->rest);
    return rho_with(rest, rho->name, as_set(embedding, rho->element));
}

static bool accepts(CbvDomain domain, Run *run, Claim claim, const Evidence *evidence) {
    Embedding embedding = {.domain = domain, .run = run, .store = claim.store};
    Checker checker = {run, claim.store, domain == DOMAIN_ENGELER};
    return element_below(as_set(&embedding, claim.element), evidence->result) &&
           in_meaning(&checker, evidence, claim.term, as_sets(&embedding, claim.rho));
}

static bool plotkin_accepts(Run *run, Claim claim, const Evidence *evidence) {
    return accepts(DOMAIN_PLOTKIN, run, claim, evidence);
}

static bool engeler_accepts(Run *run, Claim claim, const Evidence *evidence) {
    return accepts(DOMAIN_ENGELER, run, claim, evidence);
}

static MemberKind has_some(const Semantics *self, Run *run, Claim claim, const Term *term) {
    claim.term = term;
    Membership some = meaning_has(self->model, run, claim);
    if (some.limit) escape(some.limit);
    return some.kind;
}

/* In Engeler's model a λ may mean nothing, as λx. Ω does. It means something just if it gives an
 * integer for some number of arguments, each of them the whole domain. `c 0` is both 0 and 1, so
 * `whole` holds every integer and every atom of a function. */
static Outcome engeler_eval(const Semantics *self, Run *run, Program program) {
    Outcome outcome = meaning_eval(self, run, program);
    if (outcome.kind != OUTCOME_VALUE || outcome.term->kind == TERM_NUM) return outcome;
    const Term *whole = term_constant(
        DIALECT_CBV, "let from = \\s. \\n. if c 0 then (if c 0 then n else 0 - n) else s s (n + 1);"
                     "    all = \\s. if c 0 then from from 0 else \\x. s s in all all");
    Store store = {0};
    const Element *zero = element_int(&store, int_of(0)), *one = element_int(&store, int_of(1));
    const Element *coin = element_table(&store, (Entry[]){{zero, zero}, {zero, one}}, 2);
    Claim claim = {.store = &store, .rho = rho_with(NULL, name_letter('c'), coin)};
    const Term *call = program.term;
    for (const Term *lambda = call; lambda->kind == TERM_LAM && lambda->lam.body->kind == TERM_LAM;
         lambda = lambda->lam.body)
        call = term_app(call, whole); /* fewer arguments give a function */
    do {
        call = term_app(call, whole);
        if (has_some(self, run, claim, term_arith(OP_ADD, call, term_small(0))) == MEMBER_YES)
            return outcome;
    } while (has_some(self, run, claim, call) == MEMBER_YES);
    escape(run->without_provers ? ESCAPE_FUEL : ESCAPE_DIVERGES);
}

static const ElementNotation sets = {"{}", "{", ", ", "}", "(", ", ", ")", atom_show_int};

const Semantics plotkin_semantics = {
    .name = "plotkin",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "a function is a set of pairs of finite sets; in effect, call by name",
    .source = "Siek, Figure 2",
    .eval = meaning_eval,
    .eval_fuel = MEANING_EVAL_FUEL,
    .model = &(const CbvModel){DOMAIN_PLOTKIN, plotkin_accepts, "includes", &sets},
};

const Semantics engeler_semantics = {
    .name = "engeler",
    .dialect = DIALECT_CBV,
    .kind = SEMANTICS_DENOTATIONAL,
    .summary = "the same, with one output in each pair",
    .source = "Siek, Figure 2",
    .eval = engeler_eval,
    .eval_fuel = MEANING_EVAL_FUEL,
    .model = &(const CbvModel){DOMAIN_ENGELER, engeler_accepts, "includes", &sets},
};
