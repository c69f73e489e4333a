#include "rules/run/explain.h"

#include "rules/print.h"

enum { DEEPEST_INDENT = 40, DEEPEST_FAILURE = 200 };

void account_add(Account *account, size_t depth, const char *line) {
    size_t indent = 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT);
    if (account->lines.count > account->most) return;
    if (account->lines.count == account->most) line = "… and more";
    Text text = {0};
    text_reserve(&text, indent + strlen(line));
    while (text.length < indent) text_add(&text, "  ");
    text_add(&text, line);
    VEC_PUSH(&account->lines, text_string(&text));
}

static bool is_full(const Account *account) { return account->lines.count > account->most; }

/* The pattern with the values that are known put in. Calls stay as they are written. */
static const Node *instance(const Node *pattern, const Node *const *slots, const bool *known) {
    stack_check();
    if (node_is(pattern, FORM_META)) {
        if (known && !known[pattern->slot]) return pattern;
        const Node *value = slots[pattern->slot];
        return meta_sort(pattern)->kind == SORT_CONTEXT ? context_plug(value, &node_hole) : value;
    }
    if (!pattern->open) return pattern;
    Node *node = node_start(pattern->form);
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        bool is_sort = node_is(pattern, FORM_IS) && i == 1;
        node->child[i] = is_sort ? pattern->child[i] : instance(pattern->child[i], slots, known);
    }
    if (node_is(node, FORM_PLUG) && !node->child[0]->open && !node->child[1]->open)
        return context_plug(node->child[0], node->child[1]);
    return node_finish(node);
}

static bool is_known(const Node *node) {
    stack_check();
    for (unsigned i = 0; i < node->form->arity; i++)
        if (!is_known(node->child[i])) return false;
    return !node_is(node, FORM_META);
}

static const Node *value_of(const Node *node) {
    Machine machine =
        machine_new(NULL, INT64_MAX); /* it has been computed within the fuel before */
    const Node *value = is_known(node) ? machine_build(&machine, node, NULL) : NULL;
    return value ? value : node;
}

/* The instance of a premise, with what a judgment's places compute worked out. */
static const Node *worked_out(const Node *pattern, const Node *const *slots, const bool *known) {
    const Node *node = instance(pattern, slots, known);
    if (!node_is(node, FORM_JUDGMENT) && !node_is(node, FORM_CLOSURE)) return node;
    const Relation *relation = node->form->relation;
    for (unsigned i = 0; i < (known ? relation->inputs : node->form->arity); i++) {
        const Node *value = value_of(node->child[relation->place[i]]);
        if (value->open) break; /* the machine stopped here too */
        node = node_with(node, relation->place[i], value);
    }
    return node;
}

typedef VEC(const Proof *) Proofs;

static Proofs in_order(const Proof *last) {
    Proofs all = {0};
    for (const Proof *at = last; at; at = at->earlier) VEC_PUSH(&all, at);
    for (size_t i = 0; i < all.count / 2; i++) {
        const Proof *swapped = all.items[i];
        all.items[i] = all.items[all.count - 1 - i];
        all.items[all.count - 1 - i] = swapped;
    }
    return all;
}

static const Node *conclusion_of(const Proof *proof) {
    return worked_out(proof->rule->conclusion.node, proof->slots, NULL);
}

static void add_derivation(Account *account, size_t depth, const Proof *proof) {
    if (is_full(account)) return;
    stack_check();
    account_add(account, depth,
                text_format("%s   [%s]", node_show(conclusion_of(proof)), proof->rule->name));
    account_of_proofs(account, depth + 1, proof->rule->premises, proof->slots, proof->premises);
}

/* A step by a congruence is named with the rule that does the work, too. */
static const char *names_of_step(const Proof *step) {
    Text names = {0};
    for (const Proof *at = step; at && at->rule; at = at->premises) {
        if (at->rule->relation->outputs == 0) break;
        if (at != step && !at->rule->relation->closure) break;
        text_printf(&names, "%s%s", at == step ? "" : ", ", at->rule->name);
    }
    return text_string(&names);
}

/* The arrow and what follows it. */
static const char *show_step(const Proof *step) {
    const Node *judgment = conclusion_of(step);
    const Relation *relation = step->rule->relation;
    Form tail = *relation->form;
    size_t first = 0;
    for (unsigned parts = 0; parts < relation->inputs; first++)
        parts += tail.pieces.items[first].sort != NULL;
    while (tail.pieces.items[first].glued && tail.pieces.items[first].token) first++;
    tail.pieces.items += first;
    tail.pieces.count -= first;
    tail.arity = relation->outputs;
    return text_format("%s   [%s]", node_show(node_new(&tail, judgment->child + relation->inputs)),
                       names_of_step(step));
}

static void add_run(Account *account, size_t depth, const Proof *run) {
    Proofs steps = in_order(run->premises);
    for (size_t i = 0; i < steps.count && !is_full(account); i++)
        if (account->whole_steps)
            add_derivation(account, depth, steps.items[i]);
        else
            account_add(account, depth, show_step(steps.items[i]));
}

void account_of_proofs(Account *account, size_t depth, Premises premises, const Node *const *slots,
                       const Proof *proofs) {
    Proofs all = in_order(proofs);
    for (size_t i = 0, next = 0; i < premises.count && !is_full(account); i++) {
        const Node *premise = premises.items[i].node;
        bool has_proof = node_is(premise, FORM_JUDGMENT) || node_is(premise, FORM_CLOSURE);
        const Proof *proof = has_proof && next < all.count ? all.items[next++] : NULL;
        if (proof && proof->rule) {
            add_derivation(account, depth, proof);
        } else if (node_is(premise, FORM_NOT)) {
            account_add(account, depth, node_show(premise)); /* its outputs have no values */
        } else {
            account_add(account, depth, node_show(worked_out(premise, slots, NULL)));
            if (proof) add_run(account, depth + 1, proof);
        }
    }
}

static void add_rules_as_they_ended(Account *account, const Proof *proofs) {
    Proofs all = in_order(proofs);
    stack_check();
    for (size_t i = 0; i < all.count && !is_full(account); i++) {
        add_rules_as_they_ended(account, all.items[i]->premises);
        if (all.items[i]->rule)
            account_add(account, 0,
                        text_format("%s   [%s]", node_show(conclusion_of(all.items[i])),
                                    all.items[i]->rule->name));
    }
}

void account_of_steps(Account *account, const Proof *proofs) {
    Proofs all = in_order(proofs);
    bool has_run = false;
    for (size_t i = 0; i < all.count; i++) {
        has_run |= !all.items[i]->rule;
        if (!all.items[i]->rule) add_run(account, 0, all.items[i]);
    }
    if (!has_run) add_rules_as_they_ended(account, proofs);
}

/* Whether the first steps have a solution, which is then in the slots. */
static bool can_reach(Machine *machine, const Step *steps, size_t count, const Node **slots) {
    Step *first = memcpy(NEW_ARRAY(Step, count + 1), steps, count * sizeof(Step));
    first[count].kind = STEP_YIELD;
    return machine_solve(machine, first, &(Frame){.slots = slots});
}

/* The first step that no solution of the earlier ones gets past, or else the last of all. */
static const Step *blocking_step(Machine *machine, const Step *steps, const Node **slots) {
    size_t passed = 0;
    while (steps[passed].kind < STEP_RETURN && can_reach(machine, steps, passed + 1, slots))
        passed++;
    can_reach(machine, steps, passed, slots);
    return &steps[passed];
}

size_t premise_that_blocks(Machine *machine, const Query *query, const Node **slots) {
    const Premise *premise = blocking_step(machine, query->steps, slots)->premise;
    return premise ? (size_t)(premise - query->premises.items) : 0;
}

static void add_failure(Account *account, size_t depth, Machine *machine, const Step *steps,
                        const Node **slots, const Rule *rule);

static bool keep_outputs(Machine *machine, const Frame *frame) {
    (void)machine;
    memcpy(frame->data, frame->slots, RULES_MOST_PARTS * sizeof(Node *));
    return true;
}

/* Of the rules whose conclusion fits, the one whose failure lies deepest. */
static void add_why_no_rule(Account *account, size_t depth, Machine *machine,
                            const Relation *relation, const Node *const *inputs) {
    Account best = {0};
    for (size_t i = 0; i < relation->rules.count && depth < DEEPEST_FAILURE; i++) {
        const Rule *rule = relation->rules.items[i];
        const Node **slots = NEW_ARRAY(const Node *, relation->slots + 1);
        unsigned fitting = 0;
        while (fitting < relation->inputs &&
               machine_match(rule->inputs[fitting], inputs[fitting], slots))
            fitting++;
        Account one = {.most = account->most};
        if (fitting == relation->inputs)
            add_failure(&one, depth, machine, rule->steps, slots, rule);
        if (one.lines.count > best.lines.count) best = one;
    }
    for (size_t i = 0; i < best.lines.count; i++) account_add(account, 0, best.lines.items[i]);
    if (best.lines.count > 0) return;
    const Node *places[RULES_MOST_PARTS];
    for (unsigned i = 0; i < relation->form->arity; i++)
        places[relation->place[i]] =
            i < relation->inputs ? inputs[i] : relation->heading->child[relation->place[i]];
    account_add(
        account, depth,
        relation->is_function
            ? text_format("no clause fits %s", node_show(node_new(relation->call, places)))
            : text_format("no rule concludes %s", node_show(node_new(relation->form, places))));
}

/* Looks for the innermost call that has no value. False if the term can be built. */
static bool add_why_unbuilt(Account *account, size_t depth, Machine *machine, const Node *pattern,
                            const Node *const *slots) {
    if (machine_build(machine, pattern, slots)) return false;
    const Node *parts[RULES_MOST_PARTS] = {0};
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        if (add_why_unbuilt(account, depth, machine, pattern->child[i], slots)) return true;
        parts[i] = machine_build(machine, pattern->child[i], slots);
    }
    if (node_is(pattern, FORM_CALL))
        add_why_no_rule(account, depth, machine, pattern->form->relation, parts);
    else
        account_add(account, depth, "a divisor is 0");
    return true;
}

static void add_why_not(Account *account, size_t depth, Machine *machine, const Step *step,
                        const Node **slots) {
    const Relation *relation = step->relation;
    const Node *terms[RULES_MOST_PARTS] = {0}, *outputs[RULES_MOST_PARTS],
               *places[RULES_MOST_PARTS];
    unsigned built = relation ? relation->inputs : step->kind == STEP_MATCH ? 1 : step->count;
    if (step->kind == STEP_SPLIT || step->kind == STEP_FRESH) return;
    for (unsigned i = 0; i < built; i++) {
        if (add_why_unbuilt(account, depth, machine, step->terms[i], slots)) return;
        terms[i] = machine_build(machine, step->terms[i], slots);
    }
    if (step->kind == STEP_MATCH && step->terms[0]->form->kind > FORM_META &&
        !node_is(step->terms[0], FORM_PLUG))
        account_add(account, depth,
                    text_format("%s is %s", node_show(instance(step->terms[0], slots, NULL)),
                                node_show(terms[0])));
    if (!relation || step->kind == STEP_CLOSURE) return;
    if (!machine_ask(machine, relation, terms, keep_outputs, outputs)) {
        add_why_no_rule(account, depth, machine, relation, terms);
        return;
    }
    for (unsigned i = 0; i < step->count; i++)
        places[relation->place[i]] = i < built ? terms[i] : outputs[i - built];
    account_add(account, depth,
                text_format("the rules give %s", node_show(node_new(relation->form, places))));
}

static void add_failure(Account *account, size_t depth, Machine *machine, const Step *steps,
                        const Node **slots, const Rule *rule) {
    stack_check();
    const Step *step = blocking_step(machine, steps, slots);
    if (step->kind >= STEP_RETURN) {
        for (unsigned i = 0; rule && i < rule->relation->outputs; i++)
            if (add_why_unbuilt(account, depth, machine, rule->outputs[i], slots)) return;
    } else if (step->premise) {
        const char *premise = node_show(worked_out(step->premise->node, slots, step->known));
        account_add(account, depth,
                    rule ? text_format("%s needs %s", rule->name, premise) : premise);
        add_why_not(account, depth + 1, machine, step, slots);
    }
}

void account_of_failure(Account *account, size_t depth, Machine *machine, const Step *steps,
                        const Node **slots, size_t slot_count) {
    add_failure(account, depth, machine, steps, nodes_copy(slots, slot_count), NULL);
}
