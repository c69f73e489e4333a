#include "generators/cbv/elements.h"

#include "generators/cbv/cbv.h"

static const Element *small_int(Choices *choices, Store *store) {
    return element_int(store, int_of((int64_t)choose(choices, 4)));
}

const Element *choose_element(Choices *choices, Store *store, unsigned depth) {
    if (depth == 0 || !choose_chance(choices, 45)) return small_int(choices, store);
    return choose_table(choices, store, depth);
}

const Element *choose_table(Choices *choices, Store *store, unsigned depth) {
    /* The entries of a table mostly have one shape, as those of a typed function do. */
    bool takes_tables = depth > 1 && choose_chance(choices, 40);
    bool gives_tables = depth > 1 && choose_chance(choices, 40);
    const Element *table = element_empty(store);
    for (uint64_t left = choose(choices, depth > 1 ? 4 : 6); left > 0; left--) {
        bool odd = choose_chance(choices, 8);
        const Element *in = takes_tables ? choose_table(choices, store, depth - 1)
                            : odd        ? element_empty(store)
                                         : small_int(choices, store);
        if (takes_tables) in = choose_element_below(choices, store, in);
        const Element *out = gives_tables ? choose_table(choices, store, depth - 1)
                                          : choose_element(choices, store, odd ? depth - 1 : 0);
        table = element_join(store, table, element_entry(store, in, out));
    }
    return table;
}

const Element *choose_element_below(Choices *choices, Store *store, const Element *element) {
    if (element->kind != ELEMENT_TABLE) return element;
    Entries all = element_entries(element), some = {0};
    for (size_t i = 0; i < all.count; i++)
        if (!choose_chance(choices, 40)) VEC_PUSH(&some, all.items[i]);
    return element_table(store, some.items, some.count);
}

const Element *choose_element_above(Choices *choices, Store *store, const Element *element) {
    if (element->kind != ELEMENT_TABLE) return element;
    return element_join(store, element, choose_table(choices, store, 2));
}

const Element *choose_element_near(Choices *choices, Store *store, const Element *element) {
    stack_check();
    if (element->kind == ELEMENT_INT && !choose_chance(choices, 10))
        return element_int(store, int_apply(choose_chance(choices, 50) ? OP_SUB : OP_ADD,
                                            element->num, int_of(1)));
    if (element->count == 0) return choose_element(choices, store, 1);
    Entries entries = element_entries(element);
    Entry *entry = &entries.items[choose(choices, entries.count)];
    switch (choose(choices, 6)) {
    case 0: *entry = entries.items[--entries.count]; break;
    case 1:
    case 2: entry->in = choose_element_near(choices, store, entry->in); break;
    default: entry->out = choose_element_near(choices, store, entry->out);
    }
    return element_table(store, entries.items, entries.count);
}

const Rho *choose_rho(Choices *choices, Store *store, const Term *term) {
    const Rho *rho = NULL;
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        Name name = free.items[i];
        const Element *element = name == name_letter(CBV_FREE_NAMES[0]) ? small_int(choices, store)
                                 : name == name_letter(CBV_FREE_NAMES[1])
                                     ? choose_table(choices, store, 1)
                                     : choose_table(choices, store, 2);
        rho = rho_with(rho, name, element);
    }
    return rho;
}

typedef struct {
    Choices *choices;
    const CbvModel *model;
    int64_t fuel;
    const Term *subject;
    int searches_left;
} Sampler;

static Membership ask(Sampler *sampler, Claim claim) {
    sampler->searches_left--;
    return meaning_has(sampler->model, &(Run){.fuel = sampler->fuel}, claim);
}

/* A function may treat only the integers that it mentions in a special way. */
static const Element *choose_input(Sampler *sampler, Store *store) {
    Choices *choices = sampler->choices;
    if (choose_chance(choices, 45))
        return choose_table(choices, store, (unsigned)choose_between(choices, 1, 3));
    const Term *part = sampler->subject;
    if (part->size < TERM_HUGE) part = cbv_subterm(part, (uint32_t)choose(choices, part->size));
    if (part->kind != TERM_NUM) return small_int(choices, store);
    return element_int(store, choose_chance(choices, 25) ? int_negate(part->num) : part->num);
}

static const Element *sample(Sampler *sampler, Claim claim, unsigned depth);

/* A table with one entry, or NULL. The table of a λ argument is read off the derivation. */
static const Element *sample_entry(Sampler *sampler, Claim claim, unsigned depth) {
    bool by_lambda = sampler->model->domain == DOMAIN_TABLES && choose_chance(sampler->choices, 30);
    const Element *in = by_lambda ? NULL : choose_input(sampler, claim.store);
    Name name = name_fresh(name_letter('d'), claim.term->free);
    claim.term =
        term_app(claim.term, by_lambda ? cbv_random_value(sampler->choices, 5) : term_var(name));
    if (in) claim.rho = rho_with(claim.rho, name, in);
    claim.element = sample(sampler, claim, depth - 1);
    if (claim.element && by_lambda) {
        Membership call = ask(sampler, claim);
        if (call.kind == MEMBER_YES) in = call.evidence->premises[1]->result;
    }
    return claim.element && in ? element_entry(claim.store, in, claim.element) : NULL;
}

static const Element *sample(Sampler *sampler, Claim claim, unsigned depth) {
    claim.element = NULL;
    Membership some = ask(sampler, claim);
    if (some.kind != MEMBER_YES) return NULL;
    const Element *found = choose_element_below(sampler->choices, claim.store, some.element);
    if (found->kind == ELEMENT_INT || depth == 0) return found;
    for (uint64_t tries = choose_between(sampler->choices, 1, 4);
         tries > 0 && sampler->searches_left > 0; tries--) {
        const Element *entry = sample_entry(sampler, claim, depth);
        if (!entry) continue;
        /* A relation may give the term several meanings, and entries of two need not mix. */
        claim.element = element_join(claim.store, found, entry);
        MemberKind mixes = claim.rho ? ask(sampler, claim).kind : MEMBER_YES;
        if (mixes == MEMBER_YES || mixes == MEMBER_REJECTED) found = claim.element;
    }
    return found;
}

const Element *choose_member(Choices *choices, const CbvModel *model, int64_t fuel, Claim claim) {
    enum { MOST_SEARCHES = 12, DEEPEST = 4 };
    return sample(&(Sampler){choices, model, fuel, claim.term, MOST_SEARCHES}, claim, DEEPEST);
}
