/* Random types of System F. */
#include "generators/systemf/systemf.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

static const Type *forall(size_t variables, const Type *body) {
    return type_forall(name_letter((char)('a' + variables % 5)), body);
}

/* The Church encodings, which a type drawn node by node would seldom hit. `r` is the result. */
static const Type *encoding(Choices *choices, size_t variables) {
    const Type *r = type_var(0), *endo = type_fun(r, r);
    const Type *part = type_shift(systemf_random_type(choices, variables, 1), 1, 0);
    const Type *hidden = type_fun(type_fun(type_var(0), type_int), type_var(1));
    const Type *const bodies[] = {
        endo,                                                              /* unit */
        type_fun(r, endo),                                                 /* booleans */
        type_fun(endo, endo),                                              /* numerals */
        type_fun(type_fun(part, type_fun(type_int, r)), r),                /* pairs */
        type_fun(type_fun(part, r), endo),                                 /* options */
        type_fun(forall(variables + 1, type_fun(type_var(0), hidden)), r), /* ∃b. b × (b → int) */
    };
    return forall(variables, bodies[choose(choices, COUNT_OF(bodies))]);
}

const Type *systemf_random_type(Choices *choices, size_t variables, size_t size) {
    enum { FUNCTION, FORALL, ENCODING };
    static const unsigned weights[] = {[FUNCTION] = 6, [FORALL] = 2, [ENCODING] = 2};
    if (size <= 1)
        return variables && choose_chance(choices, 70) ? type_var(choose(choices, variables))
                                                       : type_int;
    switch (choose_weighted(choices, weights, COUNT_OF(weights))) {
    case FUNCTION: {
        size_t left = choose(choices, size - 1);
        const Type *from = systemf_random_type(choices, variables, left);
        return type_fun(from, systemf_random_type(choices, variables, size - 1 - left));
    }
    case FORALL: return forall(variables, systemf_random_type(choices, variables + 1, size));
    default: return encoding(choices, variables);
    }
}

/* `binders` counts the ∀s that have been crossed, and `part` is shifted past them. */
static const Type *abstract(Choices *choices, const Type *type, const Type *part, size_t binders) {
    stack_check();
    if (type_equal(type, part) && !choose_chance(choices, 15)) return type_var(binders);
    if (type->kind == TYPE_FORALL)
        return type_forall(type->forall.name, abstract(choices, type->forall.body,
                                                       type_shift(part, 1, 0), binders + 1));
    if (type->kind != TYPE_FUN) return type_shift(type, 1, binders);
    const Type *from = abstract(choices, type->fun.from, part, binders);
    return type_fun(from, abstract(choices, type->fun.to, part, binders));
}

const Type *systemf_abstract_type(Choices *choices, const Type *type, const Type *part) {
    return abstract(choices, type, part, 0);
}

const Type *systemf_part_of_type(Choices *choices, const Type *type) {
    while (type->kind == TYPE_FUN && choose_chance(choices, 80))
        type = choose_chance(choices, 50) ? type->fun.from : type->fun.to;
    return type;
}
