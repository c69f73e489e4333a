#include "syntax/name.h"

#include "syntax/support/hash.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"
#include "syntax/support/text.h"
#include "syntax/support/vec.h"

enum { BITMAP_NAMES = 63, LETTERS = 26 };

/* Bitmap 0 of a set is `here`. Bitmap k > 0 is bitmap (k - 1) / 2 of child (k - 1) % 2. */
typedef struct {
    NameSet here, child[2];
} Trie;

/* A trie in which bitmap k is replaced by one that is not empty. Names that are used together were
 * mostly first seen together, so a run of changes copies one path of the trie, and not one each. */
typedef struct {
    NameSet base;
    size_t k;
    uintptr_t bitmap;
} Patch;

enum { TRIE_TAG = 1, PATCH_TAG = 3, TAG_MASK = 3 };

static const Patch *patch_of(NameSet set) {
    return (set.word & TAG_MASK) == PATCH_TAG ? (const Patch *)(set.word - PATCH_TAG) : NULL;
}

static NameSet set_of_patch(const Patch *patch) { return (NameSet){(uintptr_t)patch + PATCH_TAG}; }

static Trie trie_of(NameSet set) {
    return names_are_bitmap(set) ? (Trie){.here = set} : *(const Trie *)(set.word - TRIE_TAG);
}

static NameSet set_of(Trie trie) {
    if (names_empty(trie.child[0]) && names_empty(trie.child[1])) return trie.here;
    return (NameSet){(uintptr_t)NEW(Trie, trie.here, {trie.child[0], trie.child[1]}) + TRIE_TAG};
}

static uintptr_t bit_of(size_t id) { return (uintptr_t)2 << id % BITMAP_NAMES; }

static uintptr_t bitmap_at(NameSet set, size_t k) {
    const Patch *patch = patch_of(set);
    if (patch && patch->k == k) return patch->bitmap;
    if (patch) set = patch->base;
    for (; k > 0; k = (k - 1) / 2) {
        if (names_are_bitmap(set)) return 0;
        set = trie_of(set).child[(k - 1) % 2];
    }
    return trie_of(set).here.word;
}

static NameSet trie_with_bitmap(NameSet set, size_t k, uintptr_t bitmap) {
    Trie trie = trie_of(set);
    if (k == 0)
        trie.here.word = bitmap;
    else
        trie.child[(k - 1) % 2] = trie_with_bitmap(trie.child[(k - 1) % 2], (k - 1) / 2, bitmap);
    return set_of(trie);
}

static NameSet unpatched(NameSet set) {
    const Patch *patch = patch_of(set);
    return patch ? trie_with_bitmap(patch->base, patch->k, patch->bitmap) : set;
}

static NameSet with_bitmap(NameSet set, size_t k, uintptr_t bitmap) {
    const Patch *patch = patch_of(set);
    NameSet base = patch && patch->k == k ? patch->base : unpatched(set);
    if (k == 0 || bitmap == 0) return trie_with_bitmap(base, k, bitmap);
    return set_of_patch(NEW(Patch, base, k, bitmap));
}

static NameSet with_bits(NameSet set, size_t k, uintptr_t bits) {
    uintptr_t bitmap = bitmap_at(set, k);
    return bits & ~bitmap ? with_bitmap(set, k, bitmap | bits) : set;
}

bool names_have_large(NameSet set, Name name) {
    return bitmap_at(set, name->id / BITMAP_NAMES) & bit_of(name->id);
}

NameSet names_remove_large(NameSet set, Name name) {
    size_t k = name->id / BITMAP_NAMES;
    uintptr_t bitmap = bitmap_at(set, k);
    return bitmap & bit_of(name->id) ? with_bitmap(set, k, bitmap & ~bit_of(name->id)) : set;
}

static NameSet tries_union(NameSet left, NameSet right) {
    Trie a = trie_of(left), b = trie_of(right);
    Trie both = {names_union(a.here, b.here),
                 {names_union(a.child[0], b.child[0]), names_union(a.child[1], b.child[1])}};
    if (memcmp(&both, &a, sizeof both) == 0) return left;
    return memcmp(&both, &b, sizeof both) == 0 ? right : set_of(both);
}

NameSet names_union_large(NameSet left, NameSet right) {
    if (left.word == right.word || names_empty(right)) return left;
    if (names_empty(left)) return right;
    const Patch *a = patch_of(left), *b = patch_of(right);
    if (b && names_empty(b->base)) return with_bits(left, b->k, b->bitmap);
    if (a && names_empty(a->base)) return with_bits(right, a->k, a->bitmap);
    return tries_union(unpatched(left), unpatched(right));
}

bool names_subset(NameSet part, NameSet whole) {
    if (names_empty(part) || part.word == whole.word) return true;
    Trie a = trie_of(unpatched(part)), b = trie_of(unpatched(whole));
    return (a.here.word & ~b.here.word) == 0 && names_subset(a.child[0], b.child[0]) &&
           names_subset(a.child[1], b.child[1]);
}

bool names_overlap(NameSet left, NameSet right) {
    if (names_empty(left) || names_empty(right)) return false;
    const Patch *patch = patch_of(left);
    if (patch && patch->bitmap & bitmap_at(right, patch->k)) return true;
    if (patch && names_empty(patch->base)) return false;
    Trie a = trie_of(unpatched(left)), b = trie_of(unpatched(right));
    return (a.here.word & b.here.word) || names_overlap(a.child[0], b.child[0]) ||
           names_overlap(a.child[1], b.child[1]);
}

static Map interned;
static VEC(Name) by_id;

/* One object, and not three, for the collector to visit. */
static Name new_name(const char *bytes, size_t count, uint64_t hash, Name same_hash) {
    struct {
        struct Symbol symbol;
        Patch alone;
        char text[];
    } *name = memory_alloc(sizeof *name + count + 1);
    size_t id = by_id.count;
    name->alone = (Patch){.k = id / BITMAP_NAMES, .bitmap = bit_of(id)};
    NameSet alone = id < BITMAP_NAMES ? (NameSet){bit_of(id)} : set_of_patch(&name->alone);
    name->symbol = (struct Symbol){memcpy(name->text, bytes, count), hash, id, alone, same_hash};
    return &name->symbol;
}

static Name intern(const char *bytes, size_t count) {
    uint64_t hash = hash_bytes(bytes, count);
    Name first = map_get(&interned, hash);
    for (Name name = first; name; name = name->same_hash)
        if (strncmp(name->text, bytes, count) == 0 && name->text[count] == '\0') return name;

    Region mark = region_suspend();
    Name name = new_name(bytes, count, hash, first);
    VEC_PUSH(&by_id, name);
    map_put(&interned, hash, name);
    region_close(mark);
    return name;
}

/* The letters come first, so that they are sure of a place in the bitmap. */
static void intern_letters(void) {
    for (int i = 0; i < LETTERS; i++) intern(&(char){(char)('a' + i)}, 1);
}

Name name_letter(char letter) {
    if (!by_id.count) intern_letters();
    return by_id.items[letter - 'a'];
}

Name name_of_bytes(const char *bytes, size_t count) {
    if (!by_id.count) intern_letters();
    return intern(bytes, count);
}

Name name_of(const char *text) { return name_of_bytes(text, strlen(text)); }

Name name_fresh(Name like, NameSet avoid) {
    size_t stem = strcspn(like->text, "'");
    Name fresh = like;
    for (size_t primes = 1; names_have(avoid, fresh); primes++) {
        Text text = {0};
        text_add_bytes(&text, like->text, stem);
        if (primes <= 2)
            text_add_bytes(&text, "''", primes);
        else
            text_printf(&text, "'%zu", primes);
        fresh = name_of_bytes(text.chars, text.length);
    }
    return fresh;
}
