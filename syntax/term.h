/* Terms of every dialect. They are immutable, keep their names, and know their free variables. */
#pragma once

#include "syntax/integer.h"
#include "syntax/name.h"
#include "syntax/support/vec.h"
#include "syntax/type.h"

typedef enum __attribute__((packed)) {
    TERM_NUM,
    TERM_VAR,
    TERM_ARITH,
    TERM_IF,
    TERM_PAIR,
    TERM_FST,
    TERM_SND,
    TERM_APP,
    TERM_LAM,
    TERM_REC,
    TERM_LET,
    TERM_BOOL,     /* PCF */
    TERM_FIX,      /* PCF's `fix t` */
    TERM_SYSF_FIX, /* System F's `fix f:T. t`, in `rec` */
    TERM_TYPE_LAM, /* System F's `/\a. t`, in `type_lam` */
    TERM_TYPE_APP, /* System F's `t [T]` */
} TermKind;

enum { TERM_MAX_CHILDREN = 3 };

/* Sizes stop growing here. Sharing makes such terms cheap to build, but never to walk. */
#define TERM_HUGE UINT32_MAX

typedef struct Term Term;

typedef struct {
    const Term *body;
    Name name;
    const Type *type; /* of the name; NULL when it is not written */
} Binder;

/* A node is allocated only as long as its kind needs, so never copy one by value. */
struct Term {
    TermKind kind;
    uint8_t op;     /* the Op of a TERM_ARITH */
    uint16_t kinds; /* bit k: some node of the term is of kind k */
    uint32_t size;  /* nodes, as a tree, types aside */
    NameSet free;
    union {
        Int num;
        Name var;
        bool truth;
        struct {
            const Term *left, *right;
        } arith;
        struct {
            const Term *test, *then, *otherwise;
        } cond;
        struct {
            const Term *first, *second;
        } pair;
        const Term *operand; /* of fst, snd and fix */
        struct {
            const Term *fun, *arg;
        } app;
        Binder lam, rec, type_lam;
        struct {
            const Term *bound, *body;
            Name name;
            const Type *type;
        } let;
        struct {
            const Term *fun;
            const Type *type;
        } type_app;
        const Term *child[TERM_MAX_CHILDREN]; /* the subterms of any kind, left to right */
    };
};

typedef VEC(const Term *) Terms;
typedef VEC(Name) Names;

const Term *term_num(Int value);
const Term *term_small(int64_t value);
const Term *term_var(Name name);
const Term *term_arith(Op op, const Term *left, const Term *right);
const Term *term_if(const Term *test, const Term *then, const Term *otherwise);
const Term *term_pair(const Term *first, const Term *second);
const Term *term_fst(const Term *pair);
const Term *term_snd(const Term *pair);
const Term *term_app(const Term *fun, const Term *arg);
const Term *term_lam(Name name, const Type *type, const Term *body);
const Term *term_rec(Name name, const Type *type, const Term *body);
const Term *term_let(Name name, const Type *type, const Term *bound, const Term *body);
const Term *term_bool(bool truth);
const Term *term_fix(const Term *functional);
const Term *term_sysf_fix(Name name, const Type *type, const Term *body);
const Term *term_type_lam(Name hint, const Term *body);
const Term *term_type_app(const Term *fun, const Type *type);

static inline bool term_contains(const Term *term, TermKind kind) {
    return term->kinds >> kind & 1;
}
static inline bool term_is_closed(const Term *term) { return names_empty(term->free); }
static inline bool term_has_free(const Term *term, Name name) {
    return names_have(term->free, name);
}

/* For code that treats all kinds alike. */

static inline size_t term_arity(const Term *term) {
    static const uint8_t arity[] = {
        [TERM_ARITH] = 2,    [TERM_IF] = 3,  [TERM_PAIR] = 2,     [TERM_FST] = 1,
        [TERM_SND] = 1,      [TERM_APP] = 2, [TERM_LAM] = 1,      [TERM_REC] = 1,
        [TERM_LET] = 2,      [TERM_FIX] = 1, [TERM_SYSF_FIX] = 1, [TERM_TYPE_LAM] = 1,
        [TERM_TYPE_APP] = 1,
    };
    return arity[term->kind];
}

/* The term variable that this node binds, or NULL. Its scope is always the last child. */
static inline Name term_binds(const Term *term) {
    if (term->kind == TERM_LET) return term->let.name;
    bool binder = term->kind == TERM_LAM || term->kind == TERM_REC || term->kind == TERM_SYSF_FIX;
    return binder ? term->lam.name : NULL;
}

/* The variable that this node binds in child `index`, or NULL. */
static inline Name term_binds_in(const Term *term, size_t index) {
    return index + 1 == term_arity(term) ? term_binds(term) : NULL;
}

/* The type written at this node, on a binder or as a type argument, or NULL. */
const Type *term_annotation(const Term *term);

/* A node of the same kind with these parts. Those that the kind lacks are ignored. */
const Term *term_rebuild(const Term *term, Name binds, const Type *annotation,
                         const Term *const *children);

const Term *term_with_children(const Term *term, const Term *const *children);
const Term *term_with_child(const Term *term, size_t index, const Term *child);

/* In order of first occurrence. */
Names term_free_names(const Term *term);

/* Every name in the term, bound or free. */
NameSet term_all_names(const Term *term);

/* Without the types on its binders. Not for System F, which needs them. */
const Term *term_erase(const Term *term);

/* (λx. b) a for `let x = a in b`; any other term as it is. */
static inline const Term *let_as_redex(const Term *term) {
    if (term->kind != TERM_LET) return term;
    return term_app(term_lam(term->let.name, term->let.type, term->let.body), term->let.bound);
}

/* With every `let` as its redex. */
const Term *term_without_lets(const Term *term);
