/* Substitution against its definition. Other claims hold up to α, but a user sees the names. */
#include "engine/trial.h"
#include "syntax/print.h"
#include "syntax/subst.h"

#include <string.h>

/* term[replacement/x] */
static const Term *by_definition(const Term *term, Name x, const Term *replacement) {
    stack_check();
    if (!term_has_free(term, x)) return term;
    if (term->kind == TERM_VAR) return replacement;
    Name y = term_binds(term);
    const Term *parts[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) {
        parts[i] = term->child[i];
        if (term_binds_in(term, i) == x || !term_has_free(parts[i], x)) continue;
        if (term_binds_in(term, i) && term_has_free(replacement, y)) {
            Name fresh = name_fresh(y, names_union(replacement->free, parts[i]->free));
            parts[i] = by_definition(parts[i], y, term_var(fresh));
            y = fresh;
        }
        parts[i] = by_definition(parts[i], x, replacement);
    }
    return term_rebuild(term, y, term_annotation(term), parts);
}

static const Term *choose_subterm(Choices *choices, const Term *term, unsigned percent_deeper) {
    while (term_arity(term) > 0 && choose_chance(choices, percent_deeper))
        term = term->child[choose(choices, term_arity(term))];
    return term;
}

/* Parts of one term are open, and share their names. */
static CaseResult renames_only_to_avoid_capture(Trial *trial) {
    const Term *term = choose_subterm(trial->choices, trial_term(trial, 0), 70);
    const Term *replacement = choose_subterm(trial->choices, trial_term(trial, 0), 90);
    Names free = term_free_names(term);
    if (free.count == 0) return CASE_DISCARDED;
    Name x = free.items[choose(trial->choices, free.count)];
    const char *given = term_show(term_subst(term, x, replacement));
    const char *defined = term_show(by_definition(term, x, replacement));
    TRIAL_NOTE(trial, "(%s)[%s/%s] is %s, and by the definition %s", term_show(term),
               term_show(replacement), x->text, given, defined);
    return holds_if(strcmp(given, defined) == 0);
}

static void draw_open_term(Trial *trial) {
    TermSpec spec = trial_spec(trial, NULL);
    spec.open = true;
    trial_add_program(trial, trial_generate(trial, spec));
}

const Property substitution_properties[] = {
    {.name = "cross/shared/substitution",
     .statement = "substitution follows its definition, and renames just the binders that capture",
     .source = "the slides, Renaming of bound variables",
     .dialect = DIALECT_LAZY,
     .draw = draw_open_term,
     .check = renames_only_to_avoid_capture,
     .cases = 6000,
     .open = true},
    {0},
};
