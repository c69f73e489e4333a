#include "syntax/notation/form.h"

#include "syntax/support/memory.h"

static const Form forms[] = {
    {TERM_ARITH, false, OP_ADD, "+", {"left", "right"}},
    {TERM_ARITH, false, OP_SUB, "-", {"left", "right"}},
    {TERM_ARITH, false, OP_MUL, "*", {"left", "right"}},
    {TERM_ARITH, false, OP_DIV, "/", {"left", "right"}},
    {TERM_ARITH, false, OP_EQUAL, "=", {"left", "right"}},
    {TERM_IF, false, 0, "if", {"test", "then", "else"}},
    {TERM_PAIR, false, 0, "pair", {"first", "second"}},
    {TERM_FST, false, 0, "fst", {"arg"}},
    {TERM_SND, false, 0, "snd", {"arg"}},
    {TERM_APP, false, 0, "app", {"fun", "arg"}},
    {TERM_LAM, true, 0, "lambda", {"body"}},
    {TERM_REC, true, 0, "rec", {"body"}},
    {TERM_LET, true, 0, "let", {"bound", "body"}},
    {TERM_FIX, false, 0, "fix", {"arg"}},
    {TERM_SYSF_FIX, true, 0, "fix", {"body"}},
    {TERM_TYPE_LAM, false, 0, "tlambda", {"body"}},
    {TERM_TYPE_APP, false, 0, "tapp", {"fun"}},
};

const Form *form_of(const Term *term) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].kind == term->kind && forms[i].op == term->op) return &forms[i];
    return NULL;
}

const Form *form_tagged(Dialect dialect, const char *tag) {
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++)
        if (dialect_has(dialect, form->kind) && strcmp(form->tag, tag) == 0) return form;
    return NULL;
}

const Term *form_build(const Form *form, Name binds, const Type *type,
                       const Term *const *children) {
    if (form->kind == TERM_TYPE_LAM) return term_type_lam(name_letter('a'), children[0]);
    return term_rebuild(&(Term){.kind = form->kind, .op = (uint8_t)form->op}, binds, type,
                        children);
}

bool form_needs_type(const Form *form, Dialect dialect) {
    return dialect == DIALECT_SYSTEMF &&
           (form->kind == TERM_TYPE_APP || (form->binds && form->kind != TERM_LET));
}

const char *form_type_tag(const Type *type) {
    static const char *const tags[] = {
        [TYPE_INT] = "int", [TYPE_BOOL] = "bool", [TYPE_PAIR] = "*",
        [TYPE_FUN] = "->",  [TYPE_VAR] = "tvar",  [TYPE_FORALL] = "forall",
    };
    return tags[type->kind];
}

bool form_type_kind(Dialect dialect, const char *tag, TypeKind *kind) {
    static const TermKind needs[] = {TERM_VAR, TERM_BOOL,     TERM_PAIR,
                                     TERM_VAR, TERM_TYPE_LAM, TERM_TYPE_LAM};
    for (*kind = TYPE_INT; *kind <= TYPE_FORALL; ++*kind)
        if (strcmp(tag, form_type_tag(&(Type){.kind = *kind})) == 0)
            return dialect_has(dialect, needs[*kind]);
    return false;
}

const Type *form_build_type(TypeKind kind, size_t index, const Type *left, const Type *right) {
    switch (kind) {
    case TYPE_BOOL: return type_bool;
    case TYPE_PAIR: return type_pair(left, right);
    case TYPE_FUN: return type_fun(left, right);
    case TYPE_VAR: return type_var(index);
    case TYPE_FORALL: return type_forall(name_letter('a'), left);
    default: return type_int;
    }
}
