/* Random elements of System F's domain. They come from a small stock, so that inputs and outputs
 * often coincide, as membership in a polymorphic type needs. */
#include "generators/systemf/systemf.h"

#include "syntax/support/escape.h"

static const Element *from_stock(Choices *choices, Store *store) {
    const Element *zero = element_int(store, int_of(0));
    switch (choose(choices, 10)) {
    case 4:
    case 5: return element_int(store, int_of(1));
    case 6: return element_empty(store);
    case 7: return element_entry(store, zero, zero);
    case 8: return element_thunk(store, choose_chance(choices, 50) ? zero : NULL);
    case 9: return element_wrong(store);
    default: return zero;
    }
}

const Element *systemf_random_element(Choices *choices, Store *store, const Type *type) {
    stack_check();
    if (type->kind == TYPE_VAR || choose_chance(choices, 5)) return from_stock(choices, store);
    if (type->kind == TYPE_INT) return element_int(store, int_of((int64_t)choose(choices, 2)));
    if (type->kind == TYPE_FORALL)
        return element_thunk(store,
                             choose_chance(choices, 10)
                                 ? NULL
                                 : systemf_random_element(choices, store, type->forall.body));
    const Element *table = element_empty(store);
    for (size_t entries = (choose(choices, 6) + 1) / 2; entries > 0; entries--) {
        const Element *in = systemf_random_element(choices, store, type->fun.from);
        const Element *out = systemf_random_element(choices, store, type->fun.to);
        table = element_join(store, table, element_entry(store, in, out));
    }
    return table;
}

const Element *systemf_element_below(Choices *choices, Store *store, const Element *upper) {
    stack_check();
    if (upper->kind == ELEMENT_THUNK && upper->some)
        return element_thunk(store, systemf_element_below(choices, store, upper->some));
    if (upper->kind != ELEMENT_TABLE) return upper;
    Entries all = element_entries(upper), kept = {0};
    for (size_t i = 0; i < all.count; i++)
        if (choose_chance(choices, 60)) VEC_PUSH(&kept, all.items[i]);
    return element_table(store, kept.items, kept.count);
}
