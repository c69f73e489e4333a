#include "semantics/typed/domain/env.h"

/* A digital search tree on the bits of a name's number. Insertion copies the path. */
typedef struct EnvIndex {
    const Env *link;
    const struct EnvIndex *child[2];
} EnvIndex;

static const EnvIndex *insert(const EnvIndex *tree, const Env *link, size_t bits) {
    if (!tree) return NEW(EnvIndex, .link = link);
    EnvIndex *copy = NEW(EnvIndex, tree->link, {tree->child[0], tree->child[1]});
    if (tree->link->name == link->name)
        copy->link = link;
    else
        copy->child[bits & 1] = insert(tree->child[bits & 1], link, bits >> 1);
    return copy;
}

static const EnvIndex *index_of(const Env *env) {
    stack_check();
    if (!env) return NULL;
    if (env->index) return env->index;
    const EnvIndex *index = insert(index_of(env->older), env, env->name->id);
    if (env->length % ENV_LINKS_PER_INDEX == 0) ((Env *)env)->index = index;
    return index;
}

const Env *env_find_indexed(const Env *env, Name name) {
    const EnvIndex *tree = index_of(env);
    for (size_t bits = name->id; tree && tree->link->name != name; bits >>= 1)
        tree = tree->child[bits & 1];
    if (!tree) escape(ESCAPE_STUCK);
    return tree->link;
}
