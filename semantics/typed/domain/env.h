/* Environments ρ: immutable maps from names to values. NULL is the empty one. */
#pragma once

#include "semantics/typed/domain/value.h"

/* A list, which is quickest while it is short. Now and then a link also keeps an index of all
 * the older ones, so that a look-up in a long one is not a long walk. */
enum { ENV_LINKS_PER_INDEX = 32 };

struct Env {
    Name name;
    Value value;
    const Env *older;
    size_t length;
    const struct EnvIndex *index; /* built at its first use */
};

/* ρ[value/name] */
static inline const Env *env_with(const Env *env, Name name, Value value) {
    return NEW(Env, name, value, env, env ? env->length + 1 : 1, NULL);
}

const Env *env_find_indexed(const Env *env, Name name);

/* ρ(name), which must be bound. */
static inline Value env_lookup(const Env *env, Name name) {
    while (env->name != name)
        env = env->length % ENV_LINKS_PER_INDEX ? env->older : env_find_indexed(env, name);
    return env->value;
}
