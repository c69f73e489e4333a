#include "syntax/type.h"

#include "syntax/support/escape.h"
#include "syntax/support/hash.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

const Type *const type_int = &(const Type){.kind = TYPE_INT, .size = 1, .hash = 1};
const Type *const type_bool = &(const Type){.kind = TYPE_BOOL, .size = 1, .hash = 2};

static Type *new_type(TypeKind kind, uint32_t size, uint64_t first_hash, uint64_t second_hash) {
    if (size > TYPE_MAX_SIZE) escape(ESCAPE_SIZE);
    uint64_t hash = hash_combine(first_hash * 8 + kind, second_hash);
    return NEW(Type, .kind = kind, .size = size, .hash = hash);
}

static const Type *binary(TypeKind kind, const Type *left, const Type *right) {
    Type *type = new_type(kind, 1 + left->size + right->size, left->hash, right->hash);
    type->reach = left->reach > right->reach ? left->reach : right->reach;
    type->pair.first = left; /* and so `fun`, which is laid out alike */
    type->pair.second = right;
    return type;
}

const Type *type_pair(const Type *first, const Type *second) {
    return binary(TYPE_PAIR, first, second);
}

const Type *type_fun(const Type *from, const Type *to) { return binary(TYPE_FUN, from, to); }

const Type *type_var(size_t index) {
    Type *type = new_type(TYPE_VAR, 1, index, 0);
    type->reach = index + 1;
    type->index = index;
    return type;
}

const Type *type_forall(Name name, const Type *body) {
    Type *type = new_type(TYPE_FORALL, 1 + body->size, body->hash, 0);
    type->reach = body->reach ? body->reach - 1 : 0;
    type->forall.body = body;
    type->forall.name = name;
    return type;
}

bool type_equal_parts(const Type *left, const Type *right) {
    stack_check();
    if (left->kind != right->kind) return false;
    switch (left->kind) {
    case TYPE_INT:
    case TYPE_BOOL: return true;
    case TYPE_PAIR:
        return type_equal(left->pair.first, right->pair.first) &&
               type_equal(left->pair.second, right->pair.second);
    case TYPE_FUN:
        return type_equal(left->fun.from, right->fun.from) &&
               type_equal(left->fun.to, right->fun.to);
    case TYPE_VAR: return left->index == right->index;
    case TYPE_FORALL: return type_equal(left->forall.body, right->forall.body);
    }
    return false;
}

/* A shift or a substitution. Both leave the indices below `lowest` alone. */
typedef struct {
    size_t lowest;
    size_t amount;           /* of a shift */
    const Type *replacement; /* of a substitution */
    bool remembers;          /* so that a type that is large by sharing stays shared */
    Map done;
} Change;

typedef struct {
    size_t crossed;
    const Type *result;
} Done;

/* The replacement is shifted once, where it lands, past the `crossed` quantifiers. */
static const Type *changed_variable(const Change *change, size_t index, size_t crossed) {
    if (!change->replacement) return type_var(index + change->amount);
    if (index == change->lowest + crossed) return type_shift(change->replacement, crossed, 0);
    return type_var(index - 1);
}

static const Type *changed(Change *change, const Type *type, size_t crossed) {
    enum { LARGE = 256 };
    stack_check();
    if (type->reach <= change->lowest + crossed) return type;
    if (type->kind == TYPE_VAR) return changed_variable(change, type->index, crossed);
    if (type->kind == TYPE_FORALL)
        return type_forall(type->forall.name, changed(change, type->forall.body, crossed + 1));

    change->remembers |= type->size >= LARGE;
    const Done *done = map_get(&change->done, (uintptr_t)type);
    if (done && done->crossed == crossed) return done->result;
    const Type *result = binary(type->kind, changed(change, type->pair.first, crossed),
                                changed(change, type->pair.second, crossed));
    if (change->remembers) map_put(&change->done, (uintptr_t)type, NEW(Done, crossed, result));
    return result;
}

const Type *type_shift(const Type *type, size_t amount, size_t cutoff) {
    return amount ? changed(&(Change){.lowest = cutoff, .amount = amount}, type, 0) : type;
}

const Type *type_subst(const Type *type, size_t index, const Type *replacement) {
    return changed(&(Change){.lowest = index, .replacement = replacement}, type, 0);
}
