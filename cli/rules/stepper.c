/* A state is the inputs of the relation: first those that no step changes, then the others. */
#include "cli/rules/stepper.h"

#include "cli/command.h"
#include "rules/binding.h"
#include "rules/print.h"
#include "rules/run/query.h"

enum { FUEL = 1000000 };

typedef struct {
    const UserLanguage *language;
    const Query *semantics;
    const Step *run;
} Stepping;

static const Relation *relation_of(const Stepper *stepper) {
    return ((const Stepping *)stepper->data)->run->relation;
}

typedef struct {
    const Relation *relation;
    const Node *const *from;
    Moves moves;
} Gathering;

/* A step by a congruence is named after the rule that does the work. */
static const char *rule_of(const Proof *step) {
    while (step->premises && step->premises->rule && step->premises->rule->relation->closure)
        step = step->premises;
    return step->rule->name;
}

static bool gather(Machine *machine, const Frame *frame) {
    Gathering *gathering = frame->data;
    const Relation *relation = gathering->relation;
    const Node **to = nodes_copy(gathering->from, relation->inputs);
    for (unsigned i = 0; i < relation->outputs; i++)
        to[relation->inputs - relation->outputs + i] = frame->slots[i];
    VEC_PUSH(&gathering->moves, (Move){.rule = rule_of(machine->proofs), .to = to});
    return false;
}

static Moves moves(const Stepper *self, const void *state) {
    Gathering gathering = {.relation = relation_of(self), .from = state};
    for (unsigned i = 0; i < gathering.relation->inputs; i++)
        if (!sort_has(relation_sort(gathering.relation, i), gathering.from[i])) return (Moves){0};
    Machine machine = machine_new(((const Stepping *)self->data)->language, FUEL);
    machine.proving = true;
    machine_ask(&machine, gathering.relation, gathering.from, gather, &gathering);
    return gathering.moves;
}

/* The parts that change, with the tokens that the judgment has between them. */
static const char *show(const Stepper *self, const void *state) {
    const Relation *relation = relation_of(self);
    const Node *const *inputs = state;
    unsigned first = relation->inputs - relation->outputs, next = first, part = 0;
    Text text = {0};
    for (size_t i = 0; i < relation->form->pieces.count && next < relation->inputs; i++) {
        FormPiece piece = relation->form->pieces.items[i];
        const char *space = piece.glued || next == first ? "" : " ";
        if (piece.sort && part++ == relation->place[next])
            text_printf(&text, "%s%s", space, node_show(inputs[next++]));
        else if (piece.token && next > first)
            text_printf(&text, "%s%s", space, piece.token->text);
    }
    return text_string(&text);
}

static bool same(const Stepper *self, const void *left, const void *right) {
    const Node *const *lefts = left, *const *rights = right;
    for (unsigned i = 0; i < relation_of(self)->inputs; i++)
        if (!node_equal(lefts[i], rights[i])) return false;
    return true;
}

Stepper rules_stepper(const UserLanguage *language, const Query *semantics) {
    const Step *run = semantics->steps;
    while (run->kind != STEP_CLOSURE && run->kind != STEP_YIELD) run++;
    if (run->kind != STEP_CLOSURE)
        fail("the semantics `%s` has no run of steps, such as `e -->* v`; `lamfuzz derive` draws "
             "its derivation",
             semantics->name);
    return (Stepper){moves, show, same, NEW(Stepping, language, semantics, run)};
}

const void *rules_stepper_start(const Stepper *stepper, const Node *program) {
    const Stepping *stepping = stepper->data;
    const Query *semantics = stepping->semantics;
    size_t count = (size_t)(stepping->run - semantics->steps);
    Step *before = memcpy(NEW_ARRAY(Step, count + 1), semantics->steps, count * sizeof(Step));
    before[count].kind = STEP_YIELD;
    Machine machine = machine_new(stepping->language, FUEL);
    const Node **slots = query_slots(semantics, &program);
    if (!machine_solve(&machine, before, &(Frame){.slots = slots})) return NULL;
    const Node **inputs = NEW_ARRAY(const Node *, RULES_MOST_PARTS);
    for (unsigned i = 0; i < stepping->run->relation->inputs; i++)
        if (!(inputs[i] = machine_build(&machine, stepping->run->terms[i], slots))) return NULL;
    return inputs;
}
