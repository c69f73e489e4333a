#include "semantics/systemf/type_meaning.h"

/* "For every set D" is decided by letting D make up its mind as it is asked. A finite element puts
 * only finitely many questions, and every consistent way to answer them is tried. */
typedef struct {
    const Element *element;
    bool is_member;
} Answer;

typedef struct Arbitrary {
    VEC(Answer) answers;
} Arbitrary;

/* Only cleanup(D) is ever asked, so the answers must describe a set that is closed downward. */
static bool ask(Run *run, Arbitrary *set, const Element *element) {
    for (size_t i = 0; i < set->answers.count; i++) {
        Answer given = set->answers.items[i];
        run_step(run);
        if (given.is_member && element_below(element, given.element)) return true;
        if (!given.is_member && element_below(given.element, element)) return false;
    }
    VEC_PUSH(&set->answers, (Answer){element, false});
    return false;
}

/* Turns the last "no" into a "yes", and forgets what came after it. */
static bool next_set(Arbitrary *set) {
    while (set->answers.count > 0 && set->answers.items[set->answers.count - 1].is_member)
        set->answers.count--;
    if (set->answers.count == 0) return false;
    set->answers.items[set->answers.count - 1].is_member = true;
    return true;
}

/* cleanup(D) = {d | ∃d' ∈ D. d ⊑ d' ∧ d ≠ wrong}. A 𝒯⟦B⟧ is closed downward already (Lemma 11). */
static bool in_cleanup(Run *run, const Element *element, const FSets *set) {
    if (element->kind == ELEMENT_WRONG) return false;
    if (set->arbitrary) return ask(run, set->arbitrary, element);
    if (set->type) return f_in_type(run, element, set->type, set->under);
    for (size_t i = 0; i < set->members.count; i++)
        if (element_below(element, set->members.items[i])) return true;
    return false;
}

bool f_in_type(Run *run, const Element *element, const Type *type, const FSets *sets) {
    run_step(run);
    switch (type->kind) {
    case TYPE_INT: return element->kind == ELEMENT_INT; /* ℤ */
    case TYPE_VAR: /* cleanup(ηi) if i < |η|, otherwise ∅ */
        for (size_t i = 0; i < type->index && sets; i++) sets = sets->rest;
        return sets && in_cleanup(run, element, sets);
    case TYPE_FUN: { /* {t | ∀(d1, d2) ∈ t. d1 ∈ 𝒯⟦A⟧η ⇒ d2 ∈ 𝒯⟦B⟧η} */
        /* The figure asks only that d2 be below a member, which by Lemma 11 is the same. */
        if (element->kind != ELEMENT_TABLE) return false;
        Entries entries = element_entries(element);
        for (size_t i = 0; i < entries.count; i++)
            if (f_in_type(run, entries.items[i].in, type->fun.from, sets) &&
                !f_in_type(run, entries.items[i].out, type->fun.to, sets))
                return false;
        return true;
    }
    case TYPE_FORALL: { /* {thunk(some(d)) | ∀D. d ∈ 𝒯⟦A⟧Dη} ∪ {thunk(none)} */
        if (element->kind != ELEMENT_THUNK) return false;
        if (!element->some) return true;
        FSets extended = {.arbitrary = &(Arbitrary){{0}}, .rest = sets};
        do {
            if (!f_in_type(run, element->some, type->forall.body, &extended)) return false;
        } while (next_set(extended.arbitrary));
        return true;
    }
    default: return false;
    }
}
