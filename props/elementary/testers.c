#include "props/elementary/testers.h"

#include "syntax/reader.h"

Facts facts_choose(Choices *choices) {
    Facts facts = {.count = choose_between(choices, 2, FACTS_MAX)};
    for (size_t i = 0; i < facts.count; i++) {
        for (size_t side = 0; side < 2; side++)
            facts.items[i].thunks[side] = (unsigned)choose(choices, THUNK_DIVERGES + 1);
        facts.items[i].result = choose(choices, 2);
    }
    return facts;
}

static bool compatible(const unsigned *left, const unsigned *right) {
    for (size_t side = 0; side < 2; side++)
        if (left[side] != right[side] && left[side] != THUNK_DIVERGES &&
            right[side] != THUNK_DIVERGES)
            return false;
    return true;
}

bool facts_are_consistent(Facts facts) {
    for (size_t i = 0; i < facts.count; i++)
        for (size_t j = 0; j < i; j++)
            if (facts.items[i].result != facts.items[j].result &&
                compatible(facts.items[i].thunks, facts.items[j].thunks))
                return false;
    return true;
}

static const Term *omega(void) { return term_constant(DIALECT_CBV, "(\\x. x x) (\\x. x x)"); }

const Term *facts_tester(Facts facts, int64_t answer) {
    const Term *body = term_small(answer);
    for (size_t i = facts.count; i-- > 0;) {
        const Term *call = term_var(name_letter('f'));
        for (size_t side = 0; side < 2; side++) {
            unsigned thunk = facts.items[i].thunks[side];
            call = term_app(call, term_lam(name_letter('u'), NULL,
                                           thunk == THUNK_DIVERGES ? omega() : term_small(thunk)));
        }
        body = facts.items[i].result ? term_if(call, body, omega()) : term_if(call, omega(), body);
    }
    return term_lam(name_letter('f'), NULL, body);
}

const Element *facts_table(Facts facts, Store *store) {
    const Element *table = element_empty(store), *unit = element_int(store, int_of(0));
    for (size_t i = 0; i < facts.count; i++) {
        const Element *fact = element_int(store, int_of(facts.items[i].result));
        for (size_t side = 2; side-- > 0;) {
            unsigned thunk = facts.items[i].thunks[side];
            const Element *in = thunk == THUNK_DIVERGES
                                    ? element_empty(store)
                                    : element_entry(store, unit, element_int(store, int_of(thunk)));
            fact = element_entry(store, in, fact);
        }
        table = element_join(store, table, fact);
    }
    return table;
}
