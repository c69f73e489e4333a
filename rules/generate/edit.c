#include "rules/generate/edit.h"

#include "rules/binding.h"
#include "rules/generate/partial.h"
#include "rules/generate/spots.h"

typedef struct {
    Taste *taste;
    Nodes metas;
    const Node *const *own, *const *donor;
    bool leave_open;
    const Node *kept;         /* what was there, until it has a place in what is new */
    size_t places;            /* that are left for it */
    const Node *moved, *name; /* if set: what goes beside it, and the name that stands for that */
} Editor;

static Spots some_spot(Choices *choices, Nodes metas, const Node *const *terms) {
    return spot_number(metas, terms, choose(choices, terms_size(terms, metas.count)));
}

static Spots some_spot_in(Choices *choices, const Sort *sort, const Node *term) {
    const Node *meta = node_meta(&form_meta, sort, 0, NULL);
    return some_spot(choices, (Nodes){&meta, 1, 1}, &term);
}

static const Spot *last_of(Spots way) { return &way.items[way.count - 1]; }

/* A part of the terms that is of the sort, or NULL. */
static const Node *part_among(Choices *choices, Nodes metas, const Node *const *terms,
                              const Sort *sort) {
    for (int tries = 0; tries < 4; tries++) {
        const Node *part = last_of(some_spot(choices, metas, terms))->node;
        if (!part->open && sort_has(sort, part)) return part;
    }
    return NULL;
}

static const Node *some_part(const Editor *editor, const Node *const *terms, const Sort *sort) {
    return part_among(editor->taste->choices, editor->metas, terms, sort);
}

static const Node *part_of(const Editor *editor, const Node *term, const Sort *sort) {
    const Node *meta = node_meta(&form_meta, sort, 0, NULL);
    return part_among(editor->taste->choices, (Nodes){&meta, 1, 1}, &term, sort);
}

static const Node *name_in_scope(const Taste *taste, const Sort *sort) {
    const Node *name =
        taste->scope_count ? taste->scope[choose(taste->choices, taste->scope_count)] : NULL;
    return name && !name->open && sort_has(sort, name) ? name : NULL;
}

static const Node *something_new(const Editor *editor, const Sort *sort) {
    static const size_t sizes[] = {1, 1, 1, 1, 3, 3, 5, 8};
    Choices *choices = editor->taste->choices;
    size_t size = sizes[choose(choices, COUNT_OF(sizes))];
    if (editor->leave_open) return unknown_new(sort, size);
    uint64_t source = choose(choices, 10);
    const Node *part = source == 0   ? some_part(editor, editor->own, sort)
                       : source == 1 ? some_part(editor, editor->donor, sort)
                       : source == 2 && sort_has(sort, editor->donor[0]) ? editor->donor[0]
                       : source <= 4 && editor->kept ? part_of(editor, editor->kept, sort)
                       : source == 5                 ? name_in_scope(editor->taste, sort)
                                                     : NULL;
    return part ? part : draw_of_sort(editor->taste, sort, size);
}

/* Not as a binder; and whether a subset holds a term with unknowns is not known yet. */
static bool may_stand(const Sort *place, const Node *term) {
    return place->kind != SORT_NAMES && !(term->open && place->refined) && sort_has(place, term);
}

static size_t places_for(const Node *pattern, const Node *term) {
    if (node_is(pattern, FORM_META)) return may_stand(meta_sort(pattern), term);
    size_t places = 0;
    for (unsigned i = 0; i < pattern->form->arity; i++)
        places += places_for(pattern->child[i], term);
    return places;
}

static const Node *around(Editor *editor, const Node *pattern) {
    Taste *taste = editor->taste;
    if (!pattern->open) return pattern;
    if (node_is(pattern, FORM_META)) {
        const Sort *sort = meta_sort(pattern);
        if (editor->places > 0 && may_stand(sort, editor->kept) &&
            choose(taste->choices, editor->places--) == 0) {
            editor->places = 0;
            return editor->kept;
        }
        return editor->moved && may_stand(sort, editor->moved) ? editor->moved
                                                               : something_new(editor, sort);
    }
    Node *node = node_start(pattern->form);
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        const Sort *part = pattern->form->parts[i];
        bool is_name = part->kind == SORT_NAMES && node_is(pattern->child[i], FORM_META);
        if (is_name && editor->name && part->name == editor->name->form) {
            node->child[i] = editor->name;
        } else if (is_name && !editor->leave_open && pattern->form->arity > 1 &&
                   choose_chance(taste->choices, 70)) {
            node->child[i] = draw_name(taste, part);
            taste_enter(taste, node->child[i]);
        } else {
            node->child[i] = around(editor, pattern->child[i]);
        }
    }
    return node_finish(node);
}

static bool has_place_of(const Node *pattern, const Sort *sort) {
    for (unsigned i = 0; i < pattern->form->arity; i++)
        if (pattern->form->parts[i] == sort || has_place_of(pattern->child[i], sort)) return true;
    return false;
}

/* A form of the sort, or a pattern that a rule looks for, with the term somewhere inside. */
static const Node *wrapped(Editor *editor, const Sort *sort, const Node *term) {
    const Recipes *recipes = editor->taste->recipes;
    Choices *choices = editor->taste->choices;
    Nodes alternatives = sort->base->alternatives;
    for (int tries = 0; tries < 16 && alternatives.count > 0; tries++) {
        const Seed *seed = choose_chance(choices, 60) ? draw_seed(editor->taste, sort) : NULL;
        const Node *pattern =
            seed ? seed->pattern : alternatives.items[choose(choices, alternatives.count)];
        if (!node_is(pattern, FORM_SYNTAX) || !sort_may_start(recipes, sort, pattern->form))
            continue;
        editor->kept = term;
        editor->places = places_for(pattern, term);
        if (editor->name && !has_place_of(pattern, editor->name->form->sort)) continue;
        if (editor->moved ? editor->places == 2 : editor->places > 0 || (seed && tries > 3))
            return around(editor, pattern);
    }
    return NULL;
}

/* The term, with one more use of a name beside it, or in the place of one of its parts. */
static const Node *with_use_of(Editor editor, const Node *name, const Sort *sort,
                               const Node *term) {
    Choices *choices = editor.taste->choices;
    Spots way = some_spot_in(choices, sort, term);
    if (choose_chance(choices, 70)) way.count = 1;
    const Spot *spot = last_of(way);
    if (!sort_has(spot->sort, name)) return term;
    editor.name = editor.moved = NULL;
    const Node *use = choose_chance(choices, 20) ? wrapped(&editor, spot->sort, name) : NULL;
    editor.moved = use ? use : name;
    const Node *replacement = way.count > 1 && choose_chance(choices, 50)
                                  ? editor.moved
                                  : wrapped(&editor, spot->sort, spot->node);
    if (replacement) spot_replace(way, way.count - 1, replacement, &term);
    return term;
}

/* Gives a part of the term a name, as a `let` or a redex does. That keeps most meanings and types.
 * Many faults show only in a value that is used twice, so the name mostly gets a second use. */
static const Node *with_part_named(Editor *editor, const Spot *spot) {
    const UserLanguage *language = editor->taste->recipes->language;
    Choices *choices = editor->taste->choices;
    const Node *body = spot->node;
    Spots way = some_spot_in(choices, spot->sort, body);
    if (way.count == 1) way = some_spot_in(choices, spot->sort, body);
    if (way.count > 2 && last_of(way)->node->form->arity == 0 && choose_chance(choices, 90))
        way.count--;
    const Spot *part = last_of(way);
    for (size_t i = 0; i < language->sorts.count && !body->open; i++) {
        const Sort *names = language->sorts.items[i];
        if (names->kind != SORT_NAMES || !(part->sort->homes & sort_bit(names)) ||
            !sort_has(spot->sort, part->node))
            continue;
        editor->name = name_unused(names, editor->own, editor->metas.count);
        editor->moved = part->node;
        spot_replace(way, way.count - 1, editor->name, &body);
        if (choose_chance(choices, 75)) body = with_use_of(*editor, editor->name, spot->sort, body);
        return wrapped(editor, spot->sort, body);
    }
    return NULL;
}

/* Evenly, where a drawn term would mostly be a variable. */
static const Node *some_leaf(const Taste *taste, const Sort *sort) {
    Nodes small = small_terms(taste->recipes, sort);
    size_t leaves = 0;
    while (leaves < small.count && small.items[leaves]->size == small.items[0]->size) leaves++;
    return leaves > 1 ? small.items[choose(taste->choices, leaves)] : NULL;
}

typedef enum { WRAP, UNWRAP, SPLICE, NAME_A_PART, USE_A_NAME, PUT_A_LEAF, PUT_ANYTHING } EditKind;

static Spots spot_for(EditKind kind, Choices *choices, Nodes metas, const Node *const *terms) {
    enum { SMALL = 3 };
    Spots way = some_spot(choices, metas, terms);
    if (kind == PUT_A_LEAF) {
        for (int tries = 0; tries < 2 && last_of(way)->node->size > SMALL; tries++)
            way = some_spot(choices, metas, terms);
    } else if (way.count > 1 && choose_chance(choices, 35)) {
        way.count = 1 + choose(choices, way.count - 1);
    }
    while (kind == NAME_A_PART && way.count > 1 &&
           (last_of(way)->node->size <= SMALL || choose_chance(choices, 40)))
        way.count--;
    return way;
}

/* NULL if that kind of edit does not suit the spot. */
static const Node *edited(Editor *editor, EditKind kind, const Spot *spot) {
    switch (kind) {
    case WRAP: return wrapped(editor, spot->sort, spot->node);
    case UNWRAP: return part_of(editor, spot->node, spot->sort);
    case SPLICE: return some_part(editor, editor->donor, spot->sort);
    case NAME_A_PART: return with_part_named(editor, spot);
    case USE_A_NAME: {
        const Node *name = spot->node->open ? NULL : name_in_scope(editor->taste, spot->sort);
        return name ? with_use_of(*editor, name, spot->sort, spot->node)
                    : with_part_named(editor, spot);
    }
    case PUT_A_LEAF: return some_leaf(editor->taste, spot->sort);
    default: return NULL;
    }
}

void edit_case(Taste *taste, Nodes metas, const Node **terms, const Node *const *donor,
               bool leave_open) {
    static const unsigned weights[] = {
        [WRAP] = 5,       [UNWRAP] = 3,     [SPLICE] = 1,      [NAME_A_PART] = 4,
        [USE_A_NAME] = 2, [PUT_A_LEAF] = 3, [PUT_ANYTHING] = 3};
    Choices *choices = taste->choices;
    Editor editor = {taste, metas, terms, donor, .leave_open = leave_open};
    EditKind kind = (EditKind)choose_weighted(choices, weights, COUNT_OF(weights));
    Spots way = spot_for(kind, choices, metas, terms);
    const Spot *spot = last_of(way);
    taste->scope_count = 0;
    for (const Spot *above = way.items; above < spot; above++)
        for (unsigned i = 0; i < above->node->form->arity; i++)
            if (above->node->form->parts[i]->kind == SORT_NAMES)
                taste_enter(taste, above->node->child[i]);
    const Node *replacement = edited(&editor, kind, spot);
    if (!replacement || replacement == spot->node) replacement = something_new(&editor, spot->sort);
    taste->scope_count = 0;
    spot_replace(way, way.count - 1, replacement, terms);
    if (leave_open && (kind == PUT_A_LEAF || choose_chance(choices, 30)))
        forget_annotations(metas, terms, spot->sort);
}

bool is_annotation(const Sort *place, const Sort *sort) {
    SortSet holds = place->homes | place->reaches;
    return place->base->kind == SORT_SYNTAX && !(holds & sort_bit(sort->base)) &&
           !(sort->homes & sort_bit(place->base)) && place->reaches & sort_bit(place->base);
}

static const Node *without_annotations(const Node *node, const Sort *place, const Sort *sort) {
    if (is_annotation(place, sort)) return unknown_new(place, 0);
    if (node->form->arity == 0) return node;
    stack_check();
    const Node *children[RULES_MOST_PARTS];
    bool changed = false;
    for (unsigned i = 0; i < node->form->arity; i++) {
        children[i] = without_annotations(node->child[i], node->form->parts[i], sort);
        changed |= children[i] != node->child[i];
    }
    return changed || node->open ? node_new(node->form, children) : node;
}

void forget_annotations(Nodes metas, const Node **terms, const Sort *sort) {
    for (size_t i = 0; i < metas.count && sort->base->kind == SORT_SYNTAX; i++)
        terms[i] = without_annotations(terms[i], meta_sort(metas.items[i]), sort);
}
