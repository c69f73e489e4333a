#include "rules/node.h"

#include "rules/context.h"
#include "syntax/support/hash.h"

/* The integers are the first sort of every language. */
const Form form_integer = {.kind = FORM_INTEGER, .index = FORM_INDEX_INTEGER, .home = 1};
const Form form_hole = {.kind = FORM_HOLE, .index = FORM_INDEX_HOLE, .home = ~(SortSet)0};
const Form form_meta = {.kind = FORM_META}, form_bind = {.kind = FORM_BIND},
           form_take = {.kind = FORM_BIND};
const Node node_hole = {.form = &form_hole, .size = 1, .hash = 1, .lasting = true};

const Node *node_new(const Form *form, const Node *const *children) {
    Node *node = node_start(form);
    for (unsigned i = 0; i < form->arity; i++) node->child[i] = children[i];
    return node_finish(node);
}

const Node *node_with(const Node *node, unsigned index, const Node *child) {
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++) copy->child[i] = node->child[i];
    copy->child[index] = child;
    return node_finish(copy);
}

static Node *new_leaf(const Form *form, Leaf leaf) {
    Node *node = memory_alloc(sizeof(Node) + sizeof(Leaf));
    node->form = form;
    node->size = 1;
    *(Leaf *)(node + 1) = leaf;
    return node;
}

const Node *node_integer(Int value) { return new_leaf(&form_integer, (Leaf){.integer = value}); }

const Node *node_named(const Sort *sort, Name name, size_t rank) {
    Node *node = new_leaf(sort->name, (Leaf){.name = name, .rank = rank});
    node->names = rank >= 1 && rank <= NODE_RANKS ? 1U << (rank - 1) : NODE_OTHER_NAMES;
    node->lasting = rank > 0; /* its sort keeps it */
    return node;
}

const Node *node_meta(const Form *form, const Sort *sort, uint32_t slot, const Mention *mention) {
    Node *node = new_leaf(form, (Leaf){.sort = sort, .mention = mention});
    node->slot = slot;
    node->open = true;
    return node;
}

const Node *node_copy(const Node *node) {
    if (node->lasting) return node;
    stack_check();
    Node *copy;
    if (node_is(node, FORM_NAME)) {
        copy = (Node *)node_named(node->form->sort, node_name(node), 0);
    } else if (node_is(node, FORM_INTEGER)) {
        copy = (Node *)node_integer(int_apply(OP_ADD, node_value(node), int_of(0)));
    } else {
        copy = node_start(node->form);
        for (unsigned i = 0; i < node->form->arity; i++) copy->child[i] = node_copy(node->child[i]);
        node_finish(copy);
    }
    copy->asked = node->asked;
    copy->member = node->member;
    copy->lasting = true;
    return copy;
}

bool node_identical(const Node *left, const Node *right) {
    if (left == right) return true;
    if (left->form != right->form || left->size != right->size) return false;
    stack_check();
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!node_identical(left->child[i], right->child[i])) return false;
    return leaves_agree(left, right);
}

uint32_t node_hash(const Node *node) {
    if (node->hash) return node->hash;
    stack_check();
    uint64_t hash = node_is(node, FORM_INTEGER) ? int_hash(node_value(node)) : node->form->index;
    for (unsigned i = 0; i < node->form->arity; i++)
        hash = hash * 0x9e3779b97f4a7c15U + node_hash(node->child[i]);
    return ((Node *)node)->hash = (uint32_t)hash_mix(hash) | 1;
}

bool node_fits_form(const Node *alternative, const Node *node) {
    for (unsigned i = 0; i < node->form->arity; i++)
        if (!node_fits(alternative->child[i], node->child[i])) return false;
    return leaves_agree(alternative, node);
}

static bool is_member(const Sort *sort, const Node *node) {
    if (sort->kind == SORT_NATURALS) return int_sign(node_value(node)) >= 0;
    if (sort->within && !sort_has(sort->within, node)) return false;
    for (size_t i = 0; i < sort->alternatives.count; i++)
        if (node_fits(sort->alternatives.items[i], node)) return true;
    return false;
}

bool sort_has_refined(const Sort *sort, const Node *node) {
    stack_check();
    if (sort->kind == SORT_CONTEXT) return context_has(sort, node);
    if (node_is(node, FORM_HOLE)) return false;
    bool member = is_member(sort, node);
    ((Node *)node)->asked |= sort->memo;
    if (member) ((Node *)node)->member |= sort->memo;
    return member;
}

static bool parts_are_sorted(const Node *node, size_t *holes);

/* Counts the holes too, but for those of the contexts that the term holds as data. */
static inline bool is_sorted(const Node *node, size_t *holes) {
    if (node->form->arity > 0) return node->asked & NODE_SORTED || parts_are_sorted(node, holes);
    *holes += node_is(node, FORM_HOLE);
    return true;
}

static bool parts_are_sorted(const Node *node, size_t *holes) {
    stack_check();
    size_t at_first = *holes;
    for (unsigned i = 0; i < node->form->arity; i++) {
        const Sort *part = node->form->parts[i];
        const Node *child = node->child[i];
        size_t before = *holes;
        if (part->kind == SORT_CONTEXT) {
            if (!sort_has_wholly(part, child)) return false;
        } else if (!is_sorted(child, holes) || (*holes == before && !sort_has(part, child))) {
            return false;
        }
    }
    if (*holes == at_first) ((Node *)node)->asked |= NODE_SORTED;
    return true;
}

bool sort_has_wholly(const Sort *sort, const Node *node) {
    size_t holes = 0;
    return is_sorted(node, &holes) && holes == (sort->kind == SORT_CONTEXT) && sort_has(sort, node);
}
