#include "rules/generate/edit.h"

#include "rules/generate/partial.h"
#include "rules/generate/spots.h"

typedef struct {
    Taste *taste;
    Nodes metas;
    const Node *const *own, *const *donor;
    bool leave_open;
    const Node *kept; /* what was there, until it has a place in what is new */
    size_t places;    /* that are left for it */
} Editor;

static Spots some_spot(Choices *choices, Nodes metas, const Node *const *terms) {
    return spot_number(metas, terms, choose(choices, terms_size(terms, metas.count)));
}

/* A part of the terms that is of the sort, or NULL. */
static const Node *some_part(const Editor *editor, const Node *const *terms, const Sort *sort) {
    for (int tries = 0; tries < 4; tries++) {
        Spots way = some_spot(editor->taste->choices, editor->metas, terms);
        const Node *part = way.items[way.count - 1].node;
        if (!part->open && sort_has(sort, part)) return part;
    }
    return NULL;
}

static const Node *something_new(const Editor *editor, const Sort *sort) {
    static const size_t sizes[] = {1, 1, 1, 1, 3, 3, 5, 8};
    Choices *choices = editor->taste->choices;
    size_t size = sizes[choose(choices, COUNT_OF(sizes))];
    if (editor->leave_open) return unknown_new(sort, size);
    const Node *part = NULL;
    if (choose_chance(choices, 35))
        part = some_part(editor, choose_chance(choices, 50) ? editor->own : editor->donor, sort);
    return part ? part : draw_of_sort(editor->taste, sort, size);
}

static size_t places_for(const Node *pattern, const Node *term) {
    if (node_is(pattern, FORM_META)) return !term->open && sort_has(meta_sort(pattern), term);
    size_t places = 0;
    for (unsigned i = 0; i < pattern->form->arity; i++)
        places += places_for(pattern->child[i], term);
    return places;
}

static const Node *around(Editor *editor, const Node *pattern) {
    Taste *taste = editor->taste;
    if (!pattern->open) return pattern;
    if (node_is(pattern, FORM_META)) {
        bool fits = editor->places > 0 && sort_has(meta_sort(pattern), editor->kept);
        if (!fits || choose(taste->choices, editor->places--) > 0)
            return something_new(editor, meta_sort(pattern));
        editor->places = 0;
        return editor->kept;
    }
    Node *node = node_start(pattern->form);
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        const Sort *part = pattern->form->parts[i];
        bool binds = part->kind == SORT_NAMES && node_is(pattern->child[i], FORM_META) &&
                     !editor->leave_open && pattern->form->arity > 1 &&
                     choose_chance(taste->choices, 70);
        node->child[i] = binds ? draw_name(taste, part) : around(editor, pattern->child[i]);
        if (binds) taste_enter(taste, node->child[i]);
    }
    return node_finish(node);
}

/* A form of the sort, or a pattern that a rule looks for, with the old term somewhere inside. */
static const Node *wrapped(Editor *editor, const Spot *spot) {
    const Recipes *recipes = editor->taste->recipes;
    Choices *choices = editor->taste->choices;
    Nodes alternatives = spot->sort->base->alternatives;
    for (int tries = 0; tries < 8 && alternatives.count > 0; tries++) {
        bool from_rule = recipes->seeds.count > 0 && choose_chance(choices, 50);
        const Node *pattern =
            from_rule ? recipes->seeds.items[choose(choices, recipes->seeds.count)].pattern
                      : alternatives.items[choose(choices, alternatives.count)];
        if (!node_is(pattern, FORM_SYNTAX) || !sort_may_start(recipes, spot->sort, pattern->form))
            continue;
        editor->kept = spot->node;
        editor->places = places_for(pattern, spot->node);
        if (editor->places > 0 || (from_rule && tries > 1)) return around(editor, pattern);
    }
    return NULL;
}

static const Node *unwrapped(const Editor *editor, const Spot *spot) {
    const Node *meta = node_meta(&form_meta, spot->sort, 0, NULL);
    Editor inside = *editor;
    inside.metas = (Nodes){&meta, 1, 1};
    const Node *part = some_part(&inside, &spot->node, spot->sort);
    return part == spot->node ? NULL : part;
}

void edit_case(Taste *taste, Nodes metas, const Node **terms, const Node *const *donor,
               bool leave_open) {
    Choices *choices = taste->choices;
    Editor editor = {taste, metas, terms, donor, leave_open, NULL, 0};
    Spots way = some_spot(choices, metas, terms);
    if (way.count > 1 && choose_chance(choices, 25)) way.count = 1 + choose(choices, way.count - 1);
    const Spot *spot = &way.items[way.count - 1];
    taste->scope_count = 0;
    for (const Spot *above = way.items; above < spot; above++)
        for (unsigned i = 0; i < above->node->form->arity; i++)
            if (above->node->form->parts[i]->kind == SORT_NAMES)
                taste_enter(taste, above->node->child[i]);
    uint64_t kind = choose(choices, 10);
    const Node *replacement = kind < 5    ? wrapped(&editor, spot)
                              : kind == 5 ? unwrapped(&editor, spot)
                              : kind == 6 ? some_part(&editor, donor, spot->sort)
                                          : NULL;
    if (!replacement) replacement = something_new(&editor, spot->sort);
    taste->scope_count = 0;
    spot_replace(way, way.count - 1, replacement, terms);
    if (leave_open && choose_chance(choices, 30)) forget_annotations(metas, terms, spot->sort);
}

static const Node *without_annotations(const Node *node, const Sort *place, const Sort *sort) {
    SortSet holds = place->homes | place->reaches;
    bool is_annotation = place->base->kind == SORT_SYNTAX && !(holds & sort_bit(sort->base)) &&
                         place->reaches & sort_bit(place->base);
    if (is_annotation) return unknown_new(place, 0);
    if (node->form->arity == 0) return node;
    stack_check();
    Node *copy = node_start(node->form);
    for (unsigned i = 0; i < node->form->arity; i++)
        copy->child[i] = without_annotations(node->child[i], node->form->parts[i], sort);
    return node_finish(copy);
}

void forget_annotations(Nodes metas, const Node **terms, const Sort *sort) {
    for (size_t i = 0; i < metas.count && sort->base->kind == SORT_SYNTAX; i++)
        terms[i] = without_annotations(terms[i], meta_sort(metas.items[i]), sort);
}
