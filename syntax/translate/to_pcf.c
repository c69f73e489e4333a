/* From the chapter's languages into PCF. */
#include "syntax/translate/translate.h"

#include "syntax/support/escape.h"
#include "syntax/translate/common.h"

static const Term *translate(const Term *term) {
    stack_check();
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = translate(term->child[i]);
    switch (term->kind) {
    case TERM_IF: return term_if(term_arith(OP_EQUAL, parts[0], term_small(0)), parts[1], parts[2]);
    case TERM_REC: return term_fix(term_lam(term->rec.name, term->rec.type, parts[0]));
    default: return term_with_children(term, parts);
    }
}

const Term *translate_to_pcf(Program program) {
    return translate(without_names(program.term, (NameSet){0}));
}
