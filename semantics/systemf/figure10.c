#include "semantics/systemf/figure10.h"

#include "semantics/systemf/emptiness.h"

enum { LINKS_PER_STEP = 16 };

static bool is_wrong(const FProof *proof) { return proof->element->kind == ELEMENT_WRONG; }

static const Element *lookup(Run *run, const FEnv *env, Name name) {
    int64_t links = 0;
    for (; env && env->name != name; env = env->outer) links++;
    run_spend(run, links / LINKS_PER_STEP);
    return env ? env->element : NULL;
}

/* d ∈ down d' */
static bool in_down(const Element *element, const Element *upper) {
    return upper && (element == upper || element_below(element, upper));
}

/* case (d1, d2) of (n1, n2) ⇒ return n1 ⊕ n2 | _ ⇒ return wrong */
static bool check_arith(FChecker *checker, Op op, const FProof *proof) {
    const Element *left = proof->first->element, *right = proof->second->element;
    if (left->kind != ELEMENT_INT || right->kind != ELEMENT_INT) return is_wrong(proof);
    return proof->element ==
           element_int(checker->store, run_arith(checker->run, op, left->num, right->num));
}

/* case d1 of t ⇒ (d, d') ← t; if d ⊑ d2 then down d' else zero | _ ⇒ return wrong */
static bool check_apply(FChecker *checker, const FProof *proof) {
    const Element *table = proof->first->element;
    Entry entry = proof->entry;
    if (table->kind != ELEMENT_TABLE) return is_wrong(proof);
    return entry.in && element_below(element_entry(checker->store, entry.in, entry.out), table) &&
           element_below(entry.in, proof->second->element) && in_down(proof->element, entry.out);
}

/* ds ← 𝒫f(𝔻); mapM ds (λd. d' ← ℰ⟦e⟧ρ(x:=d); return (d, d')) */
static bool check_table(FChecker *checker, const Binder *lam, const FEnv *env,
                        const FProof *proof) {
    Store *store = checker->store;
    const Element *table = element_empty(store);
    for (size_t i = 0; i < proof->rows.count; i++) {
        FRow row = proof->rows.items[i];
        if (!f_check(checker, lam->body, &(FEnv){lam->name, row.input, env}, row.body))
            return false;
        table = element_join(store, table, element_entry(store, row.input, row.body->element));
    }
    return proof->element == table;
}

/* iterate(0) = return ∅;  iterate(k + 1) = d := iterate(k); ℰ⟦e⟧ρ(x:=d) */
static bool check_iterate(FChecker *checker, const Term *fix, const FEnv *env,
                          const FProof *proof) {
    if (!proof->first) return proof->element == element_empty(checker->store);
    if (!f_check(checker, fix, env, proof->first)) return false;
    if (is_wrong(proof->first)) return is_wrong(proof);
    FEnv inner = {fix->rec.name, proof->first->element, env};
    return f_check(checker, fix->rec.body, &inner, proof->second) &&
           proof->element == proof->second->element;
}

/* if ℰ⟦e⟧ρ = ∅ then return thunk(none) else d ← ℰ⟦e⟧ρ; return thunk(some(d)) */
static bool check_thunk(FChecker *checker, const Term *body, const FEnv *env, const FProof *proof) {
    if (proof->first)
        return f_check(checker, body, env, proof->first) &&
               proof->element == element_thunk(checker->store, proof->first->element);
    if (!checker->may_prove_emptiness || !f_body_means_nothing(checker->run, body, env))
        VEC_PUSH(&checker->doubts, proof);
    return proof->element == element_thunk(checker->store, NULL);
}

/* case x of thunk(none) ⇒ zero | thunk(some(d)) ⇒ down d | _ ⇒ return wrong */
static bool check_force(const FProof *proof) {
    const Element *thunk = proof->first->element;
    return thunk->kind == ELEMENT_THUNK ? in_down(proof->element, thunk->some) : is_wrong(proof);
}

bool f_check(FChecker *checker, const Term *term, const FEnv *env, const FProof *proof) {
    run_step(checker->run);
    if (!proof) return false;
    switch (term->kind) {
    case TERM_NUM: return proof->element == element_int(checker->store, term->num);
    case TERM_VAR: return in_down(proof->element, lookup(checker->run, env, term->var));
    case TERM_LAM: return check_table(checker, &term->lam, env, proof);
    case TERM_ARITH:
    case TERM_APP: /* d1 := ℰ⟦e1⟧ρ; d2 := ℰ⟦e2⟧ρ; … */
        if (!f_check(checker, term->child[0], env, proof->first)) return false;
        if (is_wrong(proof->first)) return is_wrong(proof);
        if (!f_check(checker, term->child[1], env, proof->second)) return false;
        if (is_wrong(proof->second)) return is_wrong(proof);
        return term->kind == TERM_APP ? check_apply(checker, proof)
                                      : check_arith(checker, term->op, proof);
    case TERM_SYSF_FIX: return check_iterate(checker, term, env, proof);
    case TERM_TYPE_LAM: return check_thunk(checker, term->type_lam.body, env, proof);
    case TERM_TYPE_APP:
        return f_check(checker, term->type_app.fun, env, proof->first) && check_force(proof);
    default: return false;
    }
}
