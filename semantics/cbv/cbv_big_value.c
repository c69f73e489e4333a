#include "semantics/cbv/cbv_big_value.h"

enum { LONG_WALK = 32 };

/* A long walk leaves a shortcut, or a variable used at every level of a deep nest would take
 * quadratic time. */
const Kahn *kahn_look_up(Run *run, const KahnEnv *env, Name name) {
    const KahnEnv *vacant = NULL;
    int64_t passed = 0;
    for (; env && env->name != name; passed++) {
        if (!vacant && !env->shortcut) vacant = env;
        env = env->shortcut && env->shortcut->name == name ? env->shortcut : env->rest;
    }
    if (!env) escape(ESCAPE_STUCK);
    if (passed >= LONG_WALK && vacant) ((KahnEnv *)vacant)->shortcut = env;
    run_spend(run, passed / LONG_WALK);
    return &env->value;
}
