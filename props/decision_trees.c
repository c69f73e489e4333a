#include "props/decision_trees.h"

/* The trees that ask only for the arguments in `unasked`, a set of bits. Asking twice shows nothing
 * new, and a leaf that diverges has no fact that a constant lacks. */
static Terms trees(bool thunks, unsigned unasked) {
    Terms all = {0};
    VEC_PUSH(&all, term_small(0));
    VEC_PUSH(&all, term_small(1));
    for (unsigned side = 0; side < 2; side++) {
        if (!(unasked >> side & 1)) continue;
        const Term *test = term_var(name_letter("pq"[side]));
        if (thunks) test = term_app(test, term_small(0));
        Terms rest = trees(thunks, unasked & ~(1U << side));
        for (size_t i = 0; i < rest.count * rest.count; i++)
            VEC_PUSH(&all, term_if(test, rest.items[i / rest.count], rest.items[i % rest.count]));
    }
    return all;
}

Terms decision_trees(bool thunks) {
    Terms all = trees(thunks, 3);
    for (size_t i = 0; i < all.count; i++)
        all.items[i] =
            term_lam(name_letter('p'), NULL, term_lam(name_letter('q'), NULL, all.items[i]));
    return all;
}
