/* From every dialect into the chapter's syntax. */
#include "syntax/translate/translate.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/translate/common.h"
#include "syntax/typing.h"

typedef struct {
    Dialect from, to;
    const char *refusal;
} Reading;

static const Term *refuse(Reading *reading, const Term *term, const char *why) {
    if (!reading->refusal) reading->refusal = why;
    return term;
}

/* fix M. An eager `rec` must be of a λ, and its variable is a value; `fix` passes its own
 * unevaluated, so unless the body is a λ, that waits behind a dummy parameter. */
static const Term *fixpoint(Reading *reading, const Term *functional) {
    if (functional->kind != TERM_LAM) {
        if (reading->to == DIALECT_EAGER)
            return refuse(reading, functional, "an eager `rec` can stand only for `fix` of a λ");
        Name self = name_fresh(name_letter('f'), functional->free);
        return term_rec(self, NULL, term_app(functional, term_var(self)));
    }
    const Binder *lam = &functional->lam;
    if (reading->to == DIALECT_LAZY || lam->body->kind == TERM_LAM)
        return term_rec(lam->name, lam->type, lam->body);
    const Term *call = term_app(term_var(lam->name), term_small(0));
    const Term *body = thunk(NULL, term_subst(lam->body, lam->name, call));
    return term_app(term_rec(lam->name, NULL, body), term_small(0));
}

static const Term *translate(Reading *reading, const Term *term) {
    stack_check();
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = translate(reading, term->child[i]);
    switch (term->kind) {
    case TERM_BOOL: return term_small(!term->truth);
    case TERM_ARITH:
        if (term->op == OP_DIV) return refuse(reading, term, "only `pcf` has division");
        if (term->op != OP_EQUAL) break;
        return term_if(term_arith(OP_SUB, parts[0], parts[1]), term_small(0), term_small(1));
    case TERM_IF:
        if (reading->from != DIALECT_CBV) break;
        return term_if(parts[0], parts[2], parts[1]);
    case TERM_FIX: return fixpoint(reading, parts[0]);
    case TERM_REC:
    case TERM_SYSF_FIX:
        if (reading->to == DIALECT_EAGER && term->rec.body->kind != TERM_LAM)
            return refuse(reading, term, "the body of an eager `rec` must be a λ");
        return term_rec(term->rec.name, term->kind == TERM_REC ? term->rec.type : NULL, parts[0]);
    case TERM_TYPE_LAM: return thunk(NULL, parts[0]);
    case TERM_TYPE_APP: return term_app(parts[0], term_small(0));
    default: break;
    }
    const Type *annotation = reading->from == DIALECT_SYSTEMF ? NULL : term_annotation(term);
    return term_rebuild(term, term_binds(term), annotation, parts);
}

const char *translate_to_chapter(Program program, Dialect target, Program *result) {
    if (!term_is_closed(program.term)) return "the term is open";
    /* Otherwise `if 0 then …`, which is stuck, would be given a meaning. */
    if (program.dialect == DIALECT_PCF && !type_infer(DIALECT_PCF, program.term, NULL, NULL, NULL))
        return "the term has no simple type";

    Reading reading = {program.dialect, target, NULL};
    const Term *term = translate(&reading, program.term);
    if (reading.refusal) return reading.refusal;
    if (dialect_is_simply_typed(program.dialect)) {
        *result = (Program){target, term, program.type};
    } else {
        term = without_names(term, (NameSet){0});
        *result = (Program){target, term, type_infer(target, term, NULL, NULL, NULL)};
    }
    return NULL;
}
