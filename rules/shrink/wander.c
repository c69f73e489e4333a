/* Random changes to several places at once, which get out of a local minimum. */
#include "rules/generate/edit.h"
#include "rules/generate/partial.h"
#include "rules/run/query.h"
#include "rules/shrink/shrinker.h"

enum {
    NEARLY_LEAST = 6, /* nodes, */
    SUSPECT = 3,      /* and those beyond which a witness is often far from the least */
    MOST_PAID = 5,    /* of the excess, for each of which the effort is spent */
    MOST_EXCESS = 20,
    SUSPECT_WORK = 80,
};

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

/* One of the parts below the spot, mostly a large one; or an unknown. */
static const Node *part_below(Shrinker *shrinker, size_t at, const Sort *sort) {
    const Spot *spots = shrinker->spots.items;
    const Node *largest = NULL;
    for (uint64_t tries = choose(&shrinker->choices, 12); tries > 0; tries--) {
        const Node *part =
            spots[choose_between(&shrinker->choices, at + 1, spots[at].end - 1)].node;
        if (sort_has(sort, part) && 3 * part->size <= 2 * spots[at].node->size &&
            (!largest || part->size > largest->size))
            largest = part;
    }
    return largest ? largest : unknown_new(sort, 1);
}

/* Puts parts of a part together in another form, as when `(\x. \y. y) a b` becomes `a; b`. */
static void regroup(Shrinker *shrinker, const Node **terms) {
    Choices *choices = &shrinker->choices;
    size_t at = choose(choices, shrinker->spots.count);
    const Spot *spots = shrinker->spots.items;
    while (spots[at].parent >= 0 && (spots[at].node->size < 5 || choose_chance(choices, 30)))
        at = (size_t)spots[at].parent;
    Nodes alternatives = spots[at].sort->base->alternatives;
    if (spots[at].end == at + 1 || alternatives.count == 0) return;
    const Form *form = alternatives.items[choose(choices, alternatives.count)]->form;
    for (int tries = 0; tries < 4 && form->arity < 2; tries++)
        form = alternatives.items[choose(choices, alternatives.count)]->form;
    if (form->kind != FORM_SYNTAX) return;
    Node *node = node_start(form);
    for (unsigned i = 0; i < form->arity; i++)
        node->child[i] = part_below(shrinker, at, form->parts[i]);
    spot_replace(shrinker->spots, at, node_finish(node), terms);
}

static bool offer_regrouped(Shrinker *shrinker, Taste *taste) {
    size_t count = shrinker->metas.count;
    const Node **terms = nodes_copy(shrinker->best, count);
    regroup(shrinker, terms);
    if (terms_size(terms, count) >= shrinker_size(shrinker)) return false;
    return (!terms_are_open(terms, count) ||
            derive_case(taste, manner_draw(taste->choices, 1), shrinker->spec->query,
                        shrinker->recipe, terms, &shrinker->work)) &&
           shrinker_offer(shrinker, terms);
}

typedef enum { DERIVE_ANEW, LOOSEN, EDIT_AND_MEND, EDIT } Move;

/* A term that is derived anew is small, and often keeps to the rules that the best one uses. */
static bool wander(Shrinker *shrinker) {
    static const Move moves[] = {DERIVE_ANEW, DERIVE_ANEW, DERIVE_ANEW,   LOOSEN, LOOSEN, LOOSEN,
                                 LOOSEN,      LOOSEN,      EDIT_AND_MEND, EDIT,   EDIT};
    const Shrinking *spec = shrinker->spec;
    Choices *choices = &shrinker->choices;
    Nodes metas = shrinker->metas;
    Taste taste = taste_draw(spec->recipes, choices);
    taste.odd_integers = 0;
    if (choose_chance(choices, 40)) return offer_regrouped(shrinker, &taste);
    if (choose_chance(choices, 30)) taste.uses = shrinker->usage->uses;
    const Node **terms =
        nodes_copy(choose_chance(choices, 50) ? shrinker->best : shrinker->detour, metas.count);
    Move move = moves[choose(choices, COUNT_OF(moves))];

    Manner manner = manner_draw(
        choices, move == DERIVE_ANEW ? 1 + choose(choices, shrinker_size(shrinker) / 2) : 1);
    unsigned percent = (unsigned)choose_between(choices, 10, 50);
    for (size_t i = 0; i < metas.count && move <= LOOSEN; i++)
        terms[i] =
            move == LOOSEN ? loosened(choices, terms[i], meta_sort(metas.items[i]), percent) : NULL;
    if (move == LOOSEN && choose_chance(choices, 70))
        forget_annotations(metas, terms, meta_sort(metas.items[choose(choices, metas.count)]));
    if (move > LOOSEN) edit_case(&taste, metas, terms, shrinker->best, move == EDIT_AND_MEND);
    return (move == EDIT ||
            derive_case(&taste, manner, spec->query, shrinker->recipe, terms, &shrinker->work)) &&
           shrinker_offer(shrinker, terms);
}

static bool note_rules_used(Shrinker *shrinker) {
    Machine machine = machine_new(shrinker->spec->recipes->language, shrinker->spec->fuel);
    usage_clear(machine.usage = shrinker->usage, machine.language);
    query_judge(&machine, shrinker->spec->query, shrinker->best);
    return false;
}

static uint64_t work_for(const Shrinking *spec, uint64_t excess) {
    if (!spec->effort) return excess * SHRINKING_USUAL_EFFORT;
    uint64_t suspect = excess > SUSPECT ? excess - SUSPECT : 0;
    return spec->effort * (excess < MOST_PAID ? excess : MOST_PAID) +
           SUSPECT_WORK * suspect * suspect;
}

size_t shrinking_goal(const Shrinking *shrinking) {
    return shrinking->smallest < NEARLY_LEAST ? NEARLY_LEAST : shrinking->smallest + 1;
}

/* The larger it still is, the likelier it is that there is a smaller one elsewhere. */
bool wander_a_while(Shrinker *shrinker) {
    const Shrinking *spec = shrinker->spec;
    uint64_t size = shrinker_size(shrinker), score = shrinker->score, goal = shrinking_goal(spec);
    if (size <= goal || spec->patience == 0) return false;
    uint64_t excess = size - goal < MOST_EXCESS ? size - goal : MOST_EXCESS;
    uint64_t most_work = work_for(spec, excess);
    if (!shrinker->usage) shrinker->usage = usage_new(spec->recipes->language);
    shrinker_run(shrinker, note_rules_used);
    shrinker->work = 0;
    shrinker->may_detour = true;
    shrinker->detour = shrinker->best;
    for (size_t tries = spec->patience * excess * excess;
         tries > 0 && shrinker->work < most_work && shrinker_size(shrinker) == size &&
         !shrinker_is_stopped(shrinker);
         tries--)
        shrinker_run(shrinker, wander);
    return shrinker->score < score;
}
