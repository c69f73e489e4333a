#include "props/registry.h"

#include "syntax/support/memory.h"

/* clang-format off */
#define BUILT_IN(X)            \
    X(typed_rule)              \
    X(typed_adequacy)          \
    X(typed_abstraction)       \
    X(typed_full_abstraction)  \
    X(typed_fixpoint)          \
    X(typed_syntax)            \
    X(typed_prover)            \
    X(typed_estimate)          \
    X(typed_bound)             \
    X(lambda_reduction)        \
    X(lambda_order)            \
    X(lambda_evaluation)       \
    X(lambda_divergence)       \
    X(lambda_model)            \
    X(lambda_encoding)         \
    X(nbe)                     \
    X(nbe_text)                \
    X(lambda_refusal)          \
    X(pcf)                     \
    X(pcf_stream)              \
    X(elementary_order)        \
    X(element_text)            \
    X(elementary_typing)       \
    X(elementary_correctness)  \
    X(elementary_equivalence)  \
    X(elementary_prover)       \
    X(elementary_refusal)      \
    X(systemf)                 \
    X(systemf_type)            \
    X(systemf_typing)          \
    X(systemf_observed)        \
    X(cross)                   \
    X(shown)                   \
    X(depth)                   \
    X(settings)                \
    X(route)                   \
    X(matching)                \
    X(answer)                  \
    X(range)                   \
    X(substitution)            \
    X(arithmetic_and_equality) \
    X(errata_chapter)          \
    X(errata_slides)           \
    X(errata_pcf)              \
    X(errata_elementary)       \
    X(errata_systemf)
/* clang-format on */

#define DECLARE(name) extern const Property name##_properties[];
#define ADDRESS(name) name##_properties,

BUILT_IN(DECLARE)

static VEC(const Property *) registry;

static void append(const Property *property) {
    Region mark = region_suspend();
    VEC_PUSH(&registry, property);
    region_close(mark);
}

size_t property_count(void) {
    static const Property *const lists[] = {BUILT_IN(ADDRESS)};
    if (registry.count > 0) return registry.count;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Property *property = lists[i]; property->name; property++) append(property);
    return registry.count;
}

const Property *property_at(size_t index) {
    return index < property_count() ? registry.items[index] : NULL;
}

static const Property **place_of(const char *name) {
    for (size_t i = 0, count = property_count(); i < count; i++)
        if (strcmp(registry.items[i]->name, name) == 0) return &registry.items[i];
    return NULL;
}

const Property *property_find(const char *name) {
    const Property **place = place_of(name);
    return place ? *place : NULL;
}

void property_register(const Property *property) {
    const Property **place = place_of(property->name);
    if (place)
        *place = property;
    else
        append(property);
}
