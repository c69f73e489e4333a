/* Redexes that make a normalizer rename or shift. */
#include "generators/stress/changes.h"

#include "generators/stress/parts.h"
#include "syntax/support/escape.h"

/* Some variables of the site's scope, applied to each other; the scope must not be empty. */
static const Term *draw_neutral(Choices *choices, const Site *site) {
    enum { NEAREST = 5 };
    Names scope = site_scope(site, NEAREST);
    const Term *term = NULL;
    for (uint64_t count = choose_between(choices, 1, 3); count > 0; count--) {
        const Term *next = term_var(scope.items[choose(choices, scope.count)]);
        term = !term                        ? next
               : choose_chance(choices, 70) ? term_app(term, next)
                                            : term_app(next, term);
    }
    return term;
}

/* The term with `mention` beside some of its variables. */
static const Term *mentioning(Choices *choices, const Term *term, const Term *mention) {
    stack_check();
    if (term->kind == TERM_VAR && choose_chance(choices, 40))
        return choose_chance(choices, 70) ? term_app(term, mention) : term_app(mention, term);
    for (size_t i = 0; i < term_arity(term); i++)
        term = term_with_child(term, i, mentioning(choices, term->child[i], mention));
    return term;
}

/* Redexes whose arguments are open, and land under binders in places that stay in the normal form.
 * That is where a normalizer must rename or shift. */
const Term *stress_with_open_redexes(Choices *choices, const Term *term) {
    enum { LARGEST_WRAPPED = 30 };
    for (uint64_t count = choose_between(choices, 1, 3); count > 0; count--)
        term = term_lam(name_fresh(name_letter('o'), term_all_names(term)), NULL, term);
    for (uint64_t count = choose_between(choices, 1, 3), tries = 0; count > 0 && tries < 12;
         tries++) {
        const Site *site = site_draw(choices, term);
        const Term *body = site->term;
        if (!site->parent || !term_contains(body, TERM_LAM) || body->size > LARGEST_WRAPPED)
            continue;
        Name name = name_fresh(name_letter('k'), term_all_names(term));
        body = mentioning(choices, body, term_var(name));
        if (choose_chance(choices, 50))
            body = mentioning(choices, body, draw_neutral(choices, site));
        term =
            site_replace(site, term_app(term_lam(name, NULL, body), draw_neutral(choices, site)));
        count--;
    }
    return term;
}
