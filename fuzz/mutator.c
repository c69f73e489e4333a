#include "fuzz/mutator.h"

#include "fuzz/edit.h"
#include "fuzz/input.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum {
    /* Half of a property's cases are fresh at this turn, apart from those that always are. */
    HALF_FRESH_TURN = 500,
    ALWAYS_FRESH_PERCENT = 15,
    SAME_PROPERTY_PERCENT = 60,
    SAME_SEED_PERCENT = 55,
    SAME_TERM_PERCENT = 30, /* of the children of another property than their parent's */
    FURTHER_EDIT_PERCENT = 35,
    TRIES = 6,
    REMEMBERED = 1 << 16,
};

struct Mutator {
    const FuzzTarget *target;
    Choices choices;
    bool blind;
    uint64_t *turns;  /* that each property has had */
    uint32_t *recent; /* a table of the hashes of inputs */
};

Mutator *mutator_new(const FuzzTarget *target, uint64_t seed, bool blind) {
    return NEW(Mutator, target, choices_from_seed(seed), blind,
               NEW_ARRAY(uint64_t, target->properties.count), NEW_ARRAY(uint32_t, REMEMBERED));
}

/* The property that has had the fewest turns. The parent's own, whose code it is known to reach,
 * may run ahead of that by half. */
static size_t take_turn(Mutator *mutator, const Property *parents) {
    Properties properties = mutator->target->properties;
    uint64_t *turns = mutator->turns;
    size_t neediest = 0, own = properties.count;
    for (size_t i = 0; i < properties.count; i++) {
        if (turns[i] < turns[neediest]) neediest = i;
        if (properties.items[i] == parents) own = i;
    }
    bool stays = own < properties.count && turns[own] < turns[neediest] * 3 / 2 &&
                 choose_chance(&mutator->choices, SAME_PROPERTY_PERCENT);
    size_t index = stays ? own : neediest;
    turns[index]++;
    return index;
}

/* Fresh cases reach the most at first, and less and less as they go on. */
static bool wants_fresh(Mutator *mutator, uint64_t turns) {
    return choose_chance(&mutator->choices, ALWAYS_FRESH_PERCENT) ||
           choose(&mutator->choices, HALF_FRESH_TURN + turns) < HALF_FRESH_TURN;
}

static Input fresh_input(Choices *choices, const Property *property) {
    size_t size = choose_between(choices, INPUT_SMALLEST_SIZE, INPUT_LARGEST_SIZE);
    return input_of_seed(property, size, choose(choices, UINT64_MAX));
}

static bool is_new(Mutator *mutator, const char *text) {
    uint64_t hash = hash_bytes(text, strlen(text));
    uint32_t *slot = &mutator->recent[hash % REMEMBERED], earlier = *slot;
    *slot = (uint32_t)(hash >> 32);
    return *slot != earlier;
}

/* One turn. Its steps may escape, and so leave their result here. */
typedef struct {
    Mutator *mutator;
    const Property *property;
    Input parent, donor;
    size_t room;
    const char *child; /* NULL until one is made */
} Turn;

static void offer(Turn *turn, Input child, const TermSpec *spec, const Term *term) {
    Program checked;
    if (term->size > EDIT_LARGEST_TERM || !input_term_fits(spec, term, &checked)) return;
    child.term = term_show(checked.term);
    const char *text = input_show(&child);
    if (strlen(text) <= turn->room && is_new(turn->mutator, text)) turn->child = text;
}

/* NULL if the input has no term that is of use in the dialect. */
static const Term *term_for(const Input *input, Dialect dialect) {
    if (!input->property) return NULL;
    Dialect own = input->property->dialect;
    bool alike = dialect_is_simply_typed(own) && dialect_is_simply_typed(dialect);
    return own == dialect || alike ? input_term(input) : NULL;
}

static void make_edited(void *data) {
    Turn *turn = data;
    Choices *choices = &turn->mutator->choices;
    const Input *parent = &turn->parent;
    /* With the parent's seed, the rest of the case stays as it was: its types, its context. */
    Input child = !parent->choices.from_bytes && choose_chance(choices, SAME_SEED_PERCENT)
                      ? input_of_seed(turn->property, parent->size, parent->seed)
                      : fresh_input(choices, turn->property);
    const Term *base = term_for(parent, turn->property->dialect), *donor = base;
    TermSpec spec;
    Program drawn, checked;
    if (!base || !input_first_drawn(child, &spec, &drawn)) return;
    if (input_term_fits(&spec, base, &checked))
        donor = term_for(&turn->donor, spec.dialect);
    else
        base = drawn.term; /* the parent can then only lend its parts */

    /* The property that reached some code may not be the one that can see a fault in it. */
    if (parent->property != child.property && choose_chance(choices, SAME_TERM_PERCENT))
        offer(turn, child, &spec, base);
    for (size_t i = 0; i < TRIES && !turn->child; i++) {
        const Term *term = base;
        do term = edit_term(choices, &spec, term, donor);
        while (term->size <= EDIT_LARGEST_TERM && choose_chance(choices, FURTHER_EDIT_PERCENT));
        offer(turn, child, &spec, term);
    }
}

/* The seed alone would do. But of inputs that cover the same, the engines prefer the shortest, and
 * with the term written out that is the one with the smallest term. */
static void make_fresh(void *data) {
    Turn *turn = data;
    Input child = fresh_input(&turn->mutator->choices, turn->property);
    turn->child = input_show(&child);
    TermSpec spec;
    Program drawn;
    if (input_first_drawn(child, &spec, &drawn)) offer(turn, child, &spec, drawn.term);
}

static const char *next_text(Mutator *mutator, Bytes parent, Bytes donor, size_t room) {
    const FuzzTarget *target = mutator->target;
    if (mutator->blind) return input_heading(target->properties.items[take_turn(mutator, NULL)]);

    Turn turn = {.mutator = mutator, .room = room};
    turn.parent = input_read(target->released, parent.items, parent.count);
    if (donor.count) turn.donor = input_read(target->released, donor.items, donor.count);
    size_t index = take_turn(mutator, turn.parent.property);
    turn.property = target->properties.items[index];
    if (!wants_fresh(mutator, mutator->turns[index])) escape_catch(make_edited, &turn);
    if (!turn.child) escape_catch(make_fresh, &turn);
    return turn.child;
}

size_t mutator_next(Mutator *mutator, Bytes parent, Bytes donor, uint8_t *out, size_t room) {
    Region mark = region_open();
    const char *text = next_text(mutator, parent, donor, room);
    size_t length = text && strlen(text) <= room ? strlen(text) : 0;
    for (size_t i = 0; i < length; i++) out[i] = (uint8_t)text[i];
    while (mutator->blind && length > 0 && length < room)
        out[length++] = (uint8_t)choose(&mutator->choices, 256);
    region_close(mark);
    return length;
}
