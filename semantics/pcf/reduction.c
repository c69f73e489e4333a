#include "semantics/pcf/reduction.h"

#include "syntax/equal.h"
#include "syntax/subst.h"

bool pcf_is_canonical(const Term *term) {
    return term->kind == TERM_NUM || term->kind == TERM_BOOL || term->kind == TERM_PAIR ||
           term->kind == TERM_LAM;
}

/* How many subterms, from the left, must be canonical for the term to be a redex. */
static size_t principal_subterms(const Term *term) {
    if (term->kind == TERM_ARITH) return 2;
    return term->kind == TERM_IF || term->kind == TERM_FST || term->kind == TERM_SND ||
           term->kind == TERM_APP;
}

/* Whether that subterm is the canonical form that the term's rule asks for. */
static bool is_ready(const Term *term, size_t index) {
    const Term *subterm = term->child[index];
    switch (term->kind) {
    case TERM_ARITH:
        return subterm->kind == TERM_NUM &&
               !(term->op == OP_DIV && index == 1 && int_is_zero(subterm->num));
    case TERM_IF: return subterm->kind == TERM_BOOL;
    case TERM_APP: return subterm->kind == TERM_LAM;
    default: return subterm->kind == TERM_PAIR;
    }
}

static bool is_redex(const Term *term) {
    for (size_t i = 0; i < principal_subterms(term); i++)
        if (!is_ready(term, i)) return false;
    return !pcf_is_canonical(term) && term->kind != TERM_VAR;
}

static const Term *contract(Run *run, const Term *redex) {
    switch (redex->kind) {
    case TERM_ARITH: {
        Int value = run_arith(run, redex->op, redex->arith.left->num, redex->arith.right->num);
        return redex->op == OP_EQUAL ? term_bool(!int_is_zero(value)) : term_num(value);
    }
    case TERM_IF: return redex->cond.test->truth ? redex->cond.then : redex->cond.otherwise;
    case TERM_FST: return redex->operand->pair.first;
    case TERM_SND: return redex->operand->pair.second;
    case TERM_APP:
        return term_subst(redex->app.fun->lam.body, redex->app.fun->lam.name, redex->app.arg);
    case TERM_LET: return term_subst(redex->let.body, redex->let.name, redex->let.bound);
    default: return term_app(redex->operand, redex);
    }
}

size_t pcf_count_redexes(Run *run, const Term *term) {
    run_step(run);
    size_t count = is_redex(term);
    for (size_t i = 0; i < term_arity(term); i++) count += pcf_count_redexes(run, term->child[i]);
    return count;
}

/* NULL if the term has no more than *to_skip redexes, which are then taken off. */
static const Term *reduce_after(Run *run, const Term *term, size_t *to_skip) {
    run_step(run);
    if (is_redex(term) && (*to_skip)-- == 0) return contract(run, term);
    for (size_t i = 0; i < term_arity(term); i++) {
        const Term *reduct = reduce_after(run, term->child[i], to_skip);
        if (reduct) return term_with_child(term, i, reduct);
    }
    return NULL;
}

const Term *pcf_reduce_at(Run *run, const Term *term, size_t index) {
    return reduce_after(run, term, &index);
}

const Term *pcf_reduce_head(Run *run, const Term *term) {
    run_step(run);
    for (size_t i = 0; i < principal_subterms(term); i++) {
        if (is_ready(term, i)) continue;
        const Term *reduct = pcf_reduce_head(run, term->child[i]);
        return reduct ? term_with_child(term, i, reduct) : NULL;
    }
    return is_redex(term) ? contract(run, term) : NULL;
}

Terms pcf_lazy_sequence(Run *run, const Term *term) {
    Terms sequence = {0};
    VEC_PUSH(&sequence, term);
    while (!pcf_is_canonical(term)) {
        term = pcf_reduce_head(run, term);
        if (!term) escape(ESCAPE_STUCK);
        VEC_PUSH(&sequence, term);
    }
    return sequence;
}

/* The eager order is not a function of the term alone: in the M (fix M) that comes of fix M, the
 * argument is left as it is. So the sequence is built by recursion, inside a context. */

typedef struct Context {
    const Term *term;
    size_t hole;
    const struct Context *outer;
} Context;

typedef struct {
    Run *run;
    Terms sequence;
} Reducer;

static const Term *step(Reducer *reducer, const Context *context, const Term *redex) {
    const Term *reduct = contract(reducer->run, redex), *whole = reduct;
    for (; context; context = context->outer) {
        run_step(reducer->run);
        whole = term_with_child(context->term, context->hole, whole);
    }
    VEC_PUSH(&reducer->sequence, whole);
    return reduct;
}

static size_t eager_subterms(const Term *term) {
    if (term->kind == TERM_APP || term->kind == TERM_PAIR) return 2;
    return term->kind == TERM_LET ? 1 : principal_subterms(term);
}

static const Term *reduce_eagerly(Reducer *reducer, const Context *context, const Term *term) {
    for (;; term = step(reducer, context, term)) {
        run_step(reducer->run);
        size_t operands = eager_subterms(term);
        if (term->kind == TERM_FIX) {
            term = step(reducer, context, term);
            operands = 1;
        }
        for (size_t i = 0; i < operands; i++) {
            Context inner = {term, i, context};
            term = term_with_child(term, i, reduce_eagerly(reducer, &inner, term->child[i]));
            if (i < principal_subterms(term) && !is_ready(term, i)) escape(ESCAPE_STUCK);
        }
        if (!is_redex(term)) return term;
    }
}

Terms pcf_eager_sequence(Run *run, const Term *term) {
    Reducer reducer = {.run = run};
    VEC_PUSH(&reducer.sequence, term);
    reduce_eagerly(&reducer, NULL, term);
    return reducer.sequence;
}

/* By standardization, M ->> N just when some head reduct of M has the outermost constructor of N,
 * and subterms that reduce to those of N. Head reduction need not end, so each is cut off after
 * `patience` steps, and the search starts again with more. */

typedef struct {
    Run *run;
    size_t patience;
    bool cut_off;
} Search;

static bool reaches(Search *search, const Term *from, const Term *to);

static bool subterms_reach(Search *search, const Term *from, const Term *to) {
    if (from->kind != to->kind || from->op != to->op) return false;
    if (term_arity(from) == 0) return term_equal(from, to);
    if (term_binds(from) != term_binds(to)) {
        size_t scope = term_arity(from) - 1;
        NameSet used = names_union(from->child[scope]->free, to->child[scope]->free);
        Name common = name_fresh(term_binds(to), used);
        from = term_rename_binder(from, common);
        to = term_rename_binder(to, common);
    }
    for (size_t i = 0; i < term_arity(from); i++)
        if (!reaches(search, from->child[i], to->child[i])) return false;
    return true;
}

static bool reaches(Search *search, const Term *from, const Term *to) {
    for (size_t steps = 0; from; steps++, from = pcf_reduce_head(search->run, from)) {
        run_step(search->run);
        if (from == to || subterms_reach(search, from, to)) return true;
        if (steps < search->patience) continue;
        search->cut_off = true;
        break;
    }
    return false;
}

bool pcf_reduces_to(Run *run, const Term *from, const Term *to) {
    for (size_t patience = 1;; patience *= 2) {
        Search search = {run, patience, false};
        if (reaches(&search, from, to)) return true;
        if (!search.cut_off) return false;
    }
}
