#include "rules/context.h"

/* Its children are the node that it leaves, and the rest of the way. */
static const Form form_path = {.kind = FORM_PATH, .arity = 2};

/* A path that is still on the stack. Most lead to nothing that is sought, and so cost no memory. */
typedef struct Way {
    const Node *from, *path;
    unsigned side;
    struct Way *outer;
} Way;

static const Node *path_of(Way *way) {
    if (way->path) return way->path;
    stack_check();
    Node *path = node_start(&form_path);
    path->slot = way->side;
    path->child[0] = way->from;
    path->child[1] = path_of(way->outer);
    return way->path = path;
}

/* As far as forms tell. */
static inline bool may_match(const Node *pattern, const Node *term);

static bool parts_may_match(const Node *pattern, const Node *term) {
    for (unsigned i = term->form->arity; i-- > 0;)
        if (!may_match(pattern->child[i], term->child[i])) return false;
    return true;
}

static inline bool may_match(const Node *pattern, const Node *term) {
    if (pattern->form == term->form) return parts_may_match(pattern, term);
    if (node_is(pattern, FORM_BIND)) return meta_sort(pattern)->homes & term->form->home;
    return pattern->form == &form_meta;
}

static bool is_sought(const Nodes *sought, const Node *term) {
    for (size_t i = 0; sought && i < sought->count; i++)
        if (may_match(sought->items[i], term)) return true;
    return !sought;
}

static void split(const Sort *sort, const Node *term, Way *way, const Nodes *sought,
                  Splits *splits);

static void follow(const Node *pattern, const Node *term, Way *way, const Nodes *sought,
                   Splits *splits) {
    if (pattern->form == term->form && !node_is(pattern, FORM_HOLE)) {
        for (unsigned i = 0; i < term->form->arity; i++)
            if (i != pattern->slot && !node_fits(pattern->child[i], term->child[i])) return;
        follow(pattern->child[pattern->slot], term->child[pattern->slot],
               &(Way){term, NULL, pattern->slot, way}, sought, splits);
    } else if (node_is(pattern, FORM_META)) {
        split(meta_sort(pattern), term, way, sought, splits);
    } else if (node_is(pattern, FORM_HOLE)) {
        if (++splits->looked_at > RULES_MOST_NODES) escape(ESCAPE_SIZE);
        if (is_sought(sought, term)) VEC_PUSH(&splits->found, (Split){path_of(way), term});
    } else if (node_is(pattern, FORM_PLUG)) {
        Splits outer = {0};
        follow(pattern->child[0], term, way, NULL, &outer);
        for (const Split *at = outer.found.items; outer.found.count-- > 0; at++)
            follow(pattern->child[1], at->inside, &(Way){.path = at->context}, sought, splits);
    }
}

static void split(const Sort *sort, const Node *term, Way *way, const Nodes *sought,
                  Splits *splits) {
    stack_check();
    for (size_t i = 0; i < sort->alternatives.count; i++) {
        const Node *pattern = sort->alternatives.items[i];
        if (pattern->form == term->form || !node_is(pattern, FORM_SYNTAX))
            follow(pattern, term, way, sought, splits);
    }
}

Splits context_splits(const Sort *sort, const Node *term, Nodes sought) {
    Splits splits = {0};
    split(sort, term, &(Way){.path = &node_hole}, &sought, &splits);
    return splits;
}

/* NULL if the term has no hole of its own. */
static const Node *fill(const Node *term, const Node *inside) {
    stack_check();
    if (node_is(term, FORM_HOLE)) return inside;
    for (unsigned i = 0; i < term->form->arity; i++) {
        if (term->form->parts[i]->kind == SORT_CONTEXT) continue;
        const Node *filled = fill(term->child[i], inside);
        if (filled) return node_with(term, i, filled);
    }
    return NULL;
}

const Node *context_plug(const Node *context, const Node *inside) {
    for (; context->form == &form_path; context = context->child[1])
        inside = node_with(context->child[0], context->slot, inside);
    return fill(context, inside);
}

bool context_has(const Sort *sort, const Node *node) {
    const Node *hole = &node_hole;
    return context_splits(sort, node, (Nodes){&hole, 1, 1}).found.count > 0;
}
