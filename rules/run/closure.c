/* t -->* u: every state that can be reached, once each, the nearest first. */
#include "rules/binding.h"
#include "rules/run/machine.h"

typedef struct State {
    struct State *next, *same_bucket;
    const Proof *steps; /* that led here, the last one first */
    uint32_t hash;
    const Node *terms[];
} State;

typedef struct {
    unsigned width; /* the terms of one state */
    State *last, **buckets;
    size_t count, bucket_count;
    bool stepped;
} Search;

static void file_state(Search *search, State *state) {
    State **bucket = &search->buckets[(state->hash >> 1) & (search->bucket_count - 1)];
    state->same_bucket = *bucket;
    *bucket = state;
}

static void grow(Search *search) {
    State **old = search->buckets;
    size_t old_count = search->bucket_count;
    search->bucket_count = old_count ? 4 * old_count : 16;
    search->buckets = NEW_ARRAY(State *, search->bucket_count);
    for (size_t i = 0; i < old_count; i++)
        for (State *state = old[i], *after; state; state = after) {
            after = state->same_bucket;
            file_state(search, state);
        }
}

/* NULL if it was reached before. */
static State *add_state(Machine *machine, Search *search, const Node *const *terms) {
    uint32_t hash = 0;
    for (unsigned i = 0; i < search->width; i++) hash = hash * 31 + node_hash(terms[i]);
    if (search->count == search->bucket_count) grow(search);
    const State *seen = search->buckets[(hash >> 1) & (search->bucket_count - 1)];
    for (; seen; seen = seen->same_bucket) {
        if (seen->hash != hash) continue;
        unsigned same = 0;
        machine_spend(machine, 1 + terms[0]->size / 16);
        while (same < search->width && node_equal(seen->terms[same], terms[same])) same++;
        if (same == search->width) return NULL;
    }
    State *state = memory_alloc(sizeof(State) + search->width * sizeof(Node *));
    state->hash = hash;
    for (unsigned i = 0; i < search->width; i++) state->terms[i] = terms[i];
    file_state(search, state);
    if (search->count++ > 0) search->last->next = state;
    return search->last = state;
}

static bool take_step(Machine *machine, const Frame *frame) {
    Search *search = frame->data;
    State *state = add_state(machine, search, frame->slots);
    search->stepped = true;
    if (state) state->steps = machine->proofs;
    return false;
}

bool machine_solve_closure(Machine *machine, const Step *step, const Frame *frame,
                           const Node *const *inputs) {
    const Relation *relation = step->relation;
    unsigned fixed = relation->inputs - relation->outputs;
    const Node *arguments[RULES_MOST_PARTS];
    memcpy(arguments, inputs, fixed * sizeof(Node *));
    const Proof *before = machine->proofs;
    Search search = {.width = relation->outputs};
    bool endless = true;
    for (const State *state = add_state(machine, &search, inputs + fixed); state;
         state = state->next) {
        bool fits = true, may_step = true;
        for (unsigned i = 0; i < search.width; i++) {
            const Node *term = arguments[fixed + i] = state->terms[i];
            fits = fits && machine_match(step->terms[relation->inputs + i], term, frame->slots);
            may_step &= (relation_sort(relation, fixed + i)->homes & term->form->home) != 0;
        }
        if (fits && machine->proving)
            machine->proofs = NEW(Proof, .premises = state->steps, .earlier = before);
        if (fits && machine_solve(machine, step + 1, frame)) return true;
        machine->proofs = machine->latest_run = state->steps;
        search.stepped = false;
        if (may_step) machine_ask(machine, relation, arguments, take_step, &search);
        endless &= search.stepped;
    }
    if (frame->yield) ++*(endless ? &machine->endless_runs : &machine->ending_runs);
    machine->proofs = before;
    return false;
}
