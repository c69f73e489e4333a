/* How nodes are built: for term.c, and for subst.c, which builds most of them. */
#pragma once

#include "syntax/support/memory.h"
#include "syntax/term.h"

static inline Term *new_term(TermKind kind, size_t words, uint64_t size, NameSet free) {
    Term *term = memory_alloc(offsetof(Term, child) + words * sizeof(void *));
    term->kind = kind;
    term->kinds = (uint16_t)(1U << kind);
    term->size = size < TERM_HUGE ? (uint32_t)size : TERM_HUGE;
    term->free = free;
    return term;
}

static inline Term *unary(TermKind kind, size_t words, const Term *child, NameSet free) {
    Term *term = new_term(kind, words, 1 + (uint64_t)child->size, free);
    term->kinds |= child->kinds;
    term->child[0] = child;
    return term;
}

static inline Term *binary(TermKind kind, const Term *left, const Term *right) {
    uint64_t size = 1 + (uint64_t)left->size + right->size;
    Term *term = new_term(kind, 2, size, names_union(left->free, right->free));
    term->kinds |= left->kinds | right->kinds;
    term->child[0] = left;
    term->child[1] = right;
    return term;
}

static inline const Term *binder(TermKind kind, Name name, const Type *type, const Term *body) {
    Term *term = unary(kind, 3, body, names_remove(body->free, name));
    term->lam.name = name;
    term->lam.type = type;
    return term;
}

static inline const Term *conditional(const Term *test, const Term *then, const Term *otherwise) {
    NameSet free = names_union(test->free, names_union(then->free, otherwise->free));
    Term *term =
        new_term(TERM_IF, 3, 1 + (uint64_t)test->size + then->size + otherwise->size, free);
    term->kinds |= test->kinds | then->kinds | otherwise->kinds;
    term->cond.test = test;
    term->cond.then = then;
    term->cond.otherwise = otherwise;
    return term;
}
