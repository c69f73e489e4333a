/* The terms of a user's language, and its grammar.
 *
 * One tree type serves for programs, for the patterns and premises of rules, and for the partial
 * terms of the generator, so one printer shows them all. A sort that includes another adds no
 * node: the integer 1 is a term of `n` and of `e` alike. */
#pragma once

#include "syntax/integer.h"
#include "syntax/name.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"
#include "syntax/support/vec.h"

enum { RULES_MOST_SORTS = 64, RULES_MOST_PARTS = 16, RULES_MOST_NODES = 1 << 24 };

typedef struct Node Node;
typedef struct Form Form;
typedef struct Sort Sort;
typedef VEC(const Node *) Nodes;
typedef VEC(const Form *) Forms;
typedef uint64_t SortSet;

typedef enum {
    SORT_INTEGERS,
    SORT_NATURALS,
    SORT_NAMES,
    SORT_SYNTAX,
    SORT_SUBSET, /* syntax v within e */
    SORT_CONTEXT,
    SORT_NOTATION, /* premises, arithmetic and the like, which no program holds */
} SortKind;

struct Sort {
    SortKind kind;
    unsigned index;
    VEC(const char *) spellings;
    size_t offset;      /* of its declaration */
    const Sort *within; /* of a subset or a context */
    const Sort *base;   /* the end of the chain of `within` */
    SortSet homes;      /* the sorts whose forms its terms may have at the root */
    SortSet reaches;    /* and those that they may have below it */
    bool refined;       /* so the root's form does not tell whether a term is one of its own */
    uint16_t memo;      /* its bit in Node.asked, or 0 if none was left */
    Nodes alternatives; /* as patterns */
    uint32_t least;     /* the size of its smallest term */
    const Sort *hole;   /* of a context, */
    Nodes sought;       /* and the patterns that rules look for in its hole */
    const Form *name;   /* of a sort of names; */
    Nodes *names;       /* those that were asked for so far, */
    bool has_all_names; /* and whether no other sort has any */
};

typedef enum {
    /* In programs. */
    FORM_SYNTAX,
    FORM_INTEGER,
    FORM_NAME,
    FORM_HOLE,
    /* In rules. */
    FORM_META,
    FORM_CALL,
    FORM_SUBSTITUTE,
    FORM_PLUG,
    FORM_ARITHMETIC,
    /* Premises. */
    FORM_JUDGMENT, /* also a function's clause */
    FORM_CLOSURE,
    FORM_EQUAL,
    FORM_DIFFER,
    FORM_IS,
    FORM_COMPARE,
    FORM_FRESH,
    FORM_NOT,
    /* The machine's and the generator's own. */
    FORM_BIND,    /* a metavariable that gets its value here */
    FORM_PATH,    /* a context, from its hole outward */
    FORM_UNKNOWN, /* a part that the generator has not chosen yet */
} FormKind;

/* A comparison is the set of the orderings that satisfy it. */
enum { ORDER_LESS = 1, ORDER_SAME = 2, ORDER_MORE = 4, ORDER_ANY = 7 };

enum { LEVEL_ANY = 1 << 20 };

/* A token, or else a place for a child. */
typedef struct {
    Name token;
    const Sort *sort;
    unsigned loosest; /* the highest level that a child of that very sort may have */
    bool glued;       /* no space stands before it */
} FormPiece;

struct Form {
    FormKind kind;
    unsigned index; /* among the forms of programs; 0 for any other */
    unsigned arity;
    SortSet home;
    const Sort *sort;
    VEC(FormPiece) pieces;
    const Sort *parts[RULES_MOST_PARTS];
    unsigned level;                      /* 0 binds tightest */
    bool unassociated;                   /* infix, with neither @left nor @right */
    uint16_t binders;                    /* the children that are binders, */
    uint16_t bound_by[RULES_MOST_PARTS]; /* and those that bind in each child */
    const struct Relation *relation;     /* of a call, a judgment or a closure */
    int operation;                       /* one of + - * / %, or a set of orderings */
};

typedef struct {
    const char *text;
    size_t offset;
} Mention;

struct Node {
    const Form *form;
    uint32_t size; /* its nodes, binders aside */
    union {
        uint32_t hash; /* 0 until it is asked for */
        uint32_t slot; /* of a metavariable; of a path or a context's pattern, the hole's side */
    };
    uint16_t asked, member; /* what is known about refined sorts, and NODE_SORTED */
    bool open;              /* it holds a metavariable, something to compute or an unknown */
    bool lasting;           /* node_copy made it, so it need not be copied again */
    uint16_t names;         /* a bit for each name in it, by rank; the last is for all the rest */
    const Node *child[];
};

/* What a leaf holds in place of children. */
typedef struct {
    union {
        Int integer;
        Name name;
        const Sort *sort; /* of a metavariable */
    };
    union {
        const Mention *mention; /* of a metavariable */
        size_t rank;            /* of a name: its place in sort_nth_name's order, from 1; or 0 */
    };
} Leaf;

enum { NODE_RANKS = 15, NODE_OTHER_NAMES = 1 << NODE_RANKS };
enum { NODE_SORTED = 1 << 15 }; /* it has no hole, and each part is wholly of its sort */

enum { FORM_INDEX_INTEGER = 1, FORM_INDEX_HOLE, FORM_INDEX_FIRST };

extern const Form form_integer, form_hole, form_meta, form_bind;
extern const Form form_take; /* a FORM_BIND whose place has only terms of its sort */
extern const Node node_hole;

static inline const Leaf *node_leaf(const Node *node) { return (const Leaf *)(node + 1); }
static inline Int node_value(const Node *node) { return node_leaf(node)->integer; }
static inline Name node_name(const Node *node) { return node_leaf(node)->name; }
static inline const Sort *meta_sort(const Node *node) { return node_leaf(node)->sort; }
static inline bool node_is(const Node *node, FormKind kind) { return node->form->kind == kind; }

/* A node whose children the caller fills in, before node_finish. */
static inline Node *node_start(const Form *form) {
    Node *node = memory_alloc(sizeof(Node) + form->arity * sizeof(Node *));
    node->form = form;
    return node;
}

static inline const Node *node_finish(Node *node) {
    const Form *form = node->form;
    uint32_t size = 1;
    uint16_t names = 0;
    bool open = form->kind >= FORM_META;
    for (unsigned i = 0; i < form->arity; i++) {
        size += form->binders >> i & 1 ? 0 : node->child[i]->size;
        names |= node->child[i]->names;
        open |= node->child[i]->open;
    }
    if (size > RULES_MOST_NODES) escape(ESCAPE_SIZE);
    node->size = size;
    node->names = names;
    node->open = open;
    return node;
}

const Node *node_new(const Form *form, const Node *const *children);
const Node *node_with(const Node *node, unsigned index, const Node *child);
const Node *node_integer(Int value);
const Node *node_named(const Sort *sort, Name name, size_t rank);
const Node *node_meta(const Form *form, const Sort *sort, uint32_t slot, const Mention *mention);

/* A new array of the same terms. */
static inline const Node **nodes_copy(const Node *const *nodes, size_t count) {
    return memcpy(NEW_ARRAY(const Node *, count + 1), nodes, count * sizeof(Node *));
}

/* For a term that is to outlive its region: call it under region_suspend. */
const Node *node_copy(const Node *node);

/* Whether two nodes of one form hold the same integer or name, if they hold any. */
static inline bool leaves_agree(const Node *left, const Node *right) {
    if (node_is(left, FORM_NAME)) return node_name(left) == node_name(right);
    return !node_is(left, FORM_INTEGER) || int_equal(node_value(left), node_value(right));
}

/* Equal as written, bound names included. */
bool node_identical(const Node *left, const Node *right);

/* The same for terms that differ only in their names. */
uint32_t node_hash(const Node *node);

bool sort_has_refined(const Sort *sort, const Node *node);

/* Whether the term is of that sort, given that its parts are of theirs. */
static inline bool sort_has(const Sort *sort, const Node *node) {
    if (!(sort->homes & node->form->home)) return false;
    if (!sort->refined) return true;
    return node->asked & sort->memo ? node->member & sort->memo : sort_has_refined(sort, node);
}

/* The same, without taking the parts on trust. */
bool sort_has_wholly(const Sort *sort, const Node *node);

/* Whether the term fits an alternative, in which each metavariable stands alone. */
bool node_fits_form(const Node *alternative, const Node *node);

static inline bool node_fits(const Node *alternative, const Node *node) {
    if (alternative->form == &form_meta) return sort_has(meta_sort(alternative), node);
    return alternative->form == node->form && node_fits_form(alternative, node);
}

static inline const char *sort_name(const Sort *sort) { return sort->spellings.items[0]; }
static inline SortSet sort_bit(const Sort *sort) { return (SortSet)1 << sort->index; }
