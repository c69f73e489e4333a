#include "generators/shrink.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

size_t sample_size(const Sample *sample) {
    size_t size = 0;
    for (size_t i = 0; i < sample->count; i++) size += sample->programs[i].term->size;
    return size;
}

static const Type *copy_type(const Type *type) {
    stack_check();
    if (!type) return NULL;
    switch (type->kind) {
    case TYPE_INT: return type_int;
    case TYPE_BOOL: return type_bool;
    case TYPE_PAIR: return type_pair(copy_type(type->pair.first), copy_type(type->pair.second));
    case TYPE_FUN: return type_fun(copy_type(type->fun.from), copy_type(type->fun.to));
    case TYPE_VAR: return type_var(type->index);
    case TYPE_FORALL: return type_forall(type->forall.name, copy_type(type->forall.body));
    }
    return type;
}

static const Term *copy_term(const Term *term) {
    stack_check();
    if (term->kind == TERM_NUM) return term_num(int_negate(int_negate(term->num)));
    if (term->kind == TERM_VAR) return term_var(term->var);
    if (term->kind == TERM_BOOL) return term_bool(term->truth);
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) children[i] = copy_term(term->child[i]);
    return term_rebuild(term, term_binds(term), copy_type(term_annotation(term)), children);
}

Sample sample_copy(const Sample *sample) {
    Region mark = region_suspend();
    Sample copy = *sample;
    for (size_t i = 0; i < copy.count; i++) {
        copy.programs[i].term = copy_term(copy.programs[i].term);
        copy.programs[i].type = copy_type(copy.programs[i].type);
    }
    region_close(mark);
    return copy;
}
