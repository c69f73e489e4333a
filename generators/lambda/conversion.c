#include "generators/lambda/conversion.h"

#include "generators/lambda/combinators.h"
#include "generators/lambda/naming.h"
#include "syntax/equal.h"
#include "syntax/subst.h"

const Term *conversion_reduce(Choices *choices, Run *run, const Term *term, RedexKinds kinds) {
    size_t count = redex_count(run, term, kinds);
    return count ? reduce_at(run, term, kinds, choose(choices, count)) : NULL;
}

/* The child that holds node number *index, in preorder from 0, which must not be the root. */
static size_t child_holding(const Term *term, size_t *index) {
    --*index;
    if (*index < term->child[0]->size) return 0;
    *index -= term->child[0]->size;
    return 1;
}

/* The term with `variable` for each occurrence of `part` that no binder of the term reaches. */
static const Term *abstract(const Term *term, const Term *part, const Term *variable) {
    stack_check();
    if (term->size <= part->size) return term_alpha_equal(term, part) ? variable : term;
    for (size_t i = 0; i < term_arity(term); i++) {
        Name binds = term_binds_in(term, i);
        if (!binds || !term_has_free(part, binds))
            term = term_with_child(term, i, abstract(term->child[i], part, variable));
    }
    return term;
}

/* A subterm that has only the term's own free variables, or failing that, Ω. */
static const Term *choose_part(Choices *choices, const Term *term) {
    const Term *part = term;
    for (size_t index = choose(choices, term->size); index > 0;)
        part = part->child[child_holding(part, &index)];
    return names_subset(part->free, term->free) ? part : combinator_term(COMBINATOR_OMEGA);
}

static const Term *expand_here(Choices *choices, const Term *term) {
    Name name = naming_any(choices, term_all_names(term));
    if (term_binds(term) && choose_chance(choices, 20)) return term_rename_binder(term, name);
    const Term *part = choose_part(choices, term);
    const Term *body = abstract(term, part, term_var(name));
    if (choose_chance(choices, 15)) return term_let(name, NULL, part, body);
    return term_app(term_lam(name, NULL, body), part);
}

static const Term *expand_at(Choices *choices, const Term *term, size_t index) {
    stack_check();
    if (index == 0) return expand_here(choices, term);
    size_t child = child_holding(term, &index);
    return term_with_child(term, child, expand_at(choices, term->child[child], index));
}

const Term *conversion_expand(Choices *choices, const Term *term) {
    return expand_at(choices, term, choose(choices, term->size));
}

const Term *conversion_walk(Choices *choices, Run *run, const Term *term, size_t steps) {
    while (steps-- > 0) {
        run_spend(run, term->size / 16);
        bool expand = choose_chance(choices, 50);
        const Term *reduced = expand ? NULL : conversion_reduce(choices, run, term, REDEX_BETA);
        term = reduced ? reduced : conversion_expand(choices, term);
    }
    return term;
}
