#include "syntax/equal.h"

#include "syntax/support/escape.h"
#include "syntax/support/hash.h"
#include "syntax/support/map.h"

/* All that the two nodes hold, apart from their children and their names. */
static bool same_node(const Term *left, const Term *right) {
    if (left->kind != right->kind || left->size != right->size) return false;
    switch (left->kind) {
    case TERM_NUM: return int_equal(left->num, right->num);
    case TERM_BOOL: return left->truth == right->truth;
    case TERM_ARITH: return left->op == right->op;
    case TERM_TYPE_APP: return type_equal(left->type_app.type, right->type_app.type);
    default:
        if (left->size == TERM_HUGE) escape(ESCAPE_SIZE);
        return true;
    }
}

bool term_equal(const Term *left, const Term *right) {
    stack_check();
    if (left == right) return true;
    if (!same_node(left, right) || term_binds(left) != term_binds(right)) return false;
    if (left->kind == TERM_VAR) return left->var == right->var;
    for (size_t i = 0; i < term_arity(left); i++)
        if (left->child[i] != right->child[i] && !term_equal(left->child[i], right->child[i]))
            return false;
    return true;
}

/* Each side maps a bound name to the depth of its binder, from 1. */
typedef struct {
    Map left, right;
    uintptr_t depth;
} Scopes;

static bool alpha_equal(Scopes *scopes, const Term *left, const Term *right);

static bool bodies_equal(Scopes *scopes, const Term *left, const Term *right, size_t body) {
    size_t x = term_binds(left)->id, y = term_binds(right)->id;
    void *outer_x = map_get(&scopes->left, x), *outer_y = map_get(&scopes->right, y);
    void *depth = (void *)++scopes->depth;
    map_put(&scopes->left, x, depth);
    map_put(&scopes->right, y, depth);
    bool equal = alpha_equal(scopes, left->child[body], right->child[body]);
    map_put(&scopes->left, x, outer_x);
    map_put(&scopes->right, y, outer_y);
    scopes->depth--;
    return equal;
}

static bool alpha_equal(Scopes *scopes, const Term *left, const Term *right) {
    stack_check();
    if (left == right && term_is_closed(left)) return true;
    if (!same_node(left, right)) return false;
    if (left->kind == TERM_VAR) {
        void *binder = map_get(&scopes->left, left->var->id);
        return binder == map_get(&scopes->right, right->var->id) &&
               (binder || left->var == right->var);
    }
    if (term_arity(left) == 0) return true;
    size_t last = term_arity(left) - 1;
    for (size_t i = 0; i < last; i++)
        if (!alpha_equal(scopes, left->child[i], right->child[i])) return false;
    if (term_binds(left)) return bodies_equal(scopes, left, right, last);
    return alpha_equal(scopes, left->child[last], right->child[last]);
}

bool term_alpha_equal(const Term *left, const Term *right) {
    return left == right || alpha_equal(&(Scopes){0}, left, right);
}

uint64_t term_hash(const Term *term) {
    stack_check();
    if (term->size == TERM_HUGE) escape(ESCAPE_SIZE);
    uint64_t hash = term->kind * 8U + term->op;
    if (term->kind == TERM_NUM) return int_hash(term->num);
    if (term->kind == TERM_VAR) return term->var->hash;
    if (term->kind == TERM_BOOL) return hash_combine(hash, term->truth);
    if (term_binds(term)) hash = hash_combine(hash, term_binds(term)->hash);
    for (size_t i = 0; i < term_arity(term); i++)
        hash = hash_combine(hash, term_hash(term->child[i]));
    return hash;
}
