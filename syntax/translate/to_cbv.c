/* From the chapter's languages into Siek's untyped λ-calculus with integers. */
#include "syntax/translate/translate.h"

#include "syntax/reader.h"
#include "syntax/support/escape.h"
#include "syntax/translate/common.h"

static const Term *constant(const char *text) { return term_constant(DIALECT_CBV, text); }

static const Term *translate(const Term *fix, const Term *term) {
    stack_check();
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = translate(fix, term->child[i]);
    switch (term->kind) {
    case TERM_IF: return term_if(parts[0], parts[2], parts[1]);
    /* The components are arguments, so they are evaluated just when arguments are. */
    case TERM_PAIR: return apply2(constant("\\a b s. s a b"), parts[0], parts[1]);
    case TERM_FST: return term_app(parts[0], constant("\\a b. a"));
    case TERM_SND: return term_app(parts[0], constant("\\a b. b"));
    case TERM_REC: return term_app(fix, term_lam(term->rec.name, NULL, parts[0]));
    default: return term_rebuild(term, term_binds(term), NULL, parts);
    }
}

const Term *translate_to_cbv(Program program) {
    const Term *z = constant("\\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v))");
    const Term *y = constant("\\f. (\\x. f (x x)) (\\x. f (x x))");
    return translate(program.dialect == DIALECT_EAGER ? z : y, program.term);
}
