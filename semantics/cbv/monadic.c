#include "semantics/cbv/monadic.h"

Subset universe_only(const Universe *universe, const Element *element) {
    for (size_t i = 0; i < universe->count; i++)
        if (universe->elements[i] == element) return (Subset)1 << i;
    return 0;
}

bool universe_add(Universe *universe, const Element *element) {
    stack_check();
    if (universe_only(universe, element)) return true;
    Entries entries = element_entries(element);
    for (size_t i = 0; i < entries.count; i++)
        if (!universe_add(universe, entries.items[i].in) ||
            !universe_add(universe, entries.items[i].out))
            return false;
    if (universe->count == UNIVERSE_MAX) return false;
    universe->elements[universe->count++] = element;
    return true;
}

/* The monad's `d ← m`: takes the next element out of m. NULL, which is `zero`, at the end. */
static const Element *next(const Universe *universe, Subset *m) {
    if (!*m) return NULL;
    const Element *d = universe->elements[__builtin_ctzll(*m)];
    *m &= *m - 1;
    return d;
}

/* down d = d' ← 𝔻; if d' ⊑ d then return d' else zero */
static Subset down(const Universe *universe, const Element *d) {
    Subset result = 0;
    for (size_t i = 0; d && i < universe->count; i++)
        result |= (Subset)element_below(universe->elements[i], d) << i;
    return result;
}

static Subset return_int(const Universe *universe, Int n) {
    for (size_t i = 0; i < universe->count; i++)
        if (universe->elements[i]->kind == ELEMENT_INT && int_equal(universe->elements[i]->num, n))
            return (Subset)1 << i;
    return 0;
}

/* ds ← 𝒫f(𝔻); mapM ds (λd. d' ← E⟦e⟧ρ(x:=d); return (d, d')), for the tables that there are */
static Subset tables_of(Run *run, const Universe *universe, const Binder *lambda, const Rho *rho) {
    Subset outputs[UNIVERSE_MAX], known = 0, result = 0;
    for (size_t t = 0; t < universe->count; t++) {
        Entries entries = element_entries(universe->elements[t]);
        bool all = universe->elements[t]->kind == ELEMENT_TABLE;
        for (size_t i = 0; all && i < entries.count; i++) {
            Entry entry = entries.items[i];
            Subset input = universe_only(universe, entry.in);
            Subset *of_input = &outputs[__builtin_ctzll(input)];
            if (!(known & input))
                *of_input = monadic_meaning(run, universe, lambda->body,
                                            rho_with(rho, lambda->name, entry.in));
            known |= input;
            all = *of_input & universe_only(universe, entry.out);
        }
        result |= (Subset)all << t;
    }
    return result;
}

/* (d, d') ← t; if d ⊑ d2 then down d' else zero */
static Subset look_up(const Universe *universe, const Element *t, const Element *d2) {
    Subset result = 0;
    Entries entries = element_entries(t);
    for (size_t i = 0; i < entries.count; i++)
        if (element_below(entries.items[i].in, d2)) result |= down(universe, entries.items[i].out);
    return result;
}

Subset monadic_meaning(Run *run, const Universe *universe, const Term *term, const Rho *rho) {
    run_step(run);
    if (term->kind == TERM_NUM) return return_int(universe, term->num);
    if (term->kind == TERM_VAR) return down(universe, rho_at(run, rho, term->var));
    if (term->kind == TERM_LAM) return tables_of(run, universe, &term->lam, rho);

    Subset result = 0, m1 = monadic_meaning(run, universe, term->child[0], rho);
    Subset m2 =
        m1 && term->kind != TERM_IF ? monadic_meaning(run, universe, term->child[1], rho) : 0;
    for (const Element *d1; (d1 = next(universe, &m1));) {
        if (term->kind == TERM_IF && d1->kind == ELEMENT_INT)
            result |= monadic_meaning(
                run, universe, int_is_zero(d1->num) ? term->cond.otherwise : term->cond.then, rho);
        Subset rest = m2;
        for (const Element *d2; (d2 = next(universe, &rest));) {
            if (term->kind == TERM_APP)
                result |= look_up(universe, d1, d2);
            else if (d1->kind == ELEMENT_INT && d2->kind == ELEMENT_INT)
                result |= return_int(universe, run_arith(run, term->op, d1->num, d2->num));
        }
    }
    return result;
}
