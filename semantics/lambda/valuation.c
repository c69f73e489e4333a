/* Finding a variable under thousands of binders, in logarithmic time.
 *
 * A valuation whose length is a multiple of VALUATION_NEAR gets, when a search first comes to it, a
 * table of its innermost bindings: as many as the lowest bit of that length, as in a Fenwick tree.
 */
#include "semantics/lambda/reflexive.h"
#include "syntax/support/map.h"

enum { ENTRIES_A_STEP = 16 };

typedef struct Shortcut {
    Map bindings; /* from a name to its innermost binding */
    const Valuation *rest;
} Shortcut;

static const Shortcut *shortcut_of(Run *run, const Valuation *env) {
    if (env->shortcut) return env->shortcut;
    size_t span = env->count & -env->count;
    run_spend(run, (int64_t)(span / ENTRIES_A_STEP));
    Shortcut *shortcut = NEW(Shortcut, .rest = env);
    for (; span > 0; span--, shortcut->rest = shortcut->rest->rest) {
        size_t key = shortcut->rest->name->id;
        if (!map_get(&shortcut->bindings, key)) map_put(&shortcut->bindings, key, shortcut->rest);
    }
    return ((Valuation *)env)->shortcut = shortcut;
}

Point *valuation_find_far(Run *run, const Valuation *env, Name name) {
    while (env && env->name != name) {
        if (env->count % VALUATION_NEAR != 0) {
            env = env->rest;
            continue;
        }
        run_step(run);
        const Shortcut *shortcut = shortcut_of(run, env);
        const Valuation *binding = map_get(&shortcut->bindings, name->id);
        env = binding ? binding : shortcut->rest;
    }
    return env ? env->value : NULL;
}
