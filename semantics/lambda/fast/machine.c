/* nbe-fast: normalization by evaluation, by need, as graph reduction.
 *
 * Evaluation walks down the spine of applications to the head, and overwrites each redex with the
 * body of its combinator. Reification is the same loop: a combinator that lacks arguments is a λ,
 * and gets fresh variables; a variable at the head is written out, and its arguments wait their
 * turn. Nothing recurses, so the depth of a normal form costs no stack. */
#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fast/flow.h"
#include "semantics/lambda/fast/heap.h"
#include "semantics/lambda/fast/output.h"
#include "semantics/lambda/fresh.h"
#include "semantics/semantics.h"
#include "syntax/support/memory.h"

enum { FIRST_ALARM = 64, ALARM_GROWTH = 4, EVAL_FUEL = 500000000 };

typedef struct {
    Run *run;
    Compiled compiled;
    Heap heap;
    Ref *frame;
    Pending *pending; /* a stack; the top one is being reduced */
    size_t pending_count, pending_capacity;
    int64_t alarm_fuel, alarm_interval;
    Output *output; /* NULL when the nodes are only counted */
    int64_t nodes;
    size_t task_start; /* where the output stood when the top one was begun */
} Machine;

static inline void emit(Machine *machine, OutputKind kind, size_t number) {
    machine->nodes += kind == OUTPUT_APPLICATIONS ? (int64_t)number : 1;
    if (machine->output) output_add(machine->output, kind, number);
}

static void grow_pending(Machine *machine, size_t needed) {
    machine->pending_capacity = 2 * needed;
    Pending *larger = memory_alloc_bytes(machine->pending_capacity * sizeof *larger);
    if (machine->pending_count)
        memcpy(larger, machine->pending, machine->pending_count * sizeof *larger);
    machine->pending = larger;
}

/* The term at hand may be passing work, so some of those that wait are asked about too. */
static bool proves_divergence(Machine *machine, size_t spine_length) {
    enum { LEAST_BUDGET = 3000, ARGUMENTS_KEPT = 8, OTHERS_ASKED = 3 };
    const Compiled *compiled = &machine->compiled;
    Heap *heap = &machine->heap;
    int64_t budget = LEAST_BUDGET + machine->alarm_interval / 32;
    if (spine_length > ARGUMENTS_KEPT &&
        flow_diverges(compiled, heap->cells, heap->spine[spine_length - ARGUMENTS_KEPT], true,
                      budget))
        return true;
    bool bounded = machine->run->bounded;
    size_t count = machine->pending_count;
    for (size_t i = 0; i < count && i <= (bounded ? 0 : OTHERS_ASKED); i++)
        if (flow_diverges(compiled, heap->cells, machine->pending[count - 1 - i].term, bounded,
                          budget))
            return true;
    return false;
}

static void set_alarm(Machine *machine, int64_t interval) {
    const Run *run = machine->run;
    machine->alarm_interval = interval;
    machine->alarm_fuel = run->without_provers || run->fuel < interval ? 0 : run->fuel - interval;
}

/* In a Böhm tree, a subterm with no head normal form does not sink the term around it. */
static void abandon_subterm(Machine *machine) {
    if (!machine->run->bounded) escape(ESCAPE_DIVERGES);
    machine->output->length = machine->task_start;
    emit(machine, OUTPUT_BOTTOM, 0);
    machine->pending_count--;
    machine->task_start = machine->output->length;
    set_alarm(machine, FIRST_ALARM);
}

/* All that the loop below leaves out. It may move the graph, and so spoils the spine. */
static void interrupt(Machine *machine, size_t spine_length, size_t cells_needed) {
    Heap *heap = &machine->heap;
    if (machine->run->fuel < 0) escape(ESCAPE_FUEL);
    if (machine->run->fuel < machine->alarm_fuel) {
        if (proves_divergence(machine, spine_length))
            abandon_subterm(machine);
        else
            set_alarm(machine, machine->alarm_interval * ALARM_GROWTH);
    }
    if (heap->used + cells_needed > heap->capacity)
        heap_collect(heap, machine->pending, machine->pending_count, cells_needed);
}

static inline Cell instantiate(const Ref *frame, Pattern pattern) {
    return (Cell){frame[pattern.fun.slot] + pattern.fun.offset,
                  frame[pattern.arg.slot] + pattern.arg.offset};
}

/* Reduces until the head is a variable, or a combinator that lacks arguments, or one for which
 * there is no room or fuel. Returns the head, and leaves the applications above it on the spine. */
static inline Ref reduce_head(Machine *machine, Ref head, size_t *spine_length) {
    const Combinator *combinators = machine->compiled.combinators.items;
    Cell *cells = machine->heap.cells;
    Ref *frame = machine->frame, *spine = machine->heap.spine;
    size_t used = machine->heap.used, length = 0;
    int64_t fuel = machine->run->fuel;
    for (;;) {
        for (; ref_tag(head) == REF_CELL; head = cell_at(cells, head)->fun) spine[length++] = head;
        if (head == REF_INDIRECTION) {
            head = graph_resolve(cells, spine[--length]);
            if (length) cell_at(cells, spine[length - 1])->fun = head;
            continue;
        }
        if (ref_tag(head) != REF_COMBINATOR) break;
        const Combinator *combinator = &combinators[ref_index(head)];
        size_t arity = combinator->arity, cell_count = combinator->cell_count;
        if (length < arity || used + cell_count > machine->heap.capacity ||
            fuel < machine->alarm_fuel)
            break;

        fuel -= combinator->cost;
        length -= arity;
        frame[SLOT_NEW] = ref_of(REF_CELL, used);
        for (size_t i = 0; i < arity; i++)
            frame[SLOT_LAST_ARGUMENT + i] = cell_at(cells, spine[length + i])->arg;
        for (size_t i = 0; i < cell_count; i++)
            cells[used++] = instantiate(frame, combinator->cells[i]);
        Cell contractum = instantiate(frame, combinator->root);
        *cell_at(cells, spine[length++]) = contractum;
        head = contractum.fun;
    }
    machine->heap.used = used;
    machine->run->fuel = fuel;
    *spine_length = length;
    return head;
}

/* ↓f = LAM(x, ↓(f x)), for each argument that f lacks. */
static inline void reify_function(Machine *machine, Pending *task, size_t lacking) {
    Heap *heap = &machine->heap;
    if (task->level + lacking > REF_MAX_INDEX) escape(ESCAPE_SIZE);
    for (size_t i = 0; i < lacking; i++) {
        emit(machine, OUTPUT_LAMBDA, task->level);
        heap->cells[heap->used] = (Cell){task->term, ref_of(REF_VARIABLE, task->level++)};
        task->term = ref_of(REF_CELL, heap->used++);
    }
}

/* ↓(x a1 … an) = x (↓a1) … (↓an) */
static inline void reify_neutral(Machine *machine, Ref head, size_t count) {
    if (count) emit(machine, OUTPUT_APPLICATIONS, count);
    emit(machine, OUTPUT_VARIABLE, ref_index(head));
    run_spend(machine->run, (int64_t)count);
    Pending task = machine->pending[--machine->pending_count];
    if (machine->run->bounded && task.depth + 1 == machine->run->bound)
        for (; count > 0; count--) emit(machine, OUTPUT_CUT, 0);
    if (machine->pending_count + count > machine->pending_capacity)
        grow_pending(machine, machine->pending_count + count);
    for (size_t i = 0; i < count; i++) {
        Ref arg = cell_at(machine->heap.cells, machine->heap.spine[i])->arg;
        machine->pending[machine->pending_count++] = (Pending){arg, task.level, task.depth + 1};
    }
    if (machine->output) machine->task_start = machine->output->length;
}

static void normalize(Machine *machine) {
    while (machine->pending_count > 0) {
        Pending *task = &machine->pending[machine->pending_count - 1];
        size_t length;
        Ref head = reduce_head(machine, task->term, &length);
        if (ref_tag(head) == REF_VARIABLE) {
            reify_neutral(machine, head, length);
            continue;
        }
        const Combinator *combinator = &machine->compiled.combinators.items[ref_index(head)];
        size_t lacking = length < combinator->arity ? combinator->arity - length : 0;
        if (lacking && machine->heap.used + lacking <= machine->heap.capacity)
            reify_function(machine, task, lacking);
        else
            interrupt(machine, length, lacking + combinator->cell_count);
    }
}

static Machine run_machine(Run *run, const Term *term, Output *output) {
    enum { FIRST_PENDING = 4 };
    Machine machine = {.run = run, .compiled = graph_compile(run, term), .output = output};
    machine.frame = NEW_ARRAY(Ref, SLOT_LAST_ARGUMENT + machine.compiled.largest_arity);
    set_alarm(&machine, FIRST_ALARM);
    grow_pending(&machine, FIRST_PENDING);
    heap_collect(&machine.heap, NULL, 0, 1);
    machine.heap.cells[machine.heap.used++] = (Cell){machine.compiled.main, machine.compiled.main};
    machine.pending[machine.pending_count++] =
        (Pending){.term = ref_of(REF_CELL, 0), .level = (uint32_t)machine.compiled.free.count};
    normalize(&machine);
    return machine;
}

static Outcome eval(const Semantics *self, Run *run, Program program) {
    (void)self;
    if (run->bounded && run->bound == 0) return outcome_value(bohm_cut_mark());
    Output output = {0};
    Names free = run_machine(run, program.term, &output).compiled.free;
    return bohm_outcome(output_term(&output, free, fresh_start(program.term)));
}

static int64_t count_nodes(Run *run, Program program) {
    return run_machine(run, program.term, NULL).nodes;
}

const Semantics nbe_fast_semantics = {
    .name = "nbe-fast",
    .dialect = DIALECT_LAMBDA,
    .kind = SEMANTICS_NORMALIZER,
    .summary = "the same by need, on compiled terms: the one for large inputs",
    .source = "Filinski and Rohde, §2",
    .eval = eval,
    .count_nodes = count_nodes,
    .eval_fuel = EVAL_FUEL,
    .takes_bound = true,
};
