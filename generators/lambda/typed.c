/* Simply typed random terms, by their typing rules read backwards. They compute a good deal, and
 * always come to an end. The one base type is `int`, which has no constants. */
#include "generators/lambda/combinators.h"
#include "generators/lambda/naming.h"
#include "generators/lambda/shapes.h"
#include "syntax/support/escape.h"

enum { VARIABLES_SEEN = 16 };

typedef struct {
    Choices *choices;
    bool with_let;
    VEC(const Type *) scope; /* by level */
} Drawing;

static const Term *draw(Drawing *drawing, const Type *type, size_t size);

static const Type *small_type(Choices *choices, unsigned depth) {
    if (depth == 0 || !choose_chance(choices, 25 + 15 * depth)) return type_int;
    const Type *from = small_type(choices, depth - 1);
    return type_fun(from, small_type(choices, depth - 1));
}

static const Term *lambda(Drawing *drawing, const Type *from, const Type *to, size_t size) {
    VEC_PUSH(&drawing->scope, from);
    const Term *body = draw(drawing, to, size > 1 ? size - 1 : 1);
    return term_lam(naming_placeholder(--drawing->scope.count), NULL, body);
}

/* How many arguments take a term of type `have` to type `want`; -1 if none do. */
static int arguments_between(const Type *have, const Type *want) {
    for (int count = 0;; count++, have = have->fun.to) {
        if (type_equal(have, want)) return count;
        if (have->kind != TYPE_FUN) return -1;
    }
}

/* x t1 … tn, or NULL. A small term takes no arguments, and a larger one must have some. */
static const Term *neutral(Drawing *drawing, const Type *type, size_t size) {
    size_t levels[VARIABLES_SEEN], found = 0;
    for (size_t level = drawing->scope.count; level-- > 0 && found < VARIABLES_SEEN;) {
        int count = arguments_between(drawing->scope.items[level], type);
        if (size < 3 ? count == 0 : count > 0) levels[found++] = level;
    }
    if (found == 0) return NULL;
    size_t reach = choose_between(drawing->choices, 1, found);
    size_t level = levels[choose(drawing->choices, reach)];
    const Type *have = drawing->scope.items[level];
    const Term *term = term_var(naming_placeholder(level));
    for (int count = arguments_between(have, type); count > 0; count--, have = have->fun.to) {
        size_t left = size > term->size + 1 ? size - term->size - 1 : 1;
        size_t share = count == 1 ? left : choose_between(drawing->choices, 1, left);
        term = term_app(term, draw(drawing, have->fun.from, share));
    }
    return term;
}

static const Term *redex(Drawing *drawing, const Type *type, size_t size) {
    /* An argument that can give the type at hand is likely to be used. */
    const Type *from = small_type(drawing->choices, 2);
    if (choose_chance(drawing->choices, 60)) from = type_fun(from, type);
    if (from->size > 15) from = type_int;
    const Term *arg = draw(drawing, from, choose_between(drawing->choices, 1, size / 2));
    size_t left = size > arg->size + 2 ? size - arg->size - 1 : 2;
    if (choose_chance(drawing->choices, 25))
        return term_app(draw(drawing, type_fun(from, type), left), arg);
    const Term *fun = lambda(drawing, from, type, left);
    if (drawing->with_let && choose_chance(drawing->choices, 10))
        return term_let(fun->lam.name, NULL, arg, fun->lam.body);
    return term_app(fun, arg);
}

static const Term *draw(Drawing *drawing, const Type *type, size_t size) {
    stack_check();
    bool is_function = type->kind == TYPE_FUN;
    bool has_base = false;
    for (size_t level = 0; level < drawing->scope.count && !has_base; level++)
        has_base = drawing->scope.items[level]->kind != TYPE_FUN;
    if (size >= 5 && has_base && choose_chance(drawing->choices, 45))
        return redex(drawing, type, size);
    if (is_function && (!has_base || choose_chance(drawing->choices, size < 3 ? 20 : 70)))
        return lambda(drawing, type->fun.from, type->fun.to, size);

    const Term *term = neutral(drawing, type, size);
    if (term) return term;
    if (is_function) return lambda(drawing, type->fun.from, type->fun.to, size);
    if (size >= 4 && has_base) return redex(drawing, type, size);
    term = neutral(drawing, type, 1);
    return term ? term : combinator_term(COMBINATOR_OMEGA);
}

const Term *shape_typed(Choices *choices, const TermSpec *spec, const Type *type, size_t size) {
    Drawing drawing = {.choices = choices, .with_let = !(spec->without & WITHOUT_LET)};
    const Type *step = type_fun(small_type(choices, 1), type_int);
    if (choose_chance(choices, 50)) step = type_fun(small_type(choices, 2), step);
    if (spec->open) {
        VEC_PUSH(&drawing.scope, type_int);
        VEC_PUSH(&drawing.scope, step);
    }
    if (!type) {
        type = small_type(choices, 2);
        if (!spec->open) type = type_fun(step, type_fun(type_int, type));
    }
    return draw(&drawing, type, size);
}
