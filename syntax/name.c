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

static Trie trie_of(NameSet set) {
    return names_are_bitmap(set) ? (Trie){.here = set} : *(const Trie *)(set.word - 1);
}

static NameSet set_of(Trie trie) {
    if (names_empty(trie.child[0]) && names_empty(trie.child[1])) return trie.here;
    return (NameSet){(uintptr_t)NEW(Trie, trie.here, {trie.child[0], trie.child[1]}) + 1};
}

static uintptr_t bit_of(size_t id) { return (uintptr_t)2 << id % BITMAP_NAMES; }

static uintptr_t bitmap_at(NameSet set, size_t k) {
    for (; k > 0; k = (k - 1) / 2) {
        if (names_are_bitmap(set)) return 0;
        set = trie_of(set).child[(k - 1) % 2];
    }
    return trie_of(set).here.word;
}

static NameSet with_bitmap(NameSet set, size_t k, uintptr_t bitmap) {
    Trie trie = trie_of(set);
    if (k == 0)
        trie.here.word = bitmap;
    else
        trie.child[(k - 1) % 2] = with_bitmap(trie.child[(k - 1) % 2], (k - 1) / 2, bitmap);
    return set_of(trie);
}

bool names_have_large(NameSet set, Name name) {
    return bitmap_at(set, name->id / BITMAP_NAMES) & bit_of(name->id);
}

NameSet names_remove_large(NameSet set, Name name) {
    size_t k = name->id / BITMAP_NAMES;
    uintptr_t bitmap = bitmap_at(set, k);
    return bitmap & bit_of(name->id) ? with_bitmap(set, k, bitmap & ~bit_of(name->id)) : set;
}

NameSet names_union_large(NameSet left, NameSet right) {
    if (left.word == right.word || names_empty(right)) return left;
    if (names_empty(left)) return right;
    Trie a = trie_of(left), b = trie_of(right);
    Trie both = {names_union(a.here, b.here),
                 {names_union(a.child[0], b.child[0]), names_union(a.child[1], b.child[1])}};
    if (memcmp(&both, &a, sizeof both) == 0) return left;
    return memcmp(&both, &b, sizeof both) == 0 ? right : set_of(both);
}

bool names_subset(NameSet part, NameSet whole) {
    if (names_empty(part) || part.word == whole.word) return true;
    Trie a = trie_of(part), b = trie_of(whole);
    return (a.here.word & ~b.here.word) == 0 && names_subset(a.child[0], b.child[0]) &&
           names_subset(a.child[1], b.child[1]);
}

bool names_overlap(NameSet left, NameSet right) {
    if (names_empty(left) || names_empty(right)) return false;
    Trie a = trie_of(left), b = trie_of(right);
    return (a.here.word & b.here.word) || names_overlap(a.child[0], b.child[0]) ||
           names_overlap(a.child[1], b.child[1]);
}

static Map interned;
static VEC(Name) by_id;

/* Below its root, the trie of one name is that of an earlier one, so it costs a single node. */
static NameSet alone(size_t id) {
    size_t k = id / BITMAP_NAMES;
    if (k == 0) return (NameSet){bit_of(id)};
    Trie trie = {0};
    trie.child[(k - 1) % 2] = by_id.items[(k - 1) / 2 * BITMAP_NAMES + id % BITMAP_NAMES]->alone;
    return set_of(trie);
}

static Name intern(const char *bytes, size_t count) {
    uint64_t hash = hash_bytes(bytes, count);
    Name first = map_get(&interned, hash);
    for (Name name = first; name; name = name->same_hash)
        if (strncmp(name->text, bytes, count) == 0 && name->text[count] == '\0') return name;

    Region mark = region_suspend();
    char *text = memcpy(memory_alloc(count + 1), bytes, count);
    Name name = NEW(struct Symbol, text, hash, by_id.count, alone(by_id.count), first);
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
