#include "rules/context.h"

/* Its children are the node that it leaves, and the rest of the way. */
static const Form form_path = {.kind = FORM_PATH, .arity = 2};

static void split(const Sort *sort, const Node *term, const Node *path, Splits *splits);

static void follow(const Node *pattern, const Node *term, const Node *path, Splits *splits) {
    if (node_is(pattern, FORM_HOLE)) {
        VEC_PUSH(splits, (Split){path, term});
    } else if (node_is(pattern, FORM_META)) {
        split(meta_sort(pattern), term, path, splits);
    } else if (node_is(pattern, FORM_PLUG)) {
        Splits outer = {0};
        follow(pattern->child[0], term, path, &outer);
        for (size_t i = 0; i < outer.count; i++)
            follow(pattern->child[1], outer.items[i].inside, outer.items[i].context, splits);
    } else if (pattern->form == term->form) {
        for (unsigned i = 0; i < term->form->arity; i++)
            if (i != pattern->slot && !node_fits(pattern->child[i], term->child[i])) return;
        Node *longer = node_start(&form_path);
        longer->slot = pattern->slot;
        longer->child[0] = term;
        longer->child[1] = path;
        follow(pattern->child[pattern->slot], term->child[pattern->slot], longer, splits);
    }
}

static void split(const Sort *sort, const Node *term, const Node *path, Splits *splits) {
    stack_check();
    if (splits->count > RULES_MOST_NODES) escape(ESCAPE_SIZE);
    for (size_t i = 0; i < sort->alternatives.count; i++) {
        const Node *pattern = sort->alternatives.items[i];
        if (pattern->form == term->form || !node_is(pattern, FORM_SYNTAX))
            follow(pattern, term, path, splits);
    }
}

Splits context_splits(const Sort *sort, const Node *term) {
    Splits splits = {0};
    split(sort, term, &node_hole, &splits);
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
    Splits splits = context_splits(sort, node);
    for (size_t i = 0; i < splits.count; i++)
        if (node_is(splits.items[i].inside, FORM_HOLE)) return true;
    return false;
}
