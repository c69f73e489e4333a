#include "rules/binding.h"

#include "syntax/support/text.h"

enum { RANKS_IN_A_WORD = 64, MOST_SEARCHED = 16 * RULES_MOST_NODES };

static void add_name(const Sort *sort, size_t number) {
    size_t round = number / sort->spellings.count;
    const char *spelling = sort->spellings.items[number % sort->spellings.count];
    Name name = name_of(round ? text_format("%s%zu", spelling, round) : spelling);
    VEC_PUSH(sort->names, node_named(sort, name, number + 1));
}

/* No keyword can be among them: in a grammar, such a word is a metavariable. */
const Node *sort_nth_name(const Sort *sort, size_t index) {
    if (index >= sort->names->count) {
        Region mark = region_suspend();
        while (index >= sort->names->count) add_name(sort, sort->names->count);
        region_close(mark);
    }
    return sort->names->items[index];
}

static bool same_name(const Node *left, const Node *right) {
    return left->form == right->form && node_name(left) == node_name(right);
}

bool node_mentions(const Node *term, const Node *name) {
    if (!node_may_mention(term, name)) return false;
    stack_check();
    for (unsigned i = 0; i < term->form->arity; i++)
        if (node_mentions(term->child[i], name)) return true;
    return same_name(term, name);
}

const Node *sort_name_spelled(const Sort *sort, Name name) {
    for (size_t i = 0; i < RANKS_IN_A_WORD; i++)
        if (node_name(sort_nth_name(sort, i)) == name) return sort_nth_name(sort, i);
    return node_named(sort, name, 0);
}

/* A bit for each of the first names. */
static uint64_t ranks_taken(const Node *term, const Form *form) {
    if (term->form == form) {
        size_t index = node_leaf(term)->rank - 1;
        return index < RANKS_IN_A_WORD ? (uint64_t)1 << index : 0;
    }
    if (!term->names || (form->sort->has_all_names && term->names < NODE_OTHER_NAMES))
        return term->names;
    uint64_t taken = 0;
    stack_check();
    for (unsigned i = 0; i < term->form->arity; i++) taken |= ranks_taken(term->child[i], form);
    return taken;
}

static void collect_names(const Node *term, const Form *form, NameSet *names) {
    stack_check();
    if (term->form == form) *names = names_add(*names, node_name(term));
    for (unsigned i = 0; i < term->form->arity; i++) collect_names(term->child[i], form, names);
}

const Node *name_unused(const Sort *sort, const Node *const *terms, size_t count) {
    uint64_t first = 0;
    for (size_t i = 0; i < count; i++) first |= ranks_taken(terms[i], sort->name);
    if (~first) return sort_nth_name(sort, (size_t)__builtin_ctzll(~first));
    NameSet taken = {0};
    for (size_t i = 0; i < count; i++) collect_names(terms[i], sort->name, &taken);
    for (size_t index = RANKS_IN_A_WORD;; index++)
        if (!names_have(taken, node_name(sort_nth_name(sort, index))))
            return sort_nth_name(sort, index);
}

/* The binders that are in scope on the two sides, innermost first. */
typedef struct Pairing {
    const Node *left, *right;
    const struct Pairing *outer;
} Pairing;

static bool equal_under(const Node *left, const Node *right, const Pairing *pairing);

static bool children_equal(const Node *left, const Node *right, unsigned index, unsigned binders,
                           const Pairing *pairing) {
    if (!binders) return equal_under(left->child[index], right->child[index], pairing);
    unsigned first = (unsigned)__builtin_ctz(binders);
    Pairing inner = {left->child[first], right->child[first], pairing};
    bool changes_nothing = !pairing && same_name(inner.left, inner.right);
    return children_equal(left, right, index, binders & (binders - 1),
                          changes_nothing ? NULL : &inner);
}

static bool equal_under(const Node *left, const Node *right, const Pairing *pairing) {
    const Form *form = left->form;
    if (left == right && !pairing) return true;
    if (form != right->form || left->size != right->size) return false;
    stack_check();
    for (const Pairing *at = pairing; at && form->kind == FORM_NAME; at = at->outer)
        if (same_name(at->left, left) || same_name(at->right, right))
            return same_name(at->left, left) && same_name(at->right, right);
    for (unsigned i = 0; i < form->arity; i++)
        if (!(form->binders >> i & 1) &&
            !children_equal(left, right, i, form->bound_by[i], pairing))
            return false;
    return leaves_agree(left, right);
}

bool node_equal_slowly(const Node *left, const Node *right) {
    return equal_under(left, right, NULL);
}

/* Whether the child is a binder, or is in the scope of one with that name. */
static bool is_hidden(const Node *term, unsigned index, const Node *name) {
    for (unsigned rest = term->form->bound_by[index]; rest; rest &= rest - 1)
        if (same_name(term->child[__builtin_ctz(rest)], name)) return true;
    return term->form->binders >> index & 1;
}

static bool is_free_in(const Node *name, const Node *term) {
    if (!node_may_mention(term, name)) return false;
    stack_check();
    for (unsigned i = 0; i < term->form->arity; i++)
        if (!is_hidden(term, i, name) && is_free_in(name, term->child[i])) return true;
    return same_name(term, name);
}

static const Node *rename_binder(const Node *term, unsigned binder, const Node *to) {
    const Node *from = term->child[binder];
    term = node_with(term, binder, to);
    for (unsigned i = 0; i < term->form->arity; i++) {
        bool shadowed = false;
        for (unsigned later = binder + 1; later < term->form->arity; later++)
            shadowed |= term->form->bound_by[i] >> later & 1 && same_name(term->child[later], from);
        if (term->form->bound_by[i] >> binder & 1 && !shadowed)
            term = node_with(term, i, node_substitute(term->child[i], from, to, NULL));
    }
    return term;
}

enum { BINDERS_REMEMBERED = 16 };

typedef struct {
    const Node *name, *value;
    size_t searched;                          /* nodes of the value, in all */
    const Node *harmless[BINDERS_REMEMBERED]; /* some binders that are not free in the value */
} Substitution;

/* A value may be vast, with its parts shared, and the same few names are bound again and again. */
static bool may_capture(Substitution *substitution, const Node *binder) {
    const Node **known = &substitution->harmless[node_name(binder)->hash % BINDERS_REMEMBERED];
    if (*known && same_name(*known, binder)) return false;
    substitution->searched += substitution->value->size;
    if (substitution->searched > MOST_SEARCHED) escape(ESCAPE_SIZE);
    if (is_free_in(binder, substitution->value)) return true;
    *known = binder;
    return false;
}

static const Node *avoid_capture(const Node *term, Substitution *substitution) {
    const Form *form = term->form;
    const Node *name = substitution->name;
    for (unsigned i = 0; i < form->arity; i++)
        for (unsigned rest = form->bound_by[i]; rest; rest &= rest - 1) {
            unsigned binder = (unsigned)__builtin_ctz(rest);
            if (is_hidden(term, i, name) || !may_capture(substitution, term->child[binder]) ||
                !is_free_in(name, term->child[i]))
                continue;
            const Node *taken[] = {term, name, substitution->value};
            term =
                rename_binder(term, binder, name_unused(term->child[binder]->form->sort, taken, 3));
        }
    return term;
}

/* A form such as `var x`, where the variable is not a term by itself. */
static bool wraps_name(const Node *term, const Node *name, const Node *value) {
    const Form *form = term->form;
    return form->arity == 1 && form->parts[0]->kind == SORT_NAMES && value->form != name->form &&
           same_name(term->child[0], name) && !(form->sort->homes & name->form->home) &&
           form->sort->homes & value->form->home;
}

static const Node *substituted(const Node *term, Substitution *substitution) {
    const Node *name = substitution->name, *value = substitution->value;
    const Form *form = term->form;
    if (!node_may_mention(term, name)) return term;
    if (form->arity == 0) return same_name(term, name) ? value : term;
    if (wraps_name(term, name, value)) return value;
    stack_check();
    if (form->binders) term = avoid_capture(term, substitution);
    const Node *children[RULES_MOST_PARTS];
    bool changed = false;
    for (unsigned i = 0; i < form->arity; i++) {
        const Node *child = children[i] = term->child[i];
        if (form->binders && is_hidden(term, i, name)) continue;
        const Node *replaced = substituted(child, substitution);
        if (replaced == child || !(form->parts[i]->homes & replaced->form->home)) continue;
        children[i] = replaced;
        changed = true;
    }
    return changed ? node_new(form, children) : term;
}

const Node *node_substitute(const Node *term, const Node *name, const Node *value,
                            size_t *searched) {
    Substitution substitution = {.name = name, .value = value};
    term = substituted(term, &substitution);
    if (searched) *searched = substitution.searched;
    return term;
}
