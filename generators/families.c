#include "generators/families.h"

#include "syntax/support/memory.h"

static const struct {
    unsigned weight; /* for a semantics */
    const char *names[FAMILY_NAMES];
    const char *stem; /* of the names past those */
} families[] = {
    {8, {"x", "y", "z", "w", "u", "v"}, "x"},
    {3, {"a", "b", "c", "d", "e", "f"}, "a"},
    {4, {"g0", "g1", "g2", "g3", "g4", "g5"}, "g"},
    {4, {"x", "x'", "x''", "y", "y'", "x'''"}, "x"},
    {3, {"x", "x0", "x1", "x2", "x3", "x4"}, "x"},
    {2, {"x", "x1", "y", "y1", "x11", "x2"}, "y"},
    {2, {"v0", "v1", "v2", "v3", "v4", "v5"}, "v"},
    {2, {"x", "x_1", "x_0", "x_", "x_2", "_0"}, "_"},
    {2, {"g1", "x", "g", "g10", "g0", "g01"}, "g"},
    {0, {"x", "y", "z", "a", "b", "c"}, "x"},
    {0, {"x", "x'", "y", "y'", "z", "z'"}, "x"},
    {0, {"x", "x1", "x11", "x2", "x10", "x12"}, "x"},
    {0, {"_0", "_1", "t0", "t1", "_x", "v"}, "t"},
    {0, {"x", "X", "xx", "xy", "yx", "xxx"}, "x"},
    {0, {"letter", "inner", "iffy", "record", "fst1", "fixed"}, "x"},
    {0,
     {"a_name_that_differs_only_at_its_very_end_1", "a_name_that_differs_only_at_its_very_end_2",
      "a_name_that", "a_name", "a_", "a"},
     "a"},
};

enum { FAMILY_COUNT = COUNT_OF(families) };

size_t family_for_semantics(Choices *choices) {
    unsigned weights[FAMILY_COUNT];
    for (size_t i = 0; i < FAMILY_COUNT; i++) weights[i] = families[i].weight;
    return choose_weighted(choices, weights, FAMILY_COUNT);
}

Name family_name(size_t family, size_t index) {
    static Name known[FAMILY_COUNT][FAMILY_NAMES];
    if (index >= FAMILY_NAMES) return name_of(text_format("%s%zu", families[family].stem, index));
    Name *name = &known[family][index];
    return *name ? *name : (*name = name_of(families[family].names[index]));
}

Names family_for_program(Choices *choices) {
    size_t family = choose(choices, FAMILY_COUNT);
    size_t count = choose_between(choices, 2, FAMILY_NAMES);
    Names names = {0};
    for (size_t i = 0; i < count; i++) VEC_PUSH(&names, family_name(family, i));
    return names;
}
