/* Names that shadow, that a renaming scheme would make up, or that a lexer would confuse. */
#include "generators/stress/changes.h"

#include "generators/families.h"
#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

Names stress_draw_family(Choices *choices, Names suspects) {
    Names family = {0};
    if (choose_chance(choices, 35) && suspects.count > 0) {
        /* The first that it made up are the likeliest to come again. */
        size_t count = choose_between(choices, 1, suspects.count);
        for (size_t i = 0; i < count; i++) VEC_PUSH(&family, suspects.items[i]);
        char stem = suspects.items[choose(choices, count)]->text[0];
        VEC_PUSH(&family, name_letter(islower((uint8_t)stem) ? stem : 'x'));
        return family;
    }
    return family_for_program(choices);
}

/* One of the family that is not in `avoid`, or else a name like one of them. */
static Name draw_member(Choices *choices, Names family, NameSet avoid) {
    size_t first = choose(choices, family.count);
    for (size_t i = 0; i < family.count; i++) {
        Name name = family.items[(first + i) % family.count];
        if (!names_have(avoid, name)) return name;
    }
    return name_fresh(family.items[first], avoid);
}

static const Term *rename_bound(Choices *choices, const TermSpec *spec, Names family,
                                const Term *term, NameSet in_scope) {
    stack_check();
    if (term_binds(term)) {
        NameSet avoid = names_remove(term->child[term_arity(term) - 1]->free, term_binds(term));
        if (spec->without & WITHOUT_SHADOWING) avoid = names_union(avoid, in_scope);
        term = term_rename_binder(term, draw_member(choices, family, avoid));
    }
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        NameSet inner = binds ? names_add(in_scope, binds) : in_scope;
        term = term_with_child(term, i, rename_bound(choices, spec, family, term->child[i], inner));
    }
    return term;
}

const Term *stress_renamed(Choices *choices, const TermSpec *spec, Names family, const Term *term) {
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        Name name = draw_member(choices, family, names_remove(term->free, free.items[i]));
        term = term_subst(term, free.items[i], term_var(name));
    }
    return rename_bound(choices, spec, family, term, term->free);
}
