/* Simple types, and System F's. They are immutable. */
#pragma once

#include "syntax/name.h"

/* A type of more nodes, counted as a tree, escapes with ESCAPE_SIZE. */
#define TYPE_MAX_SIZE ((uint32_t)1 << 24)

typedef enum { TYPE_INT, TYPE_BOOL, TYPE_PAIR, TYPE_FUN, TYPE_VAR, TYPE_FORALL } TypeKind;

typedef struct Type Type;
struct Type {
    TypeKind kind;
    uint32_t size;
    uint64_t hash;
    size_t reach; /* every free index is below this, so a closed type has 0 */
    union {
        struct {
            const Type *first, *second;
        } pair;
        struct {
            const Type *from, *to;
        } fun;
        size_t index; /* of a variable: de Bruijn's, from 0, as in Siek's Figure 9 */
        struct {
            const Type *body;
            Name name; /* only a hint to the printer */
        } forall;
    };
};

extern const Type *const type_int;
extern const Type *const type_bool; /* only in PCF */

const Type *type_pair(const Type *first, const Type *second);
const Type *type_fun(const Type *from, const Type *to);
const Type *type_var(size_t index);
const Type *type_forall(Name name, const Type *body);

bool type_equal_parts(const Type *left, const Type *right);

static inline bool type_equal(const Type *left, const Type *right) {
    return left == right || (left->hash == right->hash && type_equal_parts(left, right));
}

/* ↑ᵏ_c(A): adds k = `amount` to the free indices from c = `cutoff` up. */
const Type *type_shift(const Type *type, size_t amount, size_t cutoff);

/* [i ↦ B]A. The binder of i goes away, so the indices above i fall by one. */
const Type *type_subst(const Type *type, size_t index, const Type *replacement);
