/* The elements of Siek's domain: 𝔻 = ℤ + 𝒫f(𝔻 × 𝔻) of §3, and the thunks and `wrong` of §8.2.
 *
 * Equal elements of one store are one object, so == compares them, and the nested tables of §3.3,
 * which are exponential as trees, stay small. A store is ordinary memory and ends with its region.
 * Never mix the elements of two stores. */
#pragma once

#include "syntax/integer.h"
#include "syntax/source.h"
#include "syntax/support/map.h"
#include "syntax/support/vec.h"

typedef enum { ELEMENT_INT, ELEMENT_TABLE, ELEMENT_THUNK, ELEMENT_WRONG } ElementKind;

typedef struct Element Element;

typedef struct {
    const Element *in, *out;
} Entry;

struct Element {
    ElementKind kind;
    uint32_t id;    /* in order of making, from 1; a key for maps */
    uint32_t count; /* of a table's entries */
    uint32_t size;  /* as a tree, up to UINT32_MAX */
    union {
        Int num;
        const Element *some; /* of a thunk; NULL in thunk(none) */
        Entry entry;         /* of a table with exactly one */
        struct {             /* of a larger table: two parts, in the order of element_entries */
            const Element *low, *high;
        };
    };
    uint32_t pivot;
};

/* A zeroed store is empty. */
typedef struct {
    struct StoreSlot *slots;
    size_t count, capacity;
} Store;

typedef VEC(Entry) Entries;
typedef VEC(const Element *) Elements;

const Element *element_int(Store *store, Int num);
const Element *element_empty(Store *store);
const Element *element_entry(Store *store, const Element *in, const Element *out); /* {in -> out} */
const Element *element_table(Store *store, const Entry *entries, size_t count);
const Element *element_thunk(Store *store, const Element *some); /* NULL for thunk(none) */
const Element *element_wrong(Store *store);

/* Each entry once, in the order in which the store first met them. */
Entries element_entries(const Element *table);

/* d ⊑ d'. On tables it is plain inclusion, which does not look inside the entries. On thunks it
 * compares the contents, and thunk(none) is related to itself alone. */
bool element_below(const Element *lower, const Element *upper);

/* d ⊔ d', or NULL where there is none. Adding an entry to a table takes logarithmic time. */
const Element *element_join(Store *store, const Element *left, const Element *right);

/* Text, in element_text.c: `-3`, `{1 -> 2, {} -> 3}`, `thunk(none)`, `thunk(4)`, `wrong`. A table
 * may be named, as in `let t = {1 -> 2}; u = {t -> t} in {u -> t}`. */

/* Entries come sorted, and the parts of a large element are named. It parses back. */
const char *element_show(const Element *element);

/* Another way to write a table: as a type, say. */
typedef struct {
    const char *empty, *open, *between, *close;
    const char *entry_open, *arrow, *entry_close;
    const char *(*atom)(Entry entry); /* optional: the text of a special entry, or NULL */
} ElementNotation;

/* The names of large tables, for several elements that are shown together. Zeroed, it is empty. */
typedef struct {
    const ElementNotation *notation; /* NULL for the usual one */
    Map names, sorted;
    VEC(const char *) definitions; /* `t1 = {…}`, each after those that it mentions */
} Legend;

const char *element_show_in(Legend *legend, const Element *element);

/* NULL, with a whole message in *error, unless the source is exactly one element. */
const Element *element_parse(Store *store, Source *source, bool with_thunks, const char **error);
