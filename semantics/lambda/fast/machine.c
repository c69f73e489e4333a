/* nbe-fast: normalization by evaluation, by need, as graph reduction.
 *
 * Evaluation walks down the spine of applications to the head, and overwrites each redex with the
 * body of its combinator. Reification is the same loop: a combinator that lacks arguments is a λ,
 * and gets fresh variables; a variable at the head is written out, and its arguments wait their
 * turn. Nothing recurses, so the depth of a normal form costs no stack. */
#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fast/heap.h"
#include "semantics/lambda/fast/output.h"
#include "semantics/lambda/fast/provers.h"
#include "semantics/lambda/fresh.h"
#include "semantics/semantics.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum { EVAL_FUEL = 500000000 };

typedef struct {
    Run *run;
    Compiled compiled;
    Heap heap;
    Pending *pending; /* a stack; the top one is being reduced */
    size_t pending_count, pending_capacity;
    Provers provers;
    Output *output; /* NULL when the nodes are only counted */
    int64_t nodes;
    size_t task_start; /* where the output stood when the top one was begun */
} Machine;

static void grow_pending(Machine *machine, size_t needed) {
    machine->pending_capacity = 2 * needed;
    Pending *larger = memory_alloc_bytes(machine->pending_capacity * sizeof *larger);
    if (machine->pending_count)
        memcpy(larger, machine->pending, machine->pending_count * sizeof *larger);
    machine->pending = larger;
}

/* In a Böhm tree, a subterm with no head normal form does not sink the term around it. */
static void abandon_subterm(Machine *machine) {
    if (!machine->output || !machine->run->bounded) escape(ESCAPE_DIVERGES);
    machine->output->length = machine->task_start;
    output_add(machine->output, OUTPUT_BOTTOM, 0);
    machine->pending_count--;
    machine->task_start = machine->output->length;
    provers_start(&machine->provers, machine->run);
}

/* What the loop below was short of when it stopped. */
typedef struct {
    size_t spine_length, cells, pending;
} Need;

/* It may move the graph, and so spoils the spine. */
static void provide(Machine *machine, Need need) {
    Heap *heap = &machine->heap;
    if (machine->run->fuel < 0) escape(ESCAPE_FUEL);
    if (machine->run->fuel < machine->provers.alarm_fuel &&
        provers_consult(&machine->provers, &machine->compiled, heap, need.spine_length,
                        machine->pending, machine->pending_count))
        abandon_subterm(machine);
    if (machine->pending_count + need.pending > machine->pending_capacity)
        grow_pending(machine, machine->pending_count + need.pending);
    if (heap->used + need.cells > heap->capacity)
        heap_collect(heap, machine->pending, machine->pending_count, need.cells);
}

/* The state that changes at every step. It is a local copy, so that it can stay in registers. */
typedef struct {
    Ref head;
    Cell *cells, *next_cell;
    Link *spine, *top;
    Pending *pending; /* the place of the task at hand, whose fields are here */
    uint32_t level, depth;
    int64_t fuel; /* until the alarm */
    int64_t nodes;
} Registers;

static inline void unwind(Registers *r) {
    while (ref_tag(r->head) == REF_CELL) {
        Cell *cell = cell_at(r->cells, r->head);
        *r->top++ = (Link){cell, cell->arg};
        r->head = cell->fun;
    }
}

static inline void skip_indirection(Registers *r) {
    r->head = graph_resolve(r->cells, cell_ref(r->cells, (--r->top)->cell));
    if (r->top > r->spine) r->top[-1].cell->fun = r->head;
}

static inline Cell instantiate(const Link *top, const Pattern *pattern) {
    return (Cell){top[pattern->fun.slot].arg + pattern->fun.offset,
                  top[pattern->arg.slot].arg + pattern->arg.offset};
}

/* (λx1 … xn. e) a1 … an is overwritten by e, with the ai for the xi. */
static inline void contract(Registers *r, const Combinator *combinator) {
    r->fuel -= combinator->cost;
    r->top[SLOT_CONSTANT].arg = 0;
    r->top[SLOT_NEW].arg = cell_ref(r->cells, r->next_cell);
    const Pattern *pattern = combinator->cells, *end = pattern + combinator->cell_count;
    for (; pattern < end; pattern++) *r->next_cell++ = instantiate(r->top, pattern);
    Cell contractum = instantiate(r->top, &combinator->root);
    Link *redex = r->top - combinator->arity;
    *redex->cell = contractum;
    redex->arg = contractum.arg;
    r->top = redex + 1;
    r->head = contractum.fun;
}

/* Leaves the whole term in `head`. */
static inline void rewind_spine(Registers *r) {
    if (r->top > r->spine) r->head = cell_ref(r->cells, r->spine->cell);
    r->top = r->spine;
}

/* ↓f = LAM(x, ↓(f x)), for each argument that f lacks. */
static inline void reify_function(Registers *r, Output *output, size_t lacking) {
    if (r->level + lacking > REF_MAX_INDEX) escape(ESCAPE_SIZE);
    r->nodes += (int64_t)lacking;
    rewind_spine(r);
    for (; lacking > 0; lacking--) {
        if (output) output_add(output, OUTPUT_LAMBDA, r->level);
        *r->next_cell = (Cell){r->head, ref_of(REF_VARIABLE, r->level++)};
        r->head = cell_ref(r->cells, r->next_cell);
        r->next_cell++;
    }
}

static inline void write_neutral(Machine *machine, Ref head, size_t count, bool is_cut) {
    if (count > 1) output_add(machine->output, OUTPUT_APPLICATIONS, count);
    output_add(machine->output, count == 1 ? OUTPUT_UNARY : OUTPUT_VARIABLE, ref_index(head));
    for (; is_cut && count > 0; count--) output_add(machine->output, OUTPUT_CUT, 0);
    machine->task_start = machine->output->length;
}

/* ↓(x a1 … an) = x (↓a1) … (↓an). Takes up a1, or else the next task; false if there is none. */
static inline bool reify_neutral(Machine *machine, Registers *r, Output *output) {
    size_t count = (size_t)(r->top - r->spine);
    r->fuel -= (int64_t)count;
    r->nodes += (int64_t)count + 1;
    bool is_cut = output && machine->run->bounded && ++r->depth == machine->run->bound;
    if (output) write_neutral(machine, r->head, count, is_cut);
    if (count > 0 && !is_cut) {
        r->head = r->top[-1].arg;
        for (const Link *link = r->spine; link < r->top - 1; link++)
            *r->pending++ = (Pending){link->arg, r->level, r->depth};
    } else {
        if (r->pending == machine->pending) return false;
        r->pending--;
        r->head = r->pending->term;
        r->level = r->pending->level;
        r->depth = r->pending->depth;
    }
    r->top = r->spine;
    return true;
}

/* The same for x (y (z …)), the spine of numerals and strings, whose cells are only walked. */
static inline void reify_unary_neutrals(Registers *r, Output *output) {
    int64_t count = 0;
    for (; ref_tag(r->head) == REF_CELL; count++) {
        const Cell *cell = cell_at(r->cells, r->head);
        if (ref_tag(cell->fun) != REF_VARIABLE) break;
        if (output) output_add(output, OUTPUT_UNARY, ref_index(cell->fun));
        r->head = cell->arg;
    }
    r->fuel -= count;
    r->nodes += 2 * count;
}

/* Runs until the normal form is complete, or it is short of something. It is compiled once with an
 * output and once without. */
static inline __attribute__((always_inline)) Need advance(Machine *machine, Output *output) {
    const Combinator *combinators = machine->compiled.combinators.items;
    Heap *heap = &machine->heap;
    const Cell *cells_end = heap->cells + heap->capacity;
    const Pending *pending_end = machine->pending + machine->pending_capacity;
    Pending *task = &machine->pending[machine->pending_count - 1];
    Registers r = {.head = task->term,
                   .cells = heap->cells,
                   .next_cell = heap->cells + heap->used,
                   .spine = heap->spine,
                   .top = heap->spine,
                   .pending = task,
                   .level = task->level,
                   .depth = task->depth,
                   .fuel = machine->run->fuel - machine->provers.alarm_fuel};
    Need need = {0};
    bool unfinished = true;
    while (unfinished) {
        unwind(&r);
        size_t length = (size_t)(r.top - r.spine);
        if (ref_tag(r.head) == REF_COMBINATOR) {
            const Combinator *combinator = &combinators[ref_index(r.head)];
            bool is_redex = length >= combinator->arity;
            size_t cells = is_redex ? combinator->cell_count : combinator->arity - length;
            if (r.fuel < 0 || cells > (size_t)(cells_end - r.next_cell)) {
                need = (Need){length, .cells = cells};
                break;
            }
            if (is_redex)
                contract(&r, combinator);
            else
                reify_function(&r, output, cells);
        } else if (r.head == REF_INDIRECTION) {
            skip_indirection(&r);
        } else if (r.fuel < 0 || (length > 1 && length > (size_t)(pending_end - r.pending))) {
            need = (Need){length, .pending = length};
            break;
        } else {
            unfinished = reify_neutral(machine, &r, output);
            if (length == 1 && !(output && machine->run->bounded)) reify_unary_neutrals(&r, output);
        }
    }
    rewind_spine(&r);
    *r.pending = (Pending){r.head, r.level, r.depth};
    machine->pending_count = (size_t)(r.pending - machine->pending) + unfinished;
    machine->run->fuel = machine->provers.alarm_fuel + r.fuel;
    machine->nodes += r.nodes;
    heap->used = (size_t)(r.next_cell - r.cells);
    return need;
}

static void normalize(Machine *machine) {
    while (machine->pending_count > 0) {
        Need need = machine->output ? advance(machine, machine->output) : advance(machine, NULL);
        if (machine->pending_count > 0) provide(machine, need);
    }
}

static Machine run_machine(Run *run, const Term *term, Output *output) {
    enum { FIRST_PENDING = 4 };
    Machine machine = {.run = run, .compiled = graph_compile(run, term), .output = output};
    provers_start(&machine.provers, run);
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

static void write_value(Run *run, Program program, FILE *stream) {
    Output output = {0};
    Machine machine = run_machine(run, program.term, &output);
    if (machine.nodes > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
    output_write(&output, machine.compiled.free, fresh_start(program.term), stream);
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
    .write_value = write_value,
    .eval_fuel = EVAL_FUEL,
    .takes_bound = true,
};
