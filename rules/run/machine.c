#include "rules/run/machine.h"

#include "rules/binding.h"
#include "rules/run/memo.h"

/* A rule that calls itself for ever should end in a moment, and not in all of the memory. */
enum { MOST_STACK = 256 << 20, SEARCHED_PER_TICK = 64, BITS_PER_TICK = 64, WORTH_REMEMBERING = 4 };

/* The analyzer does not know that each form has the parts of its kind, which are all built.
 * NOLINTBEGIN(clang-analyzer-core.*) */

static uint64_t machines;

void machine_forget(Machine *machine) { machine->number = ++machines; }

Machine machine_new(const UserLanguage *language, int64_t fuel) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    bool is_roomy = here > escape_stack_floor + MOST_STACK;
    return (Machine){language, ++machines,
                     fuel > INT64_MAX / TICKS_PER_FUEL ? INT64_MAX : fuel * TICKS_PER_FUEL,
                     .stack_floor = is_roomy ? here - MOST_STACK : escape_stack_floor};
}

static inline void enter(Machine *machine) {
    machine_spend(machine, 1);
    if ((uintptr_t)__builtin_frame_address(0) < machine->stack_floor) escape(ESCAPE_STACK);
}

static bool match_slowly(const Node *pattern, const Node *term, const Node **slots);

static inline bool match(const Node *pattern, const Node *term, const Node **slots) {
    if (pattern->form != &form_take) return match_slowly(pattern, term, slots);
    slots[pattern->slot] = term;
    return true;
}

static inline bool match_all(const Node *const *patterns, const Node *const *terms, size_t count,
                             const Node **slots) {
    for (size_t i = 0; i < count; i++)
        if (!match(patterns[i], terms[i], slots)) return false;
    return true;
}

__attribute__((noinline)) static bool match_parts(const Node *pattern, const Node *term,
                                                  const Node **slots) {
    return match_all(pattern->child, term->child, term->form->arity, slots);
}

static bool match_slowly(const Node *pattern, const Node *term, const Node **slots) {
    const Form *form = pattern->form;
    if (form == term->form)
        return form->arity > 0 ? match_parts(pattern, term, slots) : leaves_agree(pattern, term);
    if (form != &form_bind) return form == &form_meta && node_equal(slots[pattern->slot], term);
    slots[pattern->slot] = term;
    return sort_has(meta_sort(pattern), term);
}

bool machine_match(const Node *pattern, const Node *term, const Node **slots) {
    return match(pattern, term, slots);
}

static const Node *build_syntax(Machine *machine, const Node *pattern, const Node *const *slots);
static const Node *build_call(Machine *machine, const Node *pattern, const Node *const *slots);
static const Node *build_operator(Machine *machine, const Node *pattern, const Node *const *slots);

static inline const Node *build(Machine *machine, const Node *pattern, const Node *const *slots) {
    if (pattern->form == &form_meta) return slots[pattern->slot];
    if (!pattern->open) return pattern;
    if (node_is(pattern, FORM_CALL)) return build_call(machine, pattern, slots);
    if (node_is(pattern, FORM_SYNTAX)) return build_syntax(machine, pattern, slots);
    return build_operator(machine, pattern, slots);
}

static inline bool build_all(Machine *machine, const Node *const *patterns, size_t count,
                             const Node *const *slots, const Node **terms) {
    for (size_t i = 0; i < count; i++)
        if (!(terms[i] = build(machine, patterns[i], slots))) return false;
    return true;
}

static inline Rules candidates(const Relation *relation, const Node *const *inputs) {
    if (relation->inputs == 0) return relation->rules;
    return relation->by_form[inputs[relation->subject]->form->index];
}

static bool premises_hold(Machine *machine, const Rule *rule, const Node **slots) {
    const Proof *proofs = machine->proofs;
    bool hold = machine_solve(machine, rule->steps, &(Frame){.slots = slots});
    machine->proofs = proofs;
    return hold;
}

/* The one solution of a function or of a functional judgment, by plain recursion. */
static bool derive_once(Machine *machine, const Relation *relation, const Node *const *inputs,
                        const Node **outputs) {
    const Node *slots[relation->slots + 1];
    Rules rules = candidates(relation, inputs);
    enter(machine);
    for (size_t i = 0; i < rules.count; i++) {
        const Rule *rule = rules.items[i];
        if (!match_all(rule->inputs, inputs, relation->inputs, slots) ||
            (rule->steps->kind != STEP_RETURN && !premises_hold(machine, rule, slots)))
            continue;
        if (!build_all(machine, rule->outputs, relation->outputs, slots, outputs)) return false;
        if (machine->usage)
            usage_note(machine->usage, rule, slots, relation->outputs ? outputs[0] : &node_hole);
        return true;
    }
    return false;
}

/* The states of a run share most of their parts, and the premises of a derivation their
 * environments, so the same question comes again and again, about the very same nodes. */
static bool recall_or_derive(Machine *machine, const Relation *relation, const Node *const *inputs,
                             const Node **outputs) {
    Memo *memo = memo_for(relation, inputs);
    if (memo_has(memo, machine->number, relation, inputs)) {
        machine_spend(machine, 1);
        for (unsigned i = 0; i < relation->outputs; i++)
            outputs[i] = memo->terms[relation->inputs + i];
        return memo->holds;
    }
    int64_t ticks = machine->ticks;
    bool holds = derive_once(machine, relation, inputs, outputs);
    if (ticks - machine->ticks < WORTH_REMEMBERING) return holds;
    *memo = (Memo){machine->number, relation, holds, {0}};
    for (unsigned i = 0; i < relation->inputs; i++) memo->terms[i] = inputs[i];
    for (unsigned i = 0; i < relation->outputs && holds; i++)
        memo->terms[relation->inputs + i] = outputs[i];
    return holds;
}

static inline bool answer(Machine *machine, const Relation *relation, const Node *const *inputs,
                          const Node **outputs) {
    if (memo_suits(relation, inputs)) return recall_or_derive(machine, relation, inputs, outputs);
    return derive_once(machine, relation, inputs, outputs);
}

const Node *machine_calculate(int operation, Int left, Int right) {
    switch (operation) {
    case '+': return node_integer(int_apply(OP_ADD, left, right));
    case '-': return node_integer(int_apply(OP_SUB, left, right));
    case '*': return node_integer(int_apply(OP_MUL, left, right));
    default: break;
    }
    if (int_is_zero(right)) return NULL;
    Int quotient = int_apply(OP_DIV, left, right);
    if (operation == '/') return node_integer(quotient);
    return node_integer(int_apply(OP_SUB, left, int_apply(OP_MUL, quotient, right)));
}

static const Node *substitute(Machine *machine, const Node *term, const Node *name,
                              const Node *value) {
    size_t searched;
    machine_spend(machine, term->size / NODES_PER_TICK);
    const Node *result = node_substitute(term, name, value, &searched);
    machine_spend(machine, (int64_t)(searched / SEARCHED_PER_TICK));
    if (machine->usage && result != term) usage_note_substitution(machine->usage, term, value);
    return result;
}

static const Node *build_syntax(Machine *machine, const Node *pattern, const Node *const *slots) {
    Node *node = node_start(pattern->form);
    bool built = build_all(machine, pattern->child, pattern->form->arity, slots, node->child);
    return built ? node_finish(node) : NULL;
}

static const Node *build_call(Machine *machine, const Node *pattern, const Node *const *slots) {
    const Node *arguments[RULES_MOST_PARTS], *result;
    bool built = build_all(machine, pattern->child, pattern->form->arity, slots, arguments);
    return built && answer(machine, pattern->form->relation, arguments, &result) ? result : NULL;
}

static const Node *build_operator(Machine *machine, const Node *pattern, const Node *const *slots) {
    const Form *form = pattern->form;
    const Node *parts[RULES_MOST_PARTS];
    if (!build_all(machine, pattern->child, form->arity, slots, parts)) return NULL;
    if (form->kind == FORM_PLUG) return context_plug(parts[0], parts[1]);
    if (form->kind == FORM_SUBSTITUTE) return substitute(machine, parts[0], parts[1], parts[2]);
    for (unsigned i = 0; i < 2; i++)
        if (!int_is_small(node_value(parts[i])))
            machine_spend(machine, (int64_t)int_bits(node_value(parts[i])) / BITS_PER_TICK);
    return machine_calculate(form->operation, node_value(parts[0]), node_value(parts[1]));
}

const Node *machine_build(Machine *machine, const Node *pattern, const Node *const *slots) {
    return build(machine, pattern, slots);
}

static bool judge(Machine *machine, const Step *step, const Frame *caller,
                  const Node *const *inputs) {
    const Relation *relation = step->relation;
    const Node *slots[relation->slots + 1];
    Frame frame = {slots, .caller = caller, .call = step, .proofs_before = machine->proofs};
    Rules rules = candidates(relation, inputs);
    enter(machine);
    for (size_t i = 0; i < rules.count; i++) {
        frame.rule = rules.items[i];
        if (!match_all(frame.rule->inputs, inputs, relation->inputs, slots)) continue;
        machine->proofs = NULL;
        if (machine_solve(machine, frame.rule->steps, &frame)) return true;
    }
    machine->proofs = frame.proofs_before;
    return false;
}

static bool split(Machine *machine, const Step *step, const Frame *frame) {
    const Sort *sort = meta_sort(step->terms[1]);
    const Node *term = frame->slots[step->terms[0]->slot];
    if (machine->last_split.term != term || machine->last_split.sort != sort) {
        machine->last_split.splits = context_splits(sort, term, sort->sought);
        machine->last_split.sort = sort;
        machine->last_split.term = term;
        machine_spend(machine, (int64_t)machine->last_split.splits.looked_at / 2);
    }
    Splits splits = machine->last_split.splits;
    const Proof *proofs = machine->proofs;
    for (size_t i = 0; i < splits.found.count; i++) {
        if (!match(step->terms[2], splits.found.items[i].inside, frame->slots)) continue;
        frame->slots[step->terms[1]->slot] = splits.found.items[i].context;
        machine->proofs = proofs;
        if (machine_solve(machine, step + 1, frame)) return true;
    }
    return false;
}

static bool choose_name(Machine *machine, const Step *step, const Node **slots) {
    const Node *terms[RULES_MOST_PARTS], *name = step->terms[0];
    unsigned count = step->count - 1;
    if (!build_all(machine, step->terms + 1, count, slots, terms)) return false;
    for (unsigned i = 0; i < count; i++) {
        machine_spend(machine, terms[i]->size / NODES_PER_TICK);
        if (step->kind == STEP_UNUSED && node_mentions(terms[i], slots[name->slot])) return false;
    }
    if (step->kind == STEP_FRESH) slots[name->slot] = name_unused(meta_sort(name), terms, count);
    return true;
}

static void note_proof(Machine *machine, const Frame *frame) {
    machine->proofs = NEW(Proof, frame->rule, nodes_copy(frame->slots, frame->rule->scope.count),
                          machine->proofs, frame->proofs_before);
}

bool machine_solve(Machine *machine, const Step *step, const Frame *frame) {
    const Node *terms[RULES_MOST_PARTS];
    for (;; step++) {
        const Node **slots = frame->slots;
        switch (step->kind) {
        case STEP_MATCH:
            terms[0] = build(machine, step->terms[0], slots);
            if (!terms[0] || !match(step->terms[1], terms[0], slots)) return false;
            break;
        case STEP_DIFFER:
            if (!build_all(machine, step->terms, 2, slots, terms)) return false;
            if (node_equal(terms[0], terms[1])) return false;
            break;
        case STEP_COMPARE:
            if (!build_all(machine, step->terms, 2, slots, terms)) return false;
            if (!(step->orders & order_of(node_value(terms[0]), node_value(terms[1]))))
                return false;
            break;
        case STEP_UNUSED:
        case STEP_FRESH:
            if (!choose_name(machine, step, slots)) return false;
            break;
        case STEP_SPLIT: return split(machine, step, frame);
        case STEP_JUDGE:
        case STEP_TEST:
        case STEP_CLOSURE:
            if (!build_all(machine, step->terms, step->relation->inputs, slots, terms))
                return false;
            if (step->kind == STEP_CLOSURE)
                return machine_solve_closure(machine, step, frame, terms);
            if (step->relation->is_functional && !machine->proving) {
                unsigned inputs = step->relation->inputs;
                if (!answer(machine, step->relation, terms, terms + inputs) ||
                    !match_all(step->terms + inputs, terms + inputs, step->count - inputs, slots))
                    return false;
            } else if (step->kind == STEP_JUDGE) {
                return judge(machine, step, frame, terms);
            } else if (!judge(machine, step, frame, terms)) {
                return false;
            }
            break;
        case STEP_NOT: {
            const Proof *proofs = machine->proofs;
            if (machine_solve(machine, step->inner, &(Frame){.slots = slots})) return false;
            machine->proofs = proofs;
            break;
        }
        case STEP_RETURN: {
            if (!frame->rule) return true;
            const Relation *relation = frame->rule->relation;
            machine_spend(machine, 1);
            if (!build_all(machine, frame->rule->outputs, relation->outputs, slots, terms))
                return false;
            if (machine->usage)
                usage_note(machine->usage, frame->rule, slots,
                           relation->outputs ? terms[0] : &node_hole);
            if (machine->proving) note_proof(machine, frame);
            step = frame->call;
            frame = frame->caller;
            if (!match_all(step->terms + relation->inputs, terms, relation->outputs, frame->slots))
                return false;
            if (step->kind == STEP_TEST) return true;
            break;
        }
        case STEP_YIELD: return !frame->yield || frame->yield(machine, frame);
        }
    }
}

/* The patterns that take any term into slot 0, 1, … */
static const Node *const *any_outputs(void) {
    static const Sort anything = {.homes = ~(SortSet)0};
    static const Node *patterns[2 * RULES_MOST_PARTS];
    if (!patterns[RULES_MOST_PARTS]) {
        Region mark = region_suspend();
        for (unsigned i = 0; i < RULES_MOST_PARTS; i++)
            patterns[RULES_MOST_PARTS + i] = node_meta(&form_take, &anything, i, NULL);
        region_close(mark);
    }
    return patterns + RULES_MOST_PARTS;
}

bool machine_ask(Machine *machine, const Relation *relation, const Node *const *inputs,
                 Yield *yield, void *data) {
    const Node *outputs[RULES_MOST_PARTS];
    Frame frame = {.slots = outputs, .yield = yield, .data = data};
    if (relation->is_function || (relation->is_functional && !machine->proving))
        return answer(machine, relation, inputs, outputs) && (!yield || yield(machine, &frame));
    const Step steps[] = {
        {STEP_JUDGE, .terms = any_outputs() - relation->inputs, .relation = relation},
        {.kind = STEP_YIELD}};
    return judge(machine, steps, &frame, inputs);
}

/* NOLINTEND(clang-analyzer-core.*) */
