/* Building blocks of the stress terms, which read alike in every dialect. */
#pragma once

#include "generators/shrink/site.h"
#include "generators/stress.h"

static inline const Term *draw_small(Choices *choices, uint64_t least, uint64_t most) {
    return term_small((int64_t)choose_between(choices, least, most));
}

/* A length or a number of rounds, which grows with what the fuel can pay for. */
static inline uint64_t stretched(Choices *choices, StressAim aim, uint64_t usual) {
    return aim.reach > 1 ? usual * choose_between(choices, 1, aim.reach) : usual;
}

static inline const Term *variable(const char *name) { return term_var(name_of(name)); }

static inline const Term *lambda(const TermSpec *spec, Name name, const Type *type,
                                 const Term *body) {
    bool has_types = spec->dialect == DIALECT_SYSTEMF || dialect_is_simply_typed(spec->dialect);
    return term_lam(name, has_types ? type : NULL, body);
}

/* The type of a curried function of so many integers. */
static inline const Type *taking(size_t arguments) {
    const Type *type = type_int;
    while (arguments-- > 0) type = type_fun(type_int, type);
    return type;
}

/* A term whose result depends on both; `left` may be NULL. */
static inline const Term *joined(const TermSpec *spec, const Term *left, const Term *right) {
    if (!left) return right;
    if (spec->dialect == DIALECT_LAMBDA) return term_app(left, right);
    return term_arith(spec->without & WITHOUT_ADD ? OP_SUB : OP_ADD, left, right);
}

/* The dialect's way to let a function call itself by name. `cbv` and `lambda` have none. */
static inline const Term *recursive(const TermSpec *spec, Name name, const Type *type,
                                    const Term *body) {
    if (spec->dialect == DIALECT_PCF) return term_fix(term_lam(name, NULL, body));
    if (spec->dialect == DIALECT_SYSTEMF) return term_sysf_fix(name, type, body);
    return term_rec(name, type, body);
}

/* A `let` where the language has one, and otherwise a redex. */
static inline const Term *bound(const TermSpec *spec, Name name, const Type *type,
                                const Term *value, const Term *body) {
    if (dialect_has(spec->dialect, TERM_LET) && !(spec->without & WITHOUT_LET))
        return term_let(name, NULL, value, body);
    return term_app(lambda(spec, name, type, body), value);
}
