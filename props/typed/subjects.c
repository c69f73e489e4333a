#include "props/typed/subjects.h"

#include "generators/typed/typed.h"
#include "syntax/subst.h"
#include "syntax/typing.h"

const Type *draw_small_type(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    return typed_random_type(trial->choices, &spec, trial->size / 4);
}

const Type *draw_function_type(Trial *trial) {
    const Type *from = draw_small_type(trial);
    return type_fun(from, draw_small_type(trial));
}

static TermSpec spec_of(const Trial *trial, const Type *type, size_t size) {
    return (TermSpec){.dialect = trial->property->dialect, .size = size ? size : 1, .type = type};
}

const Term *draw_closed(Trial *trial, const Type *type, size_t size) {
    return trial_generate(trial, spec_of(trial, type, size)).term;
}

const Term *draw_abstraction(Trial *trial, const Type *type, size_t size) {
    Assumption x = {name_letter("xyfn"[choose(trial->choices, 4)]), type->fun.from};
    if (trial->exhaustive) {
        const Term *fun = draw_closed(trial, type, size);
        return fun->kind == TERM_LAM ? fun
                                     : term_lam(x.name, x.type, term_app(fun, term_var(x.name)));
    }
    TermSpec spec = spec_of(trial, type->fun.to, size);
    return term_lam(x.name, x.type, typed_random_term(trial->choices, &spec, &x, 1));
}

const Term *draw_operand(Trial *trial, const Type *type, size_t size) {
    if (choose_chance(trial->choices, 10)) return typed_divergent(trial->property->dialect, type);
    return draw_closed(trial, type, size);
}

void add_typed(Trial *trial, const Term *term, const Type *type) {
    trial_add_program(trial, (Program){trial->property->dialect, term, type});
}

void add_context(Trial *trial) {
    const Generator *generator = generator_for(trial->property->dialect);
    size_t size = trial->size / 2 + 1;
    trial_add_program(trial, generator->context(trial->choices, trial_program(trial, 0), size));
}

bool context_fits(Program context, const Type *hole) {
    return context.term->kind == TERM_LAM && type_equal(context.type->fun.from, hole);
}

Program context_fill(Program context, const Term *term) {
    const Binder *hole = &context.term->lam;
    return (Program){context.dialect, term_subst(hole->body, hole->name, term),
                     context.type->fun.to};
}

bool is_annotated(const Term *term) {
    stack_check();
    if (!term_contains(term, TERM_LAM) && !term_contains(term, TERM_REC)) return true;
    if ((term->kind == TERM_LAM || term->kind == TERM_REC) && !term->lam.type) return false;
    for (size_t i = 0; i < term_arity(term); i++)
        if (!is_annotated(term->child[i])) return false;
    return true;
}

const Term *annotated(Program program) {
    const Term *term = program.term;
    if (!is_annotated(term) && !type_infer(program.dialect, term, program.type, &term, NULL))
        escape(ESCAPE_REJECTED);
    return term;
}
