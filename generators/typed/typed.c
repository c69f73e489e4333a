#include "generators/typed/typed.h"

#include "generators/typed/draw.h"
#include "generators/typed/enumerate.h"
#include "syntax/subst.h"
#include "syntax/support/memory.h"

enum { PARTIAL_PERCENT = 55, MOST_FREE_VARIABLES = 3 };

const Type *typed_random_type(Choices *choices, const TermSpec *spec, size_t size) {
    return draw_type(choices, size, !(spec->without & WITHOUT_PAIRS));
}

/* Within two fifths of the mean. */
static size_t draw_size(Draw *draw, size_t mean) {
    size_t spread = mean * 2 / 5;
    return mean - spread + draw_share(draw, 2 * spread);
}

static Program draw_program(Choices *choices, const TermSpec *spec, Scope *scope) {
    Draw draw = draw_start(choices, spec, choose_chance(choices, PARTIAL_PERCENT));
    size_t size = draw_size(&draw, spec->size);
    const Type *type = spec->type ? spec->type : typed_random_type(choices, spec, size);
    return (Program){spec->dialect, draw_term(&draw, scope, type, size), type};
}

const Term *typed_random_term(Choices *choices, const TermSpec *spec, const Assumption *scope,
                              size_t count) {
    Scope *entries = count ? NEW_ARRAY(Scope, count) : NULL, *inner = NULL;
    for (size_t i = 0; i < count; inner = &entries[i++])
        entries[i] = scope_bind(inner, scope[i].name, scope[i].type);
    return draw_program(choices, spec, inner).term;
}

static Program random_program(Choices *choices, const TermSpec *spec) {
    Scope free[MOST_FREE_VARIABLES], *scope = NULL;
    size_t count = spec->open ? choose_between(choices, 1, MOST_FREE_VARIABLES) : 0;
    for (size_t i = 0; i < count; scope = &free[i++]) {
        const Type *type = typed_random_type(choices, spec, spec->size / 2);
        free[i] =
            scope_bind(scope, scope_draw_name(choices, scope, type, scope_names(scope)), type);
    }
    return draw_program(choices, spec, scope);
}

/* An integer that depends on the hole: one look at it, two, or any term that uses it. */
static const Term *draw_observation(Draw *draw, Scope *hole, size_t size) {
    uint64_t style = choose(draw->choices, 4);
    if (style == 3) {
        const Term *term = draw_term(draw, hole, type_int, size);
        if (term_has_free(term, term_hole())) return term;
    }
    if (style != 2 || size < 2 * (size_t)hole->to_int.size + 3)
        return draw_use(draw, hole, hole, type_int, size);
    const Term *left = draw_observation(draw, hole, size / 2);
    return draw_arith(draw, left, draw_observation(draw, hole, size / 2));
}

static Program random_context(Choices *choices, Program filler, size_t size) {
    enum { DIVERGENT_ARGUMENT_PERCENT = 25 };
    TermSpec spec = {.dialect = filler.dialect, .size = size};
    Draw draw = draw_start(choices, &spec, choose_chance(choices, PARTIAL_PERCENT));
    if (draw.partial) draw.divergent_arguments = DIVERGENT_ARGUMENT_PERCENT;
    Scope hole = scope_bind(NULL, term_hole(), filler.type);
    const Term *body = draw_observation(&draw, &hole, draw_size(&draw, size));
    return (Program){filler.dialect, term_lam(term_hole(), filler.type, body),
                     type_fun(filler.type, type_int)};
}

const Generator typed_generator = {
    .random = random_program,
    .count = typed_count,
    .nth = typed_nth,
    .context = random_context,
};
