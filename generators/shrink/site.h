/* A place in a term: the subterm that stands there, and the way back to the root. */
#pragma once

#include "generators/choices.h"
#include "syntax/dialect.h"

typedef struct Site {
    const Term *term;
    const struct Site *parent; /* NULL at the root */
    size_t index;              /* among the parent's children */
} Site;

const Site *site_root(const Term *term);
const Site *site_child(const Site *site, size_t index);

/* The site with this number in preorder, which must be below the term's size. */
const Site *site_at(const Term *term, size_t number);

/* The same within the subterm at a site. */
const Site *site_below(const Site *site, size_t number);

static inline const Site *site_draw(Choices *choices, const Term *term) {
    return site_at(term, choose(choices, term->size));
}

/* The whole term, with `replacement` at the site. */
const Term *site_replace(const Site *site, const Term *replacement);

/* The variable that the parent binds here, or NULL. */
Name site_binds(const Site *site);

/* At most `most` of the variables in scope, innermost first. */
Names site_scope(const Site *site, size_t most);

/* The type of the subterm, or of a variable there, as the binders give it. NULL if they do not. */
const Type *site_type(const Site *site);
const Type *site_variable_type(const Site *site, Name name);

/* Whether one look shows that the term has no simple type at the site, as a λ in a sum has none.
 * `whole`, unless NULL, is the type that the root must keep. */
bool site_refuses(const Site *site, const Term *term, const Type *whole);

/* A small closed value of the type. For NULL, the dialect's smallest. */
const Term *simplest_value(Dialect dialect, const Type *type);
