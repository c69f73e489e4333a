/* Well-typed terms of PCF, made from those of the chapter's languages. */
#include "generators/pcf/recast.h"
#include "generators/typed/enumerate.h"
#include "generators/typed/typed.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/typing.h"

/* A lazy term puts divergence wherever lazy evaluation does not look, so that eager evaluation
 * seldom finishes it. An eager one suits both. */
static Dialect choose_source(Choices *choices) {
    return choose_chance(choices, 35) ? DIALECT_LAZY : DIALECT_EAGER;
}

/* Recasting adds about one node to every eight. */
static size_t source_size(size_t size) { return size - size / 9; }

static Program nth_program(const TermSpec *spec, uint64_t index) {
    return (Program){DIALECT_PCF, typed_nth(spec, index).term, NULL};
}

static const Type *without_bool(const Type *type) {
    stack_check();
    if (type->kind == TYPE_FUN)
        return type_fun(without_bool(type->fun.from), without_bool(type->fun.to));
    if (type->kind == TYPE_PAIR)
        return type_pair(without_bool(type->pair.first), without_bool(type->pair.second));
    return type_int;
}

/* Carries a term from `type` to without_bool(type), or back, with 0 for true. */
static const Term *coerce(const Term *term, const Type *type, bool back) {
    if (type_equal(type, without_bool(type))) return term;
    if (type->kind == TYPE_BOOL)
        return back ? term_arith(OP_EQUAL, term, term_small(0))
                    : term_if(term, term_small(0), term_small(1));
    if (type->kind == TYPE_PAIR)
        return term_pair(coerce(term_fst(term), type->pair.first, back),
                         coerce(term_snd(term), type->pair.second, back));
    Name x = name_fresh(name_letter('x'), term->free);
    const Term *call = term_app(term, coerce(term_var(x), type->fun.from, !back));
    return term_lam(x, NULL, coerce(call, type->fun.to, back));
}

static Program random_program(Choices *choices, const TermSpec *spec) {
    TermSpec plain = *spec;
    if (spec->type) plain.type = without_bool(spec->type);
    TermSpec source = plain;
    source.dialect = choose_source(choices);
    source.size = source_size(spec->size);
    const Term *term = pcf_recast(choices, &plain, typed_generator.random(choices, &source).term);
    return (Program){DIALECT_PCF, spec->type ? coerce(term, spec->type, true) : term, NULL};
}

/* A filler that has no type is used at one that is drawn. */
static Program random_context(Choices *choices, Program filler, size_t size) {
    TermSpec spec = {.dialect = DIALECT_PCF};
    const Type *type = type_infer(DIALECT_PCF, filler.term, NULL, NULL, NULL);
    if (!type) type = typed_random_type(choices, &spec, size);

    Program stand_in = {choose_source(choices), term_var(term_hole()), without_bool(type)};
    Program source = typed_generator.context(choices, stand_in, source_size(size));
    spec.type = source.type;
    const Term *body = pcf_recast(choices, &spec, source.term)->lam.body;
    body = term_subst(body, term_hole(), coerce(stand_in.term, type, false));
    return (Program){DIALECT_PCF, term_lam(term_hole(), NULL, body), NULL};
}

const Generator pcf_generator = {
    .random = random_program,
    .count = typed_count,
    .nth = nth_program,
    .context = random_context,
};
