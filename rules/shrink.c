#include "rules/shrink.h"

#include "engine/interrupt.h"
#include "rules/binding.h"
#include "rules/generate/derive.h"
#include "rules/generate/edit.h"
#include "rules/generate/partial.h"
#include "rules/generate/spots.h"
#include "rules/run/query.h"
#include "syntax/support/map.h"

enum {
    MOST_LIFTED = 64,

    DETOUR = 4,
    NEARLY_LEAST = 6,
    MOST_EXCESS = 20
};

typedef struct {
    const Shrinking *spec;
    Nodes metas;
    const Recipe *recipe;
    const Node *const *best, *const *detour; /* the second fails too, and may be a little larger */
    uint64_t score;
    bool may_detour;
    Spots spots; /* of the best */
    size_t at;
    Choices choices;
    Map tried;
    Usage *usage;
    bool improved;
    uint64_t work; /* ticks of this round of wandering */
} Shrinker;

static uint64_t plainness(const Node *node) {
    uint64_t sum = node->form->index;
    stack_check();
    if (node_is(node, FORM_INTEGER))
        return 2 * int_bits(node_value(node)) + (int_sign(node_value(node)) < 0) +
               int_is_odd(node_value(node));
    if (node_is(node, FORM_NAME))
        return sum + (node_leaf(node)->rank ? node_leaf(node)->rank : UINT8_MAX);
    for (unsigned i = 0; i < node->form->arity; i++) sum += plainness(node->child[i]);
    return sum;
}

static uint64_t score_of(const Node *const *terms, size_t count) {
    uint64_t score = (uint64_t)terms_size(terms, count) << 32;
    for (size_t i = 0; i < count; i++) score += plainness(terms[i]);
    return score;
}

static bool is_stopped(const Shrinker *shrinker) {
    const Shrinking *spec = shrinker->spec;
    return (spec->should_stop && spec->should_stop()) ||
           (spec->deadline && clock_seconds() > spec->deadline);
}

/* True if it is the new best. */
static bool offer(Shrinker *shrinker, const Node *const *terms) {
    size_t count = shrinker->metas.count;
    uint64_t slack = shrinker->may_detour ? (uint64_t)DETOUR << 32 : 0;
    if (terms_size(terms, count) > (shrinker->score + slack) >> 32) return false;
    uint64_t score = score_of(terms, count), hash = terms_hash(terms, count);
    if (score >= shrinker->score + slack || map_get(&shrinker->tried, hash) || is_stopped(shrinker))
        return false;
    Region mark = region_open();
    bool fails = terms_are_sorted(shrinker->metas, terms) &&
                 shrinker->spec->still_fails(terms, shrinker->spec->data, &shrinker->work);
    region_close(mark);
    mark = region_suspend();

    map_put(&shrinker->tried, hash, shrinker);
    if (fails) shrinker->detour = terms_copy(terms, count);
    bool is_best = fails && score < shrinker->score;
    if (is_best) {
        shrinker->best = shrinker->detour;
        shrinker->score = score;
        shrinker->spots = spots_of(shrinker->metas, shrinker->best);
        shrinker->improved = true;
    }
    region_close(mark);
    return is_best;
}

static const Spot *spot_of(const Shrinker *shrinker) {
    return &shrinker->spots.items[shrinker->at];
}

static const Node **with_here(const Shrinker *shrinker, const Node *replacement) {
    const Node **terms = nodes_copy(shrinker->best, shrinker->metas.count);
    spot_replace(shrinker->spots, shrinker->at, replacement, terms);
    return terms;
}

static bool offer_here(Shrinker *shrinker, const Node *replacement) {
    return sort_has(spot_of(shrinker)->sort, replacement) &&
           offer(shrinker, with_here(shrinker, replacement));
}

static const Node *replaced(const Node *node, const Node *old, const Node *replacement) {
    if (node_identical(node, old)) return replacement;
    const Node *result = node;
    for (unsigned i = 0; i < node->form->arity && node->size >= old->size; i++) {
        const Node *child = replaced(node->child[i], old, replacement);
        if (child != node->child[i]) result = node_with(result, i, child);
    }
    return result;
}

/* A type, or a name, has to change in all its places at once. */
static bool offer_everywhere(Shrinker *shrinker, const Node *replacement) {
    const Spot *spot = spot_of(shrinker);
    if (!sort_has(spot->sort, replacement)) return false;
    const Node **terms = nodes_copy(shrinker->best, shrinker->metas.count);
    for (size_t i = 0; i < shrinker->metas.count; i++)
        terms[i] = replaced(terms[i], spot->node, replacement);
    return offer(shrinker, terms);
}

/* Lets the rules choose the unknowns, and all annotations anew. */
static bool offer_mended(Shrinker *shrinker, const Node *replacement, bool forgets) {
    const Node **terms = with_here(shrinker, replacement);
    if (forgets) forget_annotations(shrinker->metas, terms, spot_of(shrinker)->sort);
    Taste taste = {shrinker->spec->recipes, &shrinker->choices, .names = 2};
    return derive_case(&taste, (Manner){.hoisting = 100, .equating = 100}, shrinker->spec->query,
                       shrinker->recipe, terms, &(uint64_t){0}) &&
           offer(shrinker, terms);
}

/* The passes. Each tries one kind of change at one spot, and stops at the first that is taken. */

static bool lift_a_part(Shrinker *shrinker) {
    size_t at = shrinker->at, end = spot_of(shrinker)->end;
    for (size_t i = end; i-- > at + 1;) {
        const Spot *part = &shrinker->spots.items[i];
        bool is_near = end - at <= MOST_LIFTED || spot_of(shrinker)->parent < 0 ||
                       part->parent == (int)at ||
                       shrinker->spots.items[part->parent].parent == (int)at;
        if (is_near && offer_here(shrinker, part->node)) return true;
    }
    return false;
}

static bool is_repeated(const Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    for (size_t i = 0; i < shrinker->spots.count; i++)
        if (i != shrinker->at && node_identical(shrinker->spots.items[i].node, spot->node))
            return true;
    return false;
}

static bool put_small_terms(Shrinker *shrinker, size_t least, size_t most) {
    const Spot *spot = spot_of(shrinker);
    Nodes small = small_terms(shrinker->spec->recipes, spot->sort);
    bool everywhere = is_repeated(shrinker);
    for (size_t i = 0; i < small.count && small.items[i]->size <= most; i++) {
        const Node *term = small.items[i];
        bool is_simpler = term->size < spot->node->size || plainness(term) < plainness(spot->node);
        if (term->size >= least && is_simpler &&
            (offer_here(shrinker, term) || (everywhere && offer_everywhere(shrinker, term))))
            return true;
    }
    return false;
}

static bool put_a_leaf(Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    if (spot->node->size == 1) return false;
    if (put_small_terms(shrinker, 1, 1)) return true;
    for (const Spot *above = spot; above->parent >= 0;) {
        above = &shrinker->spots.items[above->parent];
        for (unsigned i = 0; i < above->node->form->arity; i++)
            if (node_is(above->node->child[i], FORM_NAME) &&
                offer_here(shrinker, above->node->child[i]))
                return true;
    }
    bool everywhere = is_repeated(shrinker);
    for (unsigned i = 0; i < spot->node->form->arity && everywhere; i++)
        if (offer_everywhere(shrinker, spot->node->child[i])) return true;
    return false;
}

static bool put_a_plainer_term(Shrinker *shrinker) {
    const Node *node = spot_of(shrinker)->node;
    if (put_small_terms(shrinker, node->size > 1 ? 2 : 1, node->size)) return true;
    if (!node_is(node, FORM_INTEGER)) return false;
    Int value = node_value(node);
    return offer_here(shrinker, machine_calculate('/', value, int_of(2))) ||
           offer_here(shrinker, machine_calculate('-', value, int_of(int_sign(value))));
}

/* Where a claim is about several terms, a part of one may have to go with a part of another. */
static bool lift_in_two_terms(Shrinker *shrinker) {
    const Spot *spots = shrinker->spots.items, *spot = spot_of(shrinker), *root = spot;
    while (root->parent >= 0) root = &spots[root->parent];
    for (unsigned i = 0; i < spot->node->form->arity; i++)
        for (size_t at = root->end; at < shrinker->spots.count; at++)
            for (unsigned j = 0; j < spots[at].node->form->arity; j++) {
                const Node *own = spot->node->child[i], *other = spots[at].node->child[j];
                if (!sort_has(spot->sort, own) || !sort_has(spots[at].sort, other)) continue;
                const Node **terms = with_here(shrinker, own);
                spot_replace(shrinker->spots, at, other, terms);
                if (offer(shrinker, terms)) return true;
            }
    return false;
}

static bool change_with_annotations(Shrinker *shrinker) {
    const Spot *spot = spot_of(shrinker);
    if (is_annotation(spot->sort, meta_sort(shrinker->metas.items[0])) && spot->parent >= 0)
        return false;

    if (spot->parent < 0 && offer_mended(shrinker, spot->node, true)) return true;
    for (size_t i = shrinker->at + 1; i < spot->end; i++) {
        const Spot *part = &shrinker->spots.items[i];
        bool is_near = part->parent == (int)shrinker->at ||
                       shrinker->spots.items[part->parent].parent == (int)shrinker->at;
        if (is_near && sort_has(spot->sort, part->node) && offer_mended(shrinker, part->node, true))
            return true;
    }
    Nodes small = small_terms(shrinker->spec->recipes, spot->sort);
    for (size_t i = 0; i < small.count && small.items[i]->size == 1; i++)
        if (offer_mended(shrinker, small.items[i], true)) return true;
    for (size_t i = 0; i < spot->sort->alternatives.count; i++) {
        const Node *form = spot->sort->alternatives.items[i];
        bool is_smaller =
            node_is(form, FORM_SYNTAX) && form->size > 1 && form->size < spot->node->size;
        if (is_smaller && spot->sort->kind != SORT_CONTEXT &&
            offer_mended(shrinker, instantiate(form, NULL), true))
            return true;
    }
    return spot->node->size > 1 && (offer_mended(shrinker, unknown_new(spot->sort, 1), false) ||
                                    offer_mended(shrinker, unknown_new(spot->sort, 1), true));
}

/* Leaves some parts to be chosen anew, and cuts some others out. */
static const Node *loosened(Choices *choices, const Node *node, const Sort *place,
                            unsigned percent) {
    if (place->kind == SORT_NAMES || place->kind == SORT_CONTEXT ||
        place->base->kind == SORT_INTEGERS)
        return node;
    if (choose_chance(choices, node->size > 8 ? percent / 4 : percent))
        return unknown_new(place, 1);
    const Form *form = node->form;
    if (form->arity == 0) return node;
    unsigned lifted = (unsigned)choose(choices, form->arity);
    if (sort_has(place, node->child[lifted]) && form->parts[lifted]->kind != SORT_NAMES &&
        choose_chance(choices, percent / 2))
        return loosened(choices, node->child[lifted], place, percent);
    Node *copy = node_start(form);
    for (unsigned i = 0; i < form->arity; i++)
        copy->child[i] = loosened(choices, node->child[i], form->parts[i], percent);
    return node_finish(copy);
}

typedef enum { DERIVE_ANEW, LOOSEN, EDIT_AND_MEND, EDIT } Move;

/* Nothing above gets out of a local minimum, so this changes several places at random, or derives
 * small terms anew from the rules that the best one uses. */
static bool wander(Shrinker *shrinker) {
    static const Move moves[] = {DERIVE_ANEW, DERIVE_ANEW, DERIVE_ANEW,   LOOSEN, LOOSEN, LOOSEN,
                                 LOOSEN,      LOOSEN,      EDIT_AND_MEND, EDIT,   EDIT};
    const Shrinking *spec = shrinker->spec;
    Choices *choices = &shrinker->choices;
    Nodes metas = shrinker->metas;
    Taste taste = taste_draw(spec->recipes, choices);
    taste.odd_integers = 0;
    if (choose_chance(choices, 30)) taste.uses = shrinker->usage->uses;
    const Node **terms =
        nodes_copy(choose_chance(choices, 50) ? shrinker->best : shrinker->detour, metas.count);
    Move move = moves[choose(choices, COUNT_OF(moves))];

    Manner manner = manner_draw(
        choices, move == DERIVE_ANEW ? 1 + choose(choices, (shrinker->score >> 32) / 2) : 1);
    unsigned percent = (unsigned)choose_between(choices, 10, 50);
    for (size_t i = 0; i < metas.count && move <= LOOSEN; i++)
        terms[i] =
            move == LOOSEN ? loosened(choices, terms[i], meta_sort(metas.items[i]), percent) : NULL;
    if (move == LOOSEN && choose_chance(choices, 70))
        forget_annotations(metas, terms, meta_sort(metas.items[choose(choices, metas.count)]));
    if (move > LOOSEN) edit_case(&taste, metas, terms, shrinker->best, move == EDIT_AND_MEND);
    return (move == EDIT ||
            derive_case(&taste, manner, spec->query, shrinker->recipe, terms, &shrinker->work)) &&
           offer(shrinker, terms);
}

typedef struct {
    Shrinker *shrinker;
    bool (*pass)(Shrinker *shrinker);
    bool taken;
} Try;

static void call_pass(void *data) {
    Try *try = data;
    try->taken = try->pass(try->shrinker);
}

static bool run_pass(Shrinker *shrinker, bool (*pass)(Shrinker *)) {
    Try try = {shrinker, pass, false};
    Region mark = region_open();
    escape_catch(call_pass, &try);
    region_close(mark);
    return try.taken;
}

static void shrink_greedily(Shrinker *shrinker) {
    static bool (*const passes[])(Shrinker *) = {lift_a_part, put_a_leaf, lift_in_two_terms,
                                                 change_with_annotations, put_a_plainer_term};
    for (size_t pass = 0; pass < COUNT_OF(passes) && !is_stopped(shrinker);) {
        shrinker->improved = false;
        for (shrinker->at = 0; shrinker->at < shrinker->spots.count && !is_stopped(shrinker);)
            shrinker->at += !run_pass(shrinker, passes[pass]);
        pass = shrinker->improved && pass > 0 ? 0 : pass + 1;
    }
}

static bool note_rules_used(Shrinker *shrinker) {
    Machine machine = machine_new(shrinker->spec->recipes->language, shrinker->spec->fuel);
    usage_clear(machine.usage = shrinker->usage, machine.language);

    query_judge(&machine, shrinker->spec->query, shrinker->best);

    shrinker->work = 0;
    return false;
}

const Node *const *rules_shrink(const Node *const *given, const Shrinking *shrinking) {
    Region mark = region_suspend();
    Nodes metas = shrinking->query->given;
    Shrinker *shrinker =
        NEW(Shrinker, shrinking, metas, recipe_of_query(shrinking->query),
            terms_copy(given, metas.count), .score = score_of(given, metas.count),
            .choices = choices_from_seed(1), .usage = usage_new(shrinking->recipes->language));
    shrinker->spots = spots_of(metas, shrinker->best);
    shrinker->improved = metas.count > 0;
    uint64_t effort = shrinking->effort ? shrinking->effort : SHRINKING_MOST_EFFORT;
    while (shrinker->improved && !is_stopped(shrinker)) {
        shrinker->may_detour = false;
        shrink_greedily(shrinker);
        run_pass(shrinker, note_rules_used);
        shrinker->may_detour = true;
        shrinker->detour = shrinker->best;
        /* The larger it still is, the likelier it is that there is a smaller one elsewhere. */
        uint64_t size = shrinker->score >> 32,
                 excess = size < NEARLY_LEAST ? 0 : size - NEARLY_LEAST;
        if (excess > MOST_EXCESS) excess = MOST_EXCESS;
        for (size_t tries = shrinking->patience * excess * excess;
             tries > 0 && shrinker->work < effort * excess && !is_stopped(shrinker); tries--)
            if (run_pass(shrinker, wander) && shrinker->score >> 32 < size) break;
        if (shrinker->improved && shrinker->score >> 32 == size) {
            shrinker->may_detour = false;
            shrink_greedily(shrinker);
            shrinker->improved = shrinker->score >> 32 < size;
        }
    }
    region_close(mark);
    return shrinker->best;
}
