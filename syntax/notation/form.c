#include "syntax/notation/form.h"

#include "syntax/support/memory.h"

static const Form forms[] = {
    {TERM_ARITH, OP_ADD, "+", {"left", "right"}, false},
    {TERM_ARITH, OP_SUB, "-", {"left", "right"}, false},
    {TERM_ARITH, OP_MUL, "*", {"left", "right"}, false},
    {TERM_ARITH, OP_DIV, "/", {"left", "right"}, false},
    {TERM_ARITH, OP_EQUAL, "=", {"left", "right"}, false},
    {TERM_IF, 0, "if", {"test", "then", "else"}, false},
    {TERM_PAIR, 0, "pair", {"first", "second"}, false},
    {TERM_FST, 0, "fst", {"arg"}, false},
    {TERM_SND, 0, "snd", {"arg"}, false},
    {TERM_APP, 0, "app", {"fun", "arg"}, false},
    {TERM_LAM, 0, "lambda", {"body"}, true},
    {TERM_REC, 0, "rec", {"body"}, true},
    {TERM_LET, 0, "let", {"bound", "body"}, true},
    {TERM_FIX, 0, "fix", {"arg"}, false},
    {TERM_SYSF_FIX, 0, "fix", {"body"}, true},
    {TERM_TYPE_LAM, 0, "tlambda", {"body"}, false},
    {TERM_TYPE_APP, 0, "tapp", {"fun"}, false},
};

const Form *form_of(const Term *term) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].kind == term->kind && forms[i].op == term->op) return &forms[i];
    return NULL;
}

const Form *form_tagged(Dialect dialect, const char *tag) {
    for (const Form *form = forms; form->kind != TERM_TYPE_LAM; form++)
        if (dialect_has(dialect, form->kind) && strcmp(form->tag, tag) == 0) return form;
    return NULL;
}

const Term *form_build(const Form *form, Name binds, const Term *const *children) {
    return term_rebuild(&(Term){.kind = form->kind, .op = (uint8_t)form->op}, binds, NULL,
                        children);
}

const char *form_type_tag(const Type *type) {
    static const char *const tags[] = {
        [TYPE_INT] = "int", [TYPE_BOOL] = "bool", [TYPE_PAIR] = "*",
        [TYPE_FUN] = "->",  [TYPE_VAR] = "tvar",  [TYPE_FORALL] = "forall",
    };
    return tags[type->kind];
}
