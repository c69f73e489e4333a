#include "generators/lambda/naming.h"

#include "generators/families.h"
#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

Name naming_placeholder(size_t level) {
    if (level <= 'z' - 'a') return name_letter((char)('a' + level));
    return name_of(text_format("x%zu", level));
}

Name naming_any(Choices *choices, NameSet avoid) {
    size_t family = family_for_semantics(choices);
    return name_fresh(family_name(family, choose(choices, 3)), avoid);
}

typedef struct {
    Choices *choices;
    size_t family, favourites;
    bool may_shadow;
    Map new_name; /* from the old one */
    Map old_name; /* from the new one, for the innermost binder that has it */
} Renaming;

/* Whether a binder of this name would capture nothing in `scope`. */
static bool is_safe(const Renaming *renaming, Name name, NameSet scope) {
    Name holder = map_get(&renaming->old_name, name->id);
    return !holder || (renaming->may_shadow && !names_have(scope, holder));
}

static Name choose_name(Renaming *renaming, NameSet scope, size_t depth) {
    size_t first = choose(renaming->choices, renaming->favourites);
    for (size_t i = 0; i < FAMILY_NAMES; i++) {
        Name name = family_name(renaming->family, (first + i) % FAMILY_NAMES);
        if (is_safe(renaming, name, scope)) return name;
    }
    for (size_t index = depth;; index++) {
        Name name = family_name(renaming->family, index);
        if (is_safe(renaming, name, scope)) return name;
    }
}

static const Term *rename_all(Renaming *renaming, const Term *term, size_t depth) {
    stack_check();
    if (term->kind == TERM_VAR) return term_var(map_get(&renaming->new_name, term->var->id));
    size_t last = term_arity(term) - 1;
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    if (last > 0) children[0] = rename_all(renaming, term->child[0], depth);
    Name old = term_binds(term);
    if (!old) return term_app(children[0], rename_all(renaming, term->app.arg, depth));

    Name new = choose_name(renaming, names_remove(term->child[last]->free, old), depth);
    Name outer_new = map_get(&renaming->new_name, old->id);
    Name outer_old = map_get(&renaming->old_name, new->id);
    map_put(&renaming->new_name, old->id, new);
    map_put(&renaming->old_name, new->id, old);
    children[last] = rename_all(renaming, term->child[last], depth + 1);
    map_put(&renaming->new_name, old->id, outer_new);
    map_put(&renaming->old_name, new->id, outer_old);
    return term_rebuild(term, new, NULL, children);
}

const Term *naming_apply(Choices *choices, const Term *term, bool may_shadow) {
    Renaming renaming = {.choices = choices, .may_shadow = may_shadow};
    renaming.family = family_for_semantics(choices);
    renaming.favourites = choose_between(choices, 1, FAMILY_NAMES);
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        Name new = choose_name(&renaming, term->free, i);
        map_put(&renaming.new_name, free.items[i]->id, new);
        map_put(&renaming.old_name, new->id, free.items[i]);
    }
    return rename_all(&renaming, term, free.count);
}
