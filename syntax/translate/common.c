#include "syntax/translate/common.h"

#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

enum { LONGEST_LITERAL_BITS = 1 << 14 };

typedef struct {
    NameSet reserved, taken;
    Map renamed;
} Renaming;

static NameSet keywords(void) {
    static const char *const words[] = {"if",  "then", "else", "fst",  "snd",
                                        "rec", "fix",  "true", "false"};
    static NameSet set;
    if (!names_empty(set)) return set;
    Region mark = region_suspend();
    for (size_t i = 0; i < COUNT_OF(words); i++) set = names_add(set, name_of(words[i]));
    region_close(mark);
    return set;
}

/* One name is always given the same new one, which no other gets, so scopes stay as they are. */
static Name new_name(Renaming *renaming, Name name) {
    if (!name || !names_have(renaming->reserved, name)) return name;
    Name fresh = map_get(&renaming->renamed, name->id);
    if (fresh) return fresh;
    fresh = name_fresh(name, renaming->taken);
    renaming->taken = names_add(renaming->taken, fresh);
    map_put(&renaming->renamed, name->id, fresh);
    return fresh;
}

static const Term *renamed(Renaming *renaming, const Term *term) {
    stack_check();
    if (term->kind == TERM_VAR) return term_var(new_name(renaming, term->var));
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) parts[i] = renamed(renaming, term->child[i]);
    return term_rebuild(term, new_name(renaming, term_binds(term)), term_annotation(term), parts);
}

const Term *without_names(const Term *term, NameSet reserved) {
    reserved = names_union(reserved, keywords());
    return renamed(&(Renaming){reserved, names_union(reserved, term_all_names(term)), {0}}, term);
}

const Term *thunk(const Type *parameter, const Term *body) {
    return term_lam(name_fresh(name_letter('u'), body->free), parameter, body);
}

int take_digit(Int *n, int base) {
    if (int_bits(*n) > LONGEST_LITERAL_BITS) escape(ESCAPE_SIZE);
    Int quotient = int_apply(OP_DIV, *n, int_of(base));
    Int remainder = int_apply(OP_SUB, *n, int_apply(OP_MUL, quotient, int_of(base)));
    *n = quotient;
    return (int)int_small_value(remainder);
}
