/* Variable names, and sets of them. Names are interned, so == compares them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An immutable set. Zeroed, it is empty. A set of early names is a bitmap with its low bit clear,
 * which keeps the free variables of generated terms in one word. Any other is the address of a
 * structure of name.c, with that bit set. */
typedef struct {
    uintptr_t word;
} NameSet;

typedef const struct Symbol {
    const char *text;
    uint64_t hash; /* of the text */
    size_t id;     /* dense, in order of first use: no result may depend on it */
    NameSet alone; /* the set of this name only */
    const struct Symbol *same_hash;
} * Name;

Name name_of(const char *text);
Name name_of_bytes(const char *bytes, size_t count);

/* The name "a" to "z", without a look-up. */
Name name_letter(char letter);

/* `like` itself if it is not in `avoid`, and otherwise the first of x', x'', x'3, … that is not. */
Name name_fresh(Name like, NameSet avoid);

NameSet names_union_large(NameSet left, NameSet right);
NameSet names_remove_large(NameSet set, Name name);
bool names_have_large(NameSet set, Name name);

static inline bool names_empty(NameSet set) { return set.word == 0; }
static inline bool names_are_bitmap(NameSet set) { return !(set.word & 1); }

static inline bool names_are_bitmaps(NameSet left, NameSet right) {
    return !((left.word | right.word) & 1);
}

static inline NameSet names_union(NameSet left, NameSet right) {
    if (names_are_bitmaps(left, right)) return (NameSet){left.word | right.word};
    return names_union_large(left, right);
}

static inline NameSet names_add(NameSet set, Name name) { return names_union(set, name->alone); }

static inline bool names_have(NameSet set, Name name) {
    if (names_are_bitmaps(set, name->alone)) return set.word & name->alone.word;
    return names_have_large(set, name);
}

static inline NameSet names_remove(NameSet set, Name name) {
    if (names_are_bitmaps(set, name->alone)) return (NameSet){set.word & ~name->alone.word};
    return names_remove_large(set, name);
}

bool names_subset(NameSet part, NameSet whole);
bool names_overlap(NameSet left, NameSet right);
