#include "outside/standard.h"

#include "syntax/support/memory.h"

/* Those with any-order are sent only terms on which every strategy ends. */
static const struct {
    const char *name, *semantics;
    Comparison comparison;
    const char *claim;
} looser[] = {
    {"convertible", "any-order", CONVERTIBLE, "the program's answer is βη-equal to the term"},
    {"one-step", "normal-order", ONE_STEP, "the program's answer is one β-step from the term"},
    {"read-back", "any-order", READS_BACK,
     "the program's answer is βη-equal to the term, and the same when it is sent back"},
};

bool standard_named(const char *name, Standard *standard) {
    for (size_t i = 0; i < COUNT_OF(looser); i++) {
        *standard = (Standard){name, semantics_find(looser[i].semantics), looser[i].comparison,
                               looser[i].claim};
        if (strcmp(name, looser[i].name) == 0) return true;
    }
    *standard = (Standard){name, semantics_find(name),
                           strcmp(name, "head-normal") == 0 ? SAME_HEAD : SAME_RESULT,
                           text_format("the program agrees with %s", name)};
    return standard->semantics != NULL;
}

Strings standard_names(void) {
    Strings names = {0};
    for (size_t i = 0; i < semantics_count(); i++) VEC_PUSH(&names, semantics_at(i)->name);
    for (size_t i = 0; i < COUNT_OF(looser); i++) VEC_PUSH(&names, looser[i].name);
    return names;
}

const char *standard_property(const Standard *standard) {
    return text_format("test/%s", standard->name);
}
