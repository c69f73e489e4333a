#include "semantics/cbv/meet_typing.h"

#include "syntax/support/memory.h"

const MeetType *gamma_at(MeetTypes *types, const Gamma *gamma, Name name) {
    int64_t passed = 0;
    for (; gamma && gamma->name != name; gamma = gamma->rest) passed++;
    run_spend(types->run, passed / 32);
    return gamma ? gamma->type : NULL;
}

typedef struct {
    const TypeSystem *system;
    MeetTypes *types;
} Checker;

static bool holds(Checker checker, const MeetTyping *typing, const Gamma *gamma, const Term *term);

static bool has_type(Checker checker, const MeetTyping *typing, const Gamma *gamma,
                     const Term *term, const MeetType *type) {
    return holds(checker, typing, gamma, term) && meet_identical(typing->type, type);
}

static bool has_int_type(Checker checker, const MeetTyping *typing, const Gamma *gamma,
                         const Term *term) {
    return holds(checker, typing, gamma, term) && typing->type->kind == MEET_INT;
}

static bool holds(Checker checker, const MeetTyping *typing, const Gamma *gamma, const Term *term) {
    Run *run = checker.types->run;
    run_step(run);
    if (!typing) return false;
    const MeetType *type = typing->type;
    const MeetTyping *first = typing->first, *second = typing->second;
    switch (typing->rule) {
    case TYPING_NUM: /* n : n */
        return term->kind == TERM_NUM && meet_identical(type, meet_int(term->num));
    case TYPING_ARITH: /* e1 : n1, e2 : n2  ⊢  e1 ⊕ e2 : n1 ⊕ n2 */
        return term->kind == TERM_ARITH && has_int_type(checker, first, gamma, term->arith.left) &&
               has_int_type(checker, second, gamma, term->arith.right) &&
               meet_identical(
                   type, meet_int(run_arith(run, term->op, first->type->num, second->type->num)));
    case TYPING_VAR: { /* x : Γ(x) */
        const MeetType *bound =
            term->kind == TERM_VAR ? gamma_at(checker.types, gamma, term->var) : NULL;
        return bound && meet_identical(type, bound);
    }
    case TYPING_LAM: /* Γ, x:A ⊢ e : B  gives  λx. e : A → B */
        return term->kind == TERM_LAM && type->kind == MEET_ARROW &&
               has_type(checker, first, NEW(Gamma, term->lam.name, type->left, gamma),
                        term->lam.body, type->right);
    case TYPING_TOP: /* λx. e : ⊤ */ return term->kind == TERM_LAM && type->kind == MEET_TOP;
    case TYPING_BOTH: /* e : A, e : B  ⊢  e : A ∧ B */
        return (term->kind == TERM_LAM || !checker.system->meets_only_lambdas) &&
               type->kind == MEET_BOTH && has_type(checker, first, gamma, term, type->left) &&
               has_type(checker, second, gamma, term, type->right);
    case TYPING_APP: /* e1 : A → B, e2 : A  ⊢  e1 e2 : B */
        return term->kind == TERM_APP && holds(checker, first, gamma, term->app.fun) &&
               first->type->kind == MEET_ARROW &&
               has_type(checker, second, gamma, term->app.arg, first->type->left) &&
               meet_identical(type, first->type->right);
    case TYPING_SUB: /* e : A, A <: B  ⊢  e : B */
        return holds(checker, first, gamma, term) &&
               checker.system->subtype(checker.types, first->type, type);
    case TYPING_IF: /* e1 : n ≠ 0, e2 : B  or  e1 : 0, e3 : B */
        return term->kind == TERM_IF && has_int_type(checker, first, gamma, term->cond.test) &&
               has_type(checker, second, gamma,
                        int_is_zero(first->type->num) ? term->cond.otherwise : term->cond.then,
                        type);
    }
    return false;
}

bool meet_typing_holds(const TypeSystem *system, MeetTypes *types, const MeetTyping *typing,
                       const Gamma *gamma, const Term *term) {
    return holds((Checker){system, types}, typing, gamma, term);
}

/* From evidence to a typing. Where the evidence is not of the right shape, a part is NULL. */

static const MeetTyping *typing_of(Checker checker, const Evidence *evidence, const Gamma *gamma);

static const MeetTyping *subsumed(const MeetTyping *typing, const MeetType *type) {
    if (!typing || meet_identical(typing->type, type)) return typing;
    return NEW(MeetTyping, TYPING_SUB, type, typing, NULL);
}

/* A λ at the type of a table, whose conjuncts take the evidence's premises in order. */
static const MeetTyping *lambda_at(Checker checker, const Evidence *evidence, const Gamma *gamma,
                                   const MeetType *type, size_t *next) {
    if (type->kind == MEET_BOTH) {
        const MeetTyping *left = lambda_at(checker, evidence, gamma, type->left, next);
        const MeetTyping *right = lambda_at(checker, evidence, gamma, type->right, next);
        return NEW(MeetTyping, TYPING_BOTH, type, left, right);
    }
    const Evidence *body = *next < evidence->count ? evidence->premises[(*next)++] : NULL;
    if (type->kind != MEET_ARROW) return NEW(MeetTyping, TYPING_TOP, type, NULL, NULL);
    const Gamma *inner = NEW(Gamma, evidence->term->lam.name, type->left, gamma);
    const MeetTyping *premise = subsumed(typing_of(checker, body, inner), type->right);
    return NEW(MeetTyping, TYPING_LAM, type, premise, NULL);
}

static const MeetTyping *all_of(Checker checker, const Evidence *const *parts, size_t count,
                                const Gamma *gamma) {
    if (count < 2) return count ? typing_of(checker, parts[0], gamma) : NULL;
    const MeetTyping *left = all_of(checker, parts, count / 2, gamma);
    const MeetTyping *right = all_of(checker, parts + count / 2, count - count / 2, gamma);
    if (!left || !right) return NULL;
    return NEW(MeetTyping, TYPING_BOTH, meet_both(left->type, right->type), left, right);
}

static const MeetTyping *typing_of(Checker checker, const Evidence *evidence, const Gamma *gamma) {
    stack_check();
    if (!evidence) return NULL;
    run_step(checker.types->run);
    const Term *term = evidence->term;
    const MeetType *type = checker.system->type_of_result(checker.types, evidence->result);
    if (evidence->is_union)
        return subsumed(all_of(checker, evidence->premises, evidence->count, gamma), type);
    if (term->kind == TERM_NUM) return NEW(MeetTyping, TYPING_NUM, type, NULL, NULL);
    if (term->kind == TERM_LAM) return lambda_at(checker, evidence, gamma, type, &(size_t){0});
    if (term->kind == TERM_VAR) {
        const MeetType *bound = gamma_at(checker.types, gamma, term->var);
        return bound ? subsumed(NEW(MeetTyping, TYPING_VAR, bound, NULL, NULL), type) : NULL;
    }
    if (evidence->count != 2) return NULL;
    const MeetTyping *first = typing_of(checker, evidence->premises[0], gamma);
    const MeetTyping *second = typing_of(checker, evidence->premises[1], gamma);
    if (term->kind != TERM_APP)
        return NEW(MeetTyping, term->kind == TERM_IF ? TYPING_IF : TYPING_ARITH, type, first,
                   second);
    if (!first || first->type->kind != MEET_ARROW) return NULL;
    second = subsumed(second, first->type->left);
    return subsumed(NEW(MeetTyping, TYPING_APP, first->type->right, first, second), type);
}

const Gamma *gamma_of(MeetTypes *types, const Rho *rho) {
    if (!rho) return NULL;
    const Gamma *rest = gamma_of(types, rho->rest);
    return NEW(Gamma, rho->name, meet_typof(types, rho->element), rest);
}

bool meet_typing_accepts(const TypeSystem *system, Run *run, Claim claim,
                         const Evidence *evidence) {
    MeetTypes types = {.run = run, .store = claim.store};
    Checker checker = {system, &types};
    const Gamma *gamma = gamma_of(&types, claim.rho);
    const MeetType *type = meet_typof(&types, claim.element);
    const MeetTyping *typing = subsumed(typing_of(checker, evidence, gamma), type);
    return has_type(checker, typing, gamma, claim.term, type);
}
