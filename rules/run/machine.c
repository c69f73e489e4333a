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

static bool match_parts(const Node *pattern, const Node *term, const Node **slots);

static inline bool match(const Node *pattern, const Node *term, const Node **slots) {
    if (pattern->form == &form_bind) {
        slots[pattern->slot] = term;
        return sort_has(meta_sort(pattern), term);
    }
    if (pattern->form == term->form) return match_parts(pattern, term, slots);
    return pattern->form == &form_meta && node_equal(slots[pattern->slot], term);
}

static bool match_parts(const Node *pattern, const Node *term, const Node **slots) {
    for (unsigned i = 0; i < term->form->arity; i++)
        if (!match(pattern->child[i], term->child[i], slots)) return false;
    return leaves_agree(pattern, term);
}

bool machine_match(const Node *pattern, const Node *term, const Node **slots) {
    return match(pattern, term, slots);
}

static inline bool match_all(const Node *const *patterns, const Node *const *terms, unsigned count,
                             const Node **slots) {
    for (unsigned i = 0; i < count; i++)
        if (!match(patterns[i], terms[i], slots)) return false;
    return true;
}

static inline const Node *build(Machine *machine, const Node *pattern, const Node *const *slots) {
    if (pattern->form == &form_meta) return slots[pattern->slot];
    return pattern->open ? machine_build(machine, pattern, slots) : pattern;
}

static inline bool build_all(Machine *machine, const Node *const *patterns, unsigned count,
                             const Node *const *slots, const Node **terms) {
    for (unsigned i = 0; i < count; i++)
        if (!(terms[i] = build(machine, patterns[i], slots))) return false;
    return true;
}

static inline Rules candidates(const Relation *relation, const Node *const *inputs) {
    if (relation->inputs == 0) return relation->rules;
    return relation->by_form[inputs[relation->subject]->form->index];
}

/* The one solution of a function or of a functional judgment, by plain recursion. */
static bool derive_once(Machine *machine, const Relation *relation, const Node *const *inputs,
                        const Node **outputs) {
    const Node *slots[relation->slots + 1];
    const Frame frame = {.slots = slots};
    const Proof *proofs = machine->proofs;
    Rules rules = candidates(relation, inputs);
    enter(machine);
    for (size_t i = 0; i < rules.count; i++) {
        const Rule *rule = rules.items[i];
        if (!match_all(rule->inputs, inputs, relation->inputs, slots)) continue;
        bool holds =
            rule->steps->kind == STEP_RETURN || machine_solve(machine, rule->steps, &frame);
        machine->proofs = proofs;
        if (!holds) continue;
        if (!build_all(machine, rule->outputs, relation->outputs, slots, outputs)) return false;
        if (machine->usage)
            usage_note(machine->usage, rule, slots, relation->outputs ? outputs[0] : &node_hole);
        return true;
    }
    return false;
}

/* The states of a run share most of their parts, and the premises of a derivation their
 * environments, so the same question comes again and again, about the very same nodes. */
static bool answer(Machine *machine, const Relation *relation, const Node *const *inputs,
                   const Node **outputs) {
    if (relation->form->arity > MEMO_TERMS) return derive_once(machine, relation, inputs, outputs);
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

const Node *machine_build(Machine *machine, const Node *pattern, const Node *const *slots) {
    const Form *form = pattern->form;
    if (form == &form_meta || !pattern->open) return build(machine, pattern, slots);
    if (form->kind == FORM_SYNTAX) {
        Node *node = node_start(form);
        bool built = build_all(machine, pattern->child, form->arity, slots, node->child);
        return built ? node_finish(node) : NULL;
    }
    const Node *parts[RULES_MOST_PARTS];
    if (!build_all(machine, pattern->child, form->arity, slots, parts)) return NULL;
    switch (form->kind) {
    case FORM_CALL:
        return answer(machine, form->relation, parts, parts + form->arity) ? parts[form->arity]
                                                                           : NULL;
    case FORM_PLUG: return context_plug(parts[0], parts[1]);
    case FORM_SUBSTITUTE: return substitute(machine, parts[0], parts[1], parts[2]);
    default:
        for (unsigned i = 0; i < 2; i++)
            if (!int_is_small(node_value(parts[i])))
                machine_spend(machine, (int64_t)int_bits(node_value(parts[i])) / BITS_PER_TICK);
        return machine_calculate(form->operation, node_value(parts[0]), node_value(parts[1]));
    }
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
            patterns[RULES_MOST_PARTS + i] = node_meta(&form_bind, &anything, i, NULL);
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
