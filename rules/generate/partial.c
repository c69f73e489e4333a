#include "rules/generate/partial.h"

#include "rules/binding.h"

const Form form_unknown = {.kind = FORM_UNKNOWN};

const Node *unknown_new(const Sort *sort, size_t size) {
    Node *node = memory_alloc(sizeof(Node) + sizeof(Unknown));
    node->form = &form_unknown;
    node->size = 1;
    node->open = true;
    *unknown_of(node) = (Unknown){.sort = sort, .size = size};
    return node;
}

const Node *first_unknown(const Node *node) {
    node = follow(node);
    if (!node->open || is_unknown(node)) return node->open ? node : NULL;
    stack_check();
    const Node *found = NULL;
    for (unsigned i = node->form->arity; i-- > 0 && !found;) found = first_unknown(node->child[i]);
    return found;
}

const Node *resolved(Partial *partial, const Node *node) {
    node = follow(node);
    if (!node->open || is_unknown(node)) return node;
    stack_check();
    machine_spend(&partial->machine, ++partial->copied % NODES_PER_TICK == 0);
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = resolved(partial, node->child[i]);
    return node_finish(copy);
}

const Node *settled(Partial *partial, const Node *term) {
    term = follow(term);
    if (!term->open || is_unknown(term)) return term->open ? NULL : term;
    stack_check();
    const Node *children[RULES_MOST_PARTS];
    for (unsigned i = term->form->arity; i-- > 0;)
        if (!(children[i] = settled(partial, term->child[i]))) return NULL;
    Node *node = (Node *)term;
    for (unsigned i = 0; i < node->form->arity; i++)
        if (node->child[i] != children[i]) partial_set(partial, &node->child[i], children[i]);
    partial_keep(partial, &node->size);
    partial_keep(partial, &node->asked);
    partial->settled_at = partial->trail.count;
    return node_finish(node);
}

const Node *instantiate_slowly(const Node *pattern, const Node **slots) {
    if (pattern->form == &form_meta) {
        const Node *unknown = unknown_new(meta_sort(pattern), 0);
        return slots ? slots[pattern->slot] = unknown : unknown;
    }
    Node *node = node_start(pattern->form);
    for (unsigned i = 0; i < pattern->form->arity; i++)
        node->child[i] = instantiate(pattern->child[i], slots);
    return node_finish(node);
}

void partial_undo(Partial *partial, size_t mark) {
    while (partial->trail.count > mark) {
        Change change = partial->trail.items[--partial->trail.count];
        memcpy(change.place, &change.before, sizeof change.before);
    }
    partial->woken.count = 0;
    if (mark >= partial->settled_at) return;
    partial->settled_at = mark;
    machine_forget(&partial->machine);
}

/* Terms share their parts, so a small one can be a large tree; the search pays for the walk. */
static bool occurs(Partial *partial, const Node *unknown, const Node *term) {
    term = follow(term);
    if (!term->open || is_unknown(term)) return term == unknown;
    stack_check();
    machine_spend(&partial->machine, term->form->arity > 1);
    for (unsigned i = 0; i < term->form->arity; i++)
        if (occurs(partial, unknown, term->child[i])) return true;
    return false;
}

static void assign(Partial *partial, const Node *unknown, const Node *term) {
    partial_set(partial, &unknown_of(unknown)->value, term);
    if (unknown_of(unknown)->waiters) VEC_PUSH(&partial->woken, unknown_of(unknown)->waiters);
}

/* Tries the sort's alternatives, from a random one on. */
static bool fit_alternative(Partial *partial, const Node *term, const Sort *sort) {
    size_t count = sort->alternatives.count, mark = partial->trail.count,
           woken = partial->woken.count;
    size_t first = count ? choose(partial->taste->choices, count) : 0;
    for (size_t i = 0; i < count; i++) {
        const Node *alternative = sort->alternatives.items[in_rotation(first, i, count)];
        if (unify_pattern(partial, alternative, term, NULL)) return true;
        partial_undo(partial, mark);
        partial->woken.count = woken;
    }
    return false;
}

bool restrict_slowly(Partial *partial, const Node *term, const Sort *sort) {
    if (!is_unknown(term)) {
        if (!sort->refined || sort->kind == SORT_CONTEXT) return sort->homes & term->form->home;
        if (!term->open) return sort_has(sort, term);
        stack_check();
        return sort_may_start(partial->recipes, sort, term->form) &&
               fit_alternative(partial, term, sort);
    }
    const Sort *own = unknown_of(term)->sort;
    if (sort_covers(partial->recipes, sort, own)) return true;
    if (sort_covers(partial->recipes, own, sort)) {
        partial_set(partial, &unknown_of(term)->sort, sort);
        return true;
    }
    if (!(own->homes & sort->homes)) return false;
    if (sort->alternatives.count > 0) return fit_alternative(partial, term, sort);
    const Node *narrower = unknown_new(sort, 0);
    assign(partial, term, narrower);
    return own->alternatives.count == 0 || fit_alternative(partial, narrower, own);
}

static bool bind(Partial *partial, const Node *unknown, const Node *term) {
    if (!is_unknown(term) && occurs(partial, unknown, term)) return false;
    assign(partial, unknown, term);
    return restrict_to(partial, term, unknown_of(unknown)->sort);
}

bool unify(Partial *partial, const Node *left, const Node *right) {
    left = follow(left);
    right = follow(right);
    if (left == right) return true;
    if (is_unknown(left) && !(is_unknown(right) && unknown_of(left)->size))
        return bind(partial, left, right);
    if (is_unknown(right)) return bind(partial, right, left);
    if (left->form != right->form) return false;
    if (!left->open && !right->open) return node_equal(left, right);
    stack_check();
    machine_spend(&partial->machine, 1);
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!unify(partial, left->child[i], right->child[i])) return false;
    return true;
}

bool unify_form(Partial *partial, const Node *pattern, const Node *term, const Node **slots) {
    if (!pattern->open) return unify(partial, pattern, term);
    term = follow(term);
    if (is_unknown(term))
        return sort_may_start(partial->recipes, unknown_of(term)->sort, pattern->form) &&
               bind(partial, term, instantiate(pattern, slots));
    if (pattern->form != term->form) return false;
    for (unsigned i = 0; i < term->form->arity; i++)
        if (!unify_pattern(partial, pattern->child[i], term->child[i], slots)) return false;
    return true;
}
