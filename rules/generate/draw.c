#include "rules/generate/draw.h"

#include "rules/binding.h"
#include "rules/context.h"

Taste taste_draw(const Recipes *recipes, Choices *choices) {
    static const unsigned names[] = {0, 0, 0, 2, 2, 3, 3, 4}, odd[] = {0, 5, 5, 50};
    Taste taste = {recipes, choices, .names = names[choose(choices, COUNT_OF(names))]};
    taste.odd_integers = odd[choose(choices, COUNT_OF(odd))];
    if (choose_chance(choices, 60)) taste.swarm = hash_mix(choose(choices, UINT32_MAX)) | 1;
    return taste;
}

void taste_enter(Taste *taste, const Node *name) {
    if (taste->scope_count < DRAW_MOST_NAMES) taste->scope[taste->scope_count++] = name;
}

static uint32_t cases_of(const Taste *taste, const Seed *seed) {
    return taste->cases && seed->rule ? taste->cases[seed->rule->index] : UINT32_MAX;
}

const Seed *draw_seed(Taste *taste, const Sort *sort) {
    const Recipes *recipes = taste->recipes;
    const Seed *best = NULL;
    uint64_t rivals = recipes->seeds.count ? choose(taste->choices, 3) : 0;
    for (int tries = 0; tries < 8 && recipes->seeds.count > 0; tries++) {
        const Seed *seed = &recipes->seeds.items[choose(taste->choices, recipes->seeds.count)];
        if (!sort_may_start(recipes, sort, seed->pattern->form)) continue;
        if (!best || cases_of(taste, seed) < cases_of(taste, best)) best = seed;
        if (rivals-- == 0) break;
    }
    return best;
}

const Node *draw_integer(Taste *taste) {
    static const int small[] = {0, 0, 0, 1, 1, 2, 2, 3};
    Choices *choices = taste->choices;
    Nodes literals = taste->recipes->literals;
    if (!choose_chance(choices, taste->odd_integers))
        return node_integer(int_of(small[choose(choices, COUNT_OF(small))]));
    if (literals.count == 0 || choose_chance(choices, 60)) return node_integer(choose_int(choices));
    Int near = node_value(literals.items[choose(choices, literals.count)]);
    return node_integer(int_apply(OP_ADD, near, int_of((int64_t)choose(choices, 3) - 1)));
}

const Node *draw_name(Taste *taste, const Sort *sort) {
    return sort_nth_name(sort,
                         taste->names ? choose(taste->choices, taste->names) : taste->names_made++);
}

/* One that is in scope, or NULL. */
static const Node *bound_name(Taste *taste, const Sort *sort) {
    size_t count = taste->scope_count, first = count ? choose(taste->choices, count) : 0;
    for (size_t i = 0; i < count; i++)
        if (taste->scope[in_rotation(first, i, count)]->form == sort->name)
            return taste->scope[in_rotation(first, i, count)];
    return NULL;
}

static size_t least_size(const Node *pattern) {
    if (node_is(pattern, FORM_META)) return meta_sort(pattern)->least;
    size_t size = 1;
    for (unsigned i = 0; i < pattern->form->arity; i++) size += least_size(pattern->child[i]);
    return size;
}

static size_t growing_parts(const Node *pattern) {
    if (node_is(pattern, FORM_META)) return meta_sort(pattern)->reaches != 0;
    size_t parts = 0;
    for (unsigned i = 0; i < pattern->form->arity; i++) parts += growing_parts(pattern->child[i]);
    return parts;
}

typedef struct {
    const Sort *sort;
    size_t spare, parts; /* nodes beyond the least, and the parts that may take them */
} Room;

/* A name among other parts is mostly a binder, whether or not the grammar says so. */
static bool draws_a_binder(Taste *taste, const Node *pattern, unsigned place) {
    const Form *form = pattern->form;
    return form->parts[place]->kind == SORT_NAMES && node_is(pattern->child[place], FORM_META) &&
           (form->binders >> place & 1 || (form->arity > 1 && choose_chance(taste->choices, 85)));
}

/* Where the grammar is silent, a binder mostly binds in the last part alone, as in `let`. */
static uint16_t binders_in(Taste *taste, const Form *form, unsigned place, uint16_t drawn) {
    uint16_t guessed = drawn & ~form->binders;
    bool has_guessed = guessed && (place + 1 == form->arity || choose_chance(taste->choices, 15));
    return (drawn & form->bound_by[place]) | (has_guessed ? guessed : 0);
}

static const Node *fill(Taste *taste, const Node *pattern, Room *room) {
    if (!pattern->open) return pattern;
    if (node_is(pattern, FORM_META)) {
        const Sort *sort = meta_sort(pattern);
        size_t share = 0;
        if (sort->reaches) {
            size_t most = 2 * room->spare / room->parts;
            share = --room->parts == 0 ? room->spare : choose(taste->choices, most + 1);
            if (!(sort->reaches & room->sort->homes) &&
                room->sort->reaches & sort_bit(room->sort->base))
                share = choose(taste->choices, share / 2 + 1); /* a type in a term, say */
        }
        const Node *term = draw_of_sort(taste, sort, sort->least + share);
        size_t used = term->size > sort->least ? term->size - sort->least : 0;
        room->spare -= used < room->spare ? used : room->spare;
        return term;
    }
    size_t outer = taste->scope_count;
    const Form *form = pattern->form;
    Node *node = node_start(form);
    uint16_t drawn = 0;
    for (unsigned i = 0; i < form->arity; i++)
        if (draws_a_binder(taste, pattern, i)) {
            node->child[i] = draw_name(taste, form->parts[i]);
            drawn |= 1U << i;
        }
    for (unsigned i = 0; i < form->arity; i++) {
        if (drawn >> i & 1) continue;
        for (unsigned rest = binders_in(taste, form, i, drawn); rest; rest &= rest - 1)
            taste_enter(taste, node->child[__builtin_ctz(rest)]);
        node->child[i] = fill(taste, pattern->child[i], room);
        taste->scope_count = outer;
    }
    return form->kind == FORM_PLUG ? context_plug(node->child[0], node->child[1])
                                   : node_finish(node);
}

/* Faults are mostly in what happens to variables. And a leaf where there is room for more makes a
 * term that has been seen before. */
static unsigned weight_of(Taste *taste, const Node *alternative, size_t size) {
    size_t least = least_size(alternative);
    if (least > size) return 0;
    bool is_meta = node_is(alternative, FORM_META);
    const Sort *inner = is_meta ? meta_sort(alternative) : NULL;
    unsigned weight = taste_weight(taste, inner ? RULES_MOST_RULES + inner->index
                                                : 2048 + alternative->form->index);
    if (inner && inner->kind == SORT_NAMES) return bound_name(taste, inner) ? 100 * weight : 1;
    if (inner && inner->alternatives.count > 2) weight *= 3;
    return weight *
           (growing_parts(alternative) && size > 2 ? 64 * (unsigned)(size < 16 ? size : 16) : 8);
}

const Node *draw_of_sort(Taste *taste, const Sort *sort, size_t size) {
    stack_check();
    if (sort->kind == SORT_NAMES) {
        const Node *bound = choose_chance(taste->choices, 90) ? bound_name(taste, sort) : NULL;
        return bound ? bound
                     : sort_nth_name(sort, choose(taste->choices, taste->names ? taste->names : 3));
    }
    if (sort->kind != SORT_INTEGERS && sort->kind != SORT_NATURALS) {
        unsigned weights[sort->alternatives.count + 1];
        if (size < sort->least) size = sort->least;
        for (size_t i = 0; i < sort->alternatives.count; i++)
            weights[i] = weight_of(taste, sort->alternatives.items[i], size);
        const Node *alternative =
            sort->alternatives
                .items[choose_weighted(taste->choices, weights, sort->alternatives.count)];
        return fill(taste, alternative,
                    &(Room){sort, size - least_size(alternative), growing_parts(alternative)});
    }
    const Node *integer = draw_integer(taste);
    return sort_has(sort, integer) ? integer : node_integer(int_negate(node_value(integer)));
}
