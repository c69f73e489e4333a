/* Every semantics, in the order in which they are listed. */
#include "semantics/semantics.h"

#include "syntax/support/memory.h"

/* clang-format off */
#define BUILT_IN(X)        \
    X(eager_op)            \
    X(eager_den)           \
    X(eager_den_alberto)   \
    X(lazy_op)             \
    X(lazy1_den)           \
    X(lazy2_den)           \
    X(pcf_eager)           \
    X(pcf_lazy)            \
    X(normal_order)        \
    X(normal_order_eta)    \
    X(applicative_order)   \
    X(head_normal)         \
    X(any_order)           \
    X(by_name)             \
    X(by_name_steps)       \
    X(by_value)            \
    X(by_value_steps)      \
    X(d_infinity)          \
    X(by_name_den)         \
    X(by_value_den)        \
    X(nbe)                 \
    X(nbe_fast)            \
    X(nbe_typed)           \
    X(cbv_small)           \
    X(cbv_big)             \
    X(elementary)          \
    X(intersection)        \
    X(plotkin)             \
    X(engeler)             \
    X(filter)              \
    X(f_op)                \
    X(f_elementary)
/* clang-format on */

#define DECLARE(name) extern const Semantics name##_semantics;
#define ADDRESS(name) &name##_semantics,

BUILT_IN(DECLARE)

static VEC(const Semantics *) registry;

static void append(const Semantics *semantics) {
    Region mark = region_suspend();
    VEC_PUSH(&registry, semantics);
    region_close(mark);
}

size_t semantics_count(void) {
    static const Semantics *const built_in[] = {BUILT_IN(ADDRESS)};
    if (registry.count == 0)
        for (size_t i = 0; i < COUNT_OF(built_in); i++) append(built_in[i]);
    return registry.count;
}

const Semantics *semantics_at(size_t index) {
    return index < semantics_count() ? registry.items[index] : NULL;
}

static const Semantics **place_of(const char *name) {
    for (size_t i = 0, count = semantics_count(); i < count; i++)
        if (strcmp(registry.items[i]->name, name) == 0) return &registry.items[i];
    return NULL;
}

const Semantics *semantics_find(const char *name) {
    const Semantics **place = place_of(name);
    return place ? *place : NULL;
}

void semantics_register(const Semantics *semantics) {
    const Semantics **place = place_of(semantics->name);
    if (place)
        *place = semantics;
    else
        append(semantics);
}
