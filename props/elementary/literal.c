#include "props/elementary/literal.h"

#include "semantics/cbv/atoms.h"

static bool has_atoms(const Figure *figure) { return figure->domain != DOMAIN_TABLES; }

void figure_add_to_stock(Figure *figure, const Element *element) {
    run_step(figure->types.run);
    for (size_t i = 0; i < figure->stock.count; i++)
        if (figure->stock.items[i] == element) return;
    if (has_atoms(figure) && element->kind == ELEMENT_INT) return;
    if (figure->domain == DOMAIN_FILTERS && element->count == 0) return; /* no type is empty */
    VEC_PUSH(&figure->stock, element);
    Entries entries = element_entries(element);
    for (size_t i = 0; i < entries.count; i++) {
        Entry entry = entries.items[i];
        figure_add_to_stock(figure, element_entry(figure->types.store, entry.in, entry.out));
        figure_add_to_stock(figure, entry.in);
        figure_add_to_stock(figure, entry.out);
    }
}

static const Element *integer(Figure *figure, Int n) {
    return (has_atoms(figure) ? atoms_of_int : element_int)(figure->types.store, n);
}

/* The integer that the element is, or NULL. */
static const Int *integer_in(const Figure *figure, const Element *d) {
    if (has_atoms(figure)) return d->count == 1 && atom_is_int(d->entry) ? &d->entry.in->num : NULL;
    return d->kind == ELEMENT_INT ? &d->num : NULL;
}

/* d ⊑ d', D ⊆ D', or subsumption: A' <: A. */
static bool follows_from(Figure *figure, const Element *d, const Element *known) {
    const TypeSystem *system = figure->system;
    if (!system) return element_below(d, known);
    const MeetType *sub = system->type_of_result(&figure->types, known);
    return system->subtype(&figure->types, sub, system->type_of_result(&figure->types, d));
}

static bool in_lambda(Figure *figure, const Binder *lambda, const Rho *rho, const Element *d) {
    if (d->kind != ELEMENT_TABLE || integer_in(figure, d)) return false;
    Entries entries = element_entries(d);
    for (size_t i = 0; i < entries.count; i++) {
        Entry entry = entries.items[i];
        if (figure->domain == DOMAIN_FILTERS && atom_is_top(entry)) continue;
        if (!figure_derives(figure, lambda->body, rho_with(rho, lambda->name, entry.in), entry.out))
            return false;
    }
    return true;
}

/* For some entry of the function, the argument has the input, and d follows from the output. */
static bool in_application(Figure *figure, const Term *term, const Rho *rho, const Element *d) {
    Elements stock = figure->stock;
    for (size_t i = 0; i < stock.count; i++) {
        if (!figure_derives(figure, term->app.arg, rho, stock.items[i])) continue;
        for (size_t j = 0; j <= stock.count; j++) {
            const Element *out = j == 0 ? d : stock.items[j - 1];
            if (j > 0 &&
                (out == d || figure->domain == DOMAIN_ENGELER || !follows_from(figure, d, out)))
                continue;
            const Element *entry = element_entry(figure->types.store, stock.items[i], out);
            if (figure_derives(figure, term->app.fun, rho, entry)) return true;
        }
    }
    return false;
}

/* The next integer in stock that the term has, from *at on; NULL at the end. */
static const Int *next_integer(Figure *figure, const Term *term, const Rho *rho, size_t *at) {
    while (*at < figure->stock.count) {
        const Element *d = figure->stock.items[(*at)++];
        if (integer_in(figure, d) && figure_derives(figure, term, rho, d))
            return integer_in(figure, d);
    }
    return NULL;
}

static bool by_rule(Figure *figure, const Term *term, const Rho *rho, const Element *d) {
    Run *run = figure->types.run;
    const Int *n, *m;
    switch (term->kind) {
    case TERM_NUM: return d == integer(figure, term->num);
    case TERM_VAR:
        return rho_at(run, rho, term->var) && follows_from(figure, d, rho_at(run, rho, term->var));
    case TERM_LAM: return in_lambda(figure, &term->lam, rho, d);
    case TERM_APP: return in_application(figure, term, rho, d);
    case TERM_ARITH:
        for (size_t i = 0;
             integer_in(figure, d) && (n = next_integer(figure, term->arith.left, rho, &i));)
            for (size_t j = 0; (m = next_integer(figure, term->arith.right, rho, &j));)
                if (d == integer(figure, run_arith(run, term->op, *n, *m))) return true;
        return false;
    case TERM_IF:
        for (size_t i = 0; (n = next_integer(figure, term->cond.test, rho, &i));)
            if (figure_derives(figure, int_is_zero(*n) ? term->cond.otherwise : term->cond.then,
                               rho, d))
                return true;
        return false;
    default: return false;
    }
}

/* Figure 2's meanings are sets of atoms, and Figure 3 introduces ∧ for every term. */
bool figure_derives(Figure *figure, const Term *term, const Rho *rho, const Element *d) {
    run_step(figure->types.run);
    if (has_atoms(figure) && d->count != 1)
        return d->count == 0 || (figure_derives(figure, term, rho, d->low) &&
                                 figure_derives(figure, term, rho, d->high));
    static bool truths[] = {false, true};
    void **answer = memo_at(&figure->answers, MEMO_KEY(term, rho, d));
    if (!*answer) *answer = &truths[by_rule(figure, term, rho, d)];
    return *(const bool *)*answer;
}
