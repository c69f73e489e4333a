/* A table is a big-endian Patricia tree (Okasaki and Gill) whose keys are the ids of its one-entry
 * subtables. Its shape depends on its entries alone, so tables that overlap share their halves. */
#include "semantics/element.h"

#include "syntax/support/escape.h"
#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

static uint64_t hash_of(const Element *element) {
    if (element->kind == ELEMENT_INT) return int_hash(element->num);
    uint64_t low = element->low ? element->low->id : 0;
    uint64_t high = element->high ? element->high->id : 0;
    return hash_mix((low << 32 | high) + element->kind);
}

static bool same(const Element *left, const Element *right) {
    if (left->kind != right->kind || left->count != right->count) return false;
    if (left->kind == ELEMENT_INT) return int_equal(left->num, right->num);
    return left->low == right->low && left->high == right->high;
}

/* The hash is kept here so that a probe seldom has to fetch an element. */
typedef struct StoreSlot {
    uint64_t hash;
    const Element *element;
} StoreSlot;

static StoreSlot *slot_of(const Store *store, uint64_t hash, const Element *element) {
    for (uint64_t at = hash;; at++) {
        StoreSlot *slot = &store->slots[at & (store->capacity - 1)];
        if (!slot->element || (slot->hash == hash && same(slot->element, element))) return slot;
    }
}

static void grow(Store *store) {
    size_t capacity = store->capacity ? 2 * store->capacity : 64;
    if (capacity > UINT32_MAX) escape(ESCAPE_MEMORY);
    Store larger = {NEW_ARRAY(StoreSlot, capacity), store->count, capacity};
    for (size_t i = 0; i < store->capacity; i++) {
        StoreSlot old = store->slots[i];
        if (old.element) *slot_of(&larger, old.hash, old.element) = old;
    }
    *store = larger;
}

static const Element *shared(Store *store, Element element, uint64_t size) {
    if (4 * store->count >= 3 * store->capacity) grow(store);
    uint64_t hash = hash_of(&element);
    StoreSlot *slot = slot_of(store, hash, &element);
    if (slot->element) return slot->element;
    Element *made = NEW_ARRAY(Element, 1);
    *made = element;
    made->id = (uint32_t)++store->count;
    made->size = size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
    *slot = (StoreSlot){hash, made};
    return made;
}

const Element *element_int(Store *store, Int num) {
    return shared(store, (Element){.kind = ELEMENT_INT, .num = num}, 1);
}

const Element *element_empty(Store *store) {
    return shared(store, (Element){.kind = ELEMENT_TABLE, .entry = {NULL, NULL}}, 1);
}

const Element *element_entry(Store *store, const Element *in, const Element *out) {
    return shared(store, (Element){.kind = ELEMENT_TABLE, .count = 1, .entry = {in, out}},
                  (uint64_t)in->size + out->size + 1);
}

const Element *element_table(Store *store, const Entry *entries, size_t count) {
    const Element *table = element_empty(store);
    for (size_t i = 0; i < count; i++)
        table = element_join(store, table, element_entry(store, entries[i].in, entries[i].out));
    return table;
}

const Element *element_thunk(Store *store, const Element *some) {
    return shared(store, (Element){.kind = ELEMENT_THUNK, .entry = {some, NULL}},
                  some ? (uint64_t)some->size + 1 : 1);
}

const Element *element_wrong(Store *store) {
    return shared(store, (Element){.kind = ELEMENT_WRONG, .entry = {NULL, NULL}}, 1);
}

static void add_entries(const Element *table, Entries *entries) {
    for (; table->count > 1; table = table->high) add_entries(table->low, entries);
    entries->items[entries->count++] = table->entry;
}

Entries element_entries(const Element *table) {
    if (table->count == 0) return (Entries){0};
    Entries entries = {NEW_ARRAY(Entry, table->count), 0, table->count};
    add_entries(table, &entries);
    return entries;
}

/* A pivot is the keys' common prefix, and then the bit at which the halves part. */
static uint32_t key_of(const Element *table) { return table->count > 1 ? table->pivot : table->id; }
static uint32_t bit_of(const Element *table) {
    return table->count > 1 ? table->pivot & -table->pivot : 0;
}

/* Whether the keys of `part` all belong in one half of `whole`. */
static bool falls_within(const Element *part, const Element *whole) {
    return bit_of(part) < bit_of(whole) && (key_of(part) ^ whole->pivot) / 2 < bit_of(whole);
}

static bool falls_low(const Element *part, const Element *whole) {
    return key_of(part) < whole->pivot;
}

static bool includes(const Element *whole, const Element *part) {
    if (part == whole || part->count == 0) return true;
    if (part->count >= whole->count) return false;
    if (falls_within(part, whole))
        return includes(falls_low(part, whole) ? whole->low : whole->high, part);
    return part->pivot == whole->pivot && includes(whole->low, part->low) &&
           includes(whole->high, part->high);
}

bool element_below(const Element *lower, const Element *upper) {
    while (lower->kind == ELEMENT_THUNK && upper->kind == ELEMENT_THUNK && lower->some &&
           upper->some) {
        lower = lower->some;
        upper = upper->some;
    }
    if (lower->kind == ELEMENT_TABLE && upper->kind == ELEMENT_TABLE) return includes(upper, lower);
    return lower == upper;
}

static const Element *halves(Store *store, const Element *low, const Element *high) {
    uint32_t bit = 1U << (31 - __builtin_clz(key_of(low) ^ key_of(high)));
    Element table = {.kind = ELEMENT_TABLE,
                     .count = low->count + high->count,
                     .low = low,
                     .high = high,
                     .pivot = key_of(high) & -bit};
    return shared(store, table, (uint64_t)low->size + high->size - 1);
}

static const Element *unite(Store *store, const Element *left, const Element *right) {
    if (left == right || right->count == 0) return left;
    if (left->count == 0) return right;
    if (falls_within(left, right)) return unite(store, right, left);
    if (falls_within(right, left))
        return falls_low(right, left) ? halves(store, unite(store, left->low, right), left->high)
                                      : halves(store, left->low, unite(store, left->high, right));
    if (left->count > 1 && left->pivot == right->pivot) {
        const Element *low = unite(store, left->low, right->low);
        return halves(store, low, unite(store, left->high, right->high));
    }
    return key_of(left) < key_of(right) ? halves(store, left, right) : halves(store, right, left);
}

const Element *element_join(Store *store, const Element *left, const Element *right) {
    stack_check();
    if (left == right) return left;
    if (left->kind != right->kind) return NULL;
    if (left->kind == ELEMENT_TABLE) return unite(store, left, right);
    if (left->kind != ELEMENT_THUNK || !left->some || !right->some) return NULL;
    const Element *some = element_join(store, left->some, right->some);
    return some ? element_thunk(store, some) : NULL;
}
