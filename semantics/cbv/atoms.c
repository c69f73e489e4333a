#include "semantics/cbv/atoms.h"

const Element *atoms_of_int(Store *store, Int num) {
    const Element *n = element_int(store, num);
    return element_entry(store, n, n);
}

static const Element *embed(Embedding *embedding, const Element *element) {
    Store *store = embedding->store;
    if (element->kind == ELEMENT_INT) return atoms_of_int(store, element->num);
    if (element->count == 0)
        return embedding->domain == DOMAIN_FILTERS ? element_entry(store, element, element)
                                                   : element;
    if (element->count == 1) {
        const Element *in = atoms_of(embedding, element->entry.in);
        return element_entry(store, in, atoms_of(embedding, element->entry.out));
    }
    const Element *low = atoms_of(embedding, element->low);
    return element_join(store, low, atoms_of(embedding, element->high));
}

const Element *atoms_of(Embedding *embedding, const Element *element) {
    if (embedding->domain == DOMAIN_TABLES) return element;
    const Element *set = map_get(&embedding->sets, element->id);
    if (set) return set;
    run_step(embedding->run);
    set = embed(embedding, element);
    map_put(&embedding->sets, element->id, set);
    return set;
}

/* The entries from `in` to each part of `out`, which are both spread. */
static const Element *entries_to(Embedding *embedding, const Element *in, const Element *out) {
    run_step(embedding->run);
    if (out->kind == ELEMENT_INT || out->count == 1)
        return element_entry(embedding->store, in, out);
    if (out->count == 0) return out;
    const Element *low = entries_to(embedding, in, out->low);
    return element_join(embedding->store, low, entries_to(embedding, in, out->high));
}

const Element *atoms_spread(Embedding *embedding, const Element *element) {
    if (embedding->domain != DOMAIN_ENGELER || element->count == 0) return element;
    const Element *spread = map_get(&embedding->spread, element->id);
    if (spread) return spread;
    run_step(embedding->run);
    if (element->count == 1) {
        const Element *in = atoms_spread(embedding, element->entry.in);
        spread = entries_to(embedding, in, atoms_spread(embedding, element->entry.out));
    } else {
        const Element *low = atoms_spread(embedding, element->low);
        spread = element_join(embedding->store, low, atoms_spread(embedding, element->high));
    }
    map_put(&embedding->spread, element->id, spread);
    return spread;
}

const char *atom_show_int(Entry atom) { return atom_is_int(atom) ? int_show(atom.in->num) : NULL; }
