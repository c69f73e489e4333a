#include "generators/generator.h"

#include "syntax/support/escape.h"

extern const Generator typed_generator, pcf_generator, lambda_generator, cbv_generator,
    systemf_generator;

const Generator *generator_for(Dialect dialect) {
    static const Generator *const generators[DIALECT_COUNT] = {
        [DIALECT_EAGER] = &typed_generator, [DIALECT_LAZY] = &typed_generator,
        [DIALECT_PCF] = &pcf_generator,     [DIALECT_LAMBDA] = &lambda_generator,
        [DIALECT_CBV] = &cbv_generator,     [DIALECT_SYSTEMF] = &systemf_generator,
    };
    return generators[dialect];
}

Program generate(Choices *choices, const TermSpec *spec) {
    return generator_for(spec->dialect)->random(choices, spec);
}

bool enumerate(const TermSpec *spec, uint64_t index, Program *program) {
    enum { LARGEST = 40 };
    const Generator *generator = generator_for(spec->dialect);
    TermSpec exact = *spec;
    for (exact.size = 1; exact.size <= LARGEST; exact.size++) {
        uint64_t count = generator->count(&exact);
        if (index < count) {
            *program = generator->nth(&exact, index);
            return true;
        }
        index -= count;
    }
    return false;
}

Int generate_literal(Choices *choices, const TermSpec *spec) {
    return spec_nearest_literal(spec, choose_int(choices));
}

Int spec_nearest_literal(const TermSpec *spec, Int n) {
    if (spec->without & WITHOUT_NEGATIVES && int_sign(n) < 0) n = int_negate(n);
    if (!spec->int_bits || int_fits(n, spec->int_bits)) return n;
    Int edge = int_power_of_two(spec->int_bits - 1);
    return int_sign(n) < 0 ? int_negate(edge) : int_apply(OP_SUB, edge, int_of(1));
}

static unsigned needs(const Term *term, NameSet in_scope) {
    static const unsigned of_op[] = {WITHOUT_ADD, WITHOUT_SUB, WITHOUT_MUL, WITHOUT_DIV, 0};
    unsigned shadowing =
        term_binds(term) && names_have(in_scope, term_binds(term)) ? WITHOUT_SHADOWING : 0;
    switch (term->kind) {
    case TERM_NUM: return int_sign(term->num) < 0 ? WITHOUT_NEGATIVES : 0;
    case TERM_ARITH: return of_op[term->op];
    case TERM_IF: return WITHOUT_IF;
    case TERM_PAIR:
    case TERM_FST:
    case TERM_SND: return WITHOUT_PAIRS;
    case TERM_REC:
    case TERM_FIX:
    case TERM_SYSF_FIX: return WITHOUT_REC | shadowing;
    case TERM_LET: return WITHOUT_LET | shadowing;
    default: return shadowing;
    }
}

static bool mentions_pairs(const Type *type) {
    return type->kind == TYPE_PAIR || (type->kind == TYPE_FUN && (mentions_pairs(type->fun.from) ||
                                                                  mentions_pairs(type->fun.to)));
}

static bool allows(const TermSpec *spec, const Term *term, NameSet in_scope) {
    stack_check();
    if (needs(term, in_scope) & spec->without) return false;
    if (term->kind == TERM_NUM) return !spec->int_bits || int_fits(term->num, spec->int_bits);
    const Type *annotation = term_annotation(term);
    if (annotation && spec->without & WITHOUT_PAIRS && mentions_pairs(annotation)) return false;
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        if (!allows(spec, term->child[i], binds ? names_add(in_scope, binds) : in_scope))
            return false;
    }
    return true;
}

bool spec_allows(const TermSpec *spec, const Term *term) {
    return (!spec->without && !spec->int_bits) || allows(spec, term, term->free);
}
