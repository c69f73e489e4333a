#include "semantics/lambda/bohm.h"

typedef struct {
    const Term *(*grow)(void *data);
    void *data;
    const Term *tree;
} Growth;

static void call_grow(void *data) {
    Growth *growth = data;
    growth->tree = growth->grow(growth->data);
}

const Term *bohm_cut_mark(void) { return term_var(name_of("...")); }

const Term *bohm_subtree(Run *run, const Term *(*grow)(void *data), void *data) {
    if (run->bound == 0) return bohm_cut_mark();
    Growth growth = {grow, data, NULL};
    run->bound--;
    Escape reason = escape_catch(call_grow, &growth);
    run->bound++;
    if (reason == ESCAPE_DIVERGES) return outcome_diverges_mark();
    if (reason) escape(reason);
    return growth.tree;
}

Outcome bohm_outcome(const Term *tree) {
    bool bottom = tree->kind == TERM_VAR && tree->var == outcome_diverges_mark()->var;
    return bottom ? outcome_of_escape(ESCAPE_DIVERGES) : outcome_value(tree);
}
