/* Intersection types, supertypes and typings, drawn by the rules as Siek prints them. */
#include "generators/cbv/elements.h"

#include "syntax/support/memory.h"

static const MeetType *function_type(Choices *choices, unsigned depth, bool any_meet) {
    if (depth == 0 || !choose_chance(choices, 88)) return meet_top();
    const MeetType *from = choose_meet_type(choices, depth - 1, any_meet);
    const MeetType *arrow = meet_arrow(from, choose_meet_type(choices, depth - 1, any_meet));
    if (!choose_chance(choices, 45)) return arrow;
    const MeetType *other =
        any_meet ? choose_meet_type(choices, depth, true) : function_type(choices, depth, false);
    return choose_chance(choices, 50) ? meet_both(other, arrow) : meet_both(arrow, other);
}

const MeetType *choose_meet_type(Choices *choices, unsigned depth, bool any_meet) {
    if (choose_chance(choices, depth ? 55 : 10)) return function_type(choices, depth, any_meet);
    return meet_int(int_of((int64_t)choose(choices, 2)));
}

/* An equivalent type of §4. */
static const MeetType *rearranged(Choices *choices, const MeetType *type) {
    if (type->kind == MEET_INT) return meet_int(type->num);
    if (choose_chance(choices, 10)) return meet_both(type, meet_top());
    if (type->kind == MEET_TOP) return type;
    const MeetType *left = rearranged(choices, type->left);
    const MeetType *right = rearranged(choices, type->right);
    return type->kind == MEET_ARROW ? meet_arrow(left, right) : meet_both(right, left);
}

const MeetType *choose_supertype(Choices *choices, const MeetType *type, bool deep) {
    if (type->kind == MEET_INT || type->kind == MEET_TOP) return type;
    if (type->kind == MEET_ARROW) {
        if (choose_chance(choices, 15)) return meet_top();
        if (!deep) return rearranged(choices, type);
        const MeetType *from = meet_both(type->left, choose_meet_type(choices, 1, true));
        return meet_arrow(from, choose_supertype(choices, type->right, true));
    }
    const MeetType *left = choose_supertype(choices, type->left, deep);
    const MeetType *right = choose_supertype(choices, type->right, deep);
    if (choose_chance(choices, 50)) return choose_chance(choices, 50) ? right : left;
    if (!deep || left->kind != MEET_ARROW || right->kind != MEET_ARROW)
        return meet_both(right, left);
    return meet_arrow(meet_both(left->left, right->left), meet_both(left->right, right->right));
}

/* The typings of the arguments that a term is about to get. */
typedef struct Pending {
    const MeetType *type;
    const struct Pending *later;
} Pending;

typedef struct {
    Choices *choices;
    MeetTypes *types;
} Typist;

static const MeetTyping *rule(TypingRule name, const MeetType *type, const MeetTyping *first,
                              const MeetTyping *second) {
    return NEW(MeetTyping, name, type, first, second);
}

static const MeetTyping *type_term(Typist *typist, const Gamma *gamma, const Term *term,
                                   const Pending *pending);

static const MeetTyping *type_lambda(Typist *typist, const Gamma *gamma, const Binder *lambda,
                                     const Pending *pending) {
    const MeetTyping *all = pending ? NULL : rule(TYPING_TOP, meet_top(), NULL, NULL);
    for (uint64_t tries = pending ? 1 : choose(typist->choices, 4); tries > 0; tries--) {
        const MeetType *from =
            pending ? pending->type : choose_meet_type(typist->choices, 2, false);
        const MeetTyping *body = type_term(typist, NEW(Gamma, lambda->name, from, gamma),
                                           lambda->body, pending ? pending->later : NULL);
        if (!body) continue;
        const MeetTyping *one = rule(TYPING_LAM, meet_arrow(from, body->type), body, NULL);
        all = all ? rule(TYPING_BOTH, meet_both(all->type, one->type), all, one) : one;
    }
    return all;
}

/* A conjunct A → B for which the argument is below A; NULL if there is none. */
static const MeetType *arrow_for(Typist *typist, const MeetType *type, const MeetType *argument) {
    if (type->kind == MEET_ARROW)
        return intersection_system.subtype(typist->types, argument, type->left) ? type : NULL;
    if (type->kind != MEET_BOTH) return NULL;
    const MeetType *left = arrow_for(typist, type->left, argument);
    const MeetType *right = arrow_for(typist, type->right, argument);
    return !left || (right && choose_chance(typist->choices, 50)) ? right : left;
}

static const MeetTyping *type_application(Typist *typist, const Gamma *gamma, const Term *term,
                                          const Pending *pending) {
    const MeetTyping *arg = type_term(typist, gamma, term->app.arg, NULL);
    const MeetTyping *fun =
        arg ? type_term(typist, gamma, term->app.fun, &(Pending){arg->type, pending}) : NULL;
    const MeetType *arrow = fun ? arrow_for(typist, fun->type, arg->type) : NULL;
    if (!arrow) return NULL;
    return rule(TYPING_APP, arrow->right, rule(TYPING_SUB, arrow, fun, NULL),
                rule(TYPING_SUB, arrow->left, arg, NULL));
}

static const MeetTyping *type_integer(Typist *typist, const Gamma *gamma, const Term *term) {
    const MeetTyping *typing = type_term(typist, gamma, term, NULL);
    return typing && typing->type->kind == MEET_INT ? typing : NULL;
}

static const MeetTyping *type_term(Typist *typist, const Gamma *gamma, const Term *term,
                                   const Pending *pending) {
    run_step(typist->types->run);
    if (term->kind == TERM_NUM) return rule(TYPING_NUM, meet_int(term->num), NULL, NULL);
    if (term->kind == TERM_LAM) return type_lambda(typist, gamma, &term->lam, pending);
    if (term->kind == TERM_APP) return type_application(typist, gamma, term, pending);
    if (term->kind == TERM_VAR) {
        const MeetType *type = gamma_at(typist->types, gamma, term->var);
        return type ? rule(TYPING_VAR, type, NULL, NULL) : NULL;
    }
    const MeetTyping *first = type_integer(typist, gamma, term->child[0]), *second;
    if (!first) return NULL;
    if (term->kind == TERM_IF) {
        const Term *branch = int_is_zero(first->type->num) ? term->cond.otherwise : term->cond.then;
        second = type_term(typist, gamma, branch, pending);
        return second ? rule(TYPING_IF, second->type, first, second) : NULL;
    }
    second = type_integer(typist, gamma, term->arith.right);
    if (!second) return NULL;
    Int n = run_arith(typist->types->run, term->op, first->type->num, second->type->num);
    return rule(TYPING_ARITH, meet_int(n), first, second);
}

const MeetTyping *choose_typing(Choices *choices, MeetTypes *types, const Gamma *gamma,
                                const Term *term) {
    const MeetTyping *typing = type_term(&(Typist){choices, types}, gamma, term, NULL);
    if (!typing || !choose_chance(choices, 30)) return typing;
    return rule(TYPING_SUB, choose_supertype(choices, typing->type, false), typing, NULL);
}
