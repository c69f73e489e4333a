#include "generators/pcf/flow.h"

#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

static Flow *new_flow(void) { return NEW(Flow, 0); }

static Flow *representative(Flow *flow) {
    for (; flow->same_as; flow = flow->same_as)
        if (flow->same_as->same_as) flow->same_as = flow->same_as->same_as;
    return flow;
}

Flow *flow_of(const FlowTree *tree) { return representative(tree->flow); }

static Flow *join(Flow *left, Flow *right) {
    stack_check();
    if (!left || !right) return left ? left : right;
    left = representative(left);
    right = representative(right);
    if (left == right) return left;
    right->same_as = left;
    left->uses |= right->uses;
    for (size_t i = 0; i < 2; i++) left->parts[i] = join(left->parts[i], right->parts[i]);
    return left;
}

static Flow *part(Flow *flow, size_t index) {
    flow = representative(flow);
    if (!flow->parts[index]) flow->parts[index] = new_flow();
    return flow->parts[index];
}

static Flow *variable(Map *scope, Name name) {
    if (!map_get(scope, name->id)) map_put(scope, name->id, new_flow());
    return map_get(scope, name->id);
}

/* The flow of a node, from those of its children and of the variable that it binds. */
static Flow *connect(Map *scope, const FlowTree *tree, Flow *bound) {
    Flow *child[TERM_MAX_CHILDREN] = {0};
    for (size_t i = 0; i < TERM_MAX_CHILDREN; i++)
        if (tree->child[i]) child[i] = tree->child[i]->flow;
    switch (tree->term->kind) {
    case TERM_VAR: return variable(scope, tree->term->var);
    case TERM_ARITH:
        for (size_t i = 0; i < 2; i++) join(NEW(Flow, .uses = USED_AS_OPERAND), child[i]);
        return new_flow();
    case TERM_IF: join(NEW(Flow, .uses = USED_AS_TEST), child[0]); return join(child[1], child[2]);
    case TERM_PAIR: return NEW(Flow, .parts = {child[0], child[1]});
    case TERM_FST: return part(join(new_flow(), child[0]), 0);
    case TERM_SND: return part(join(new_flow(), child[0]), 1);
    case TERM_APP: return part(join(NEW(Flow, .parts = {child[1]}), child[0]), 1);
    case TERM_LAM: return NEW(Flow, .parts = {bound, child[0]});
    case TERM_REC: return join(bound, child[0]);
    case TERM_LET: join(bound, child[0]); return child[1];
    default: return new_flow();
    }
}

static FlowTree *analyse(Map *scope, const Term *term) {
    stack_check();
    FlowTree *tree = NEW(FlowTree, .term = term);
    Flow *bound = term_binds(term) ? new_flow() : NULL;
    for (size_t i = 0; i < term_arity(term); i++) {
        Name name = term_binds_in(term, i);
        const Flow *outer = name ? map_get(scope, name->id) : NULL;
        if (name) map_put(scope, name->id, bound);
        tree->child[i] = analyse(scope, term->child[i]);
        if (name) map_put(scope, name->id, outer);
    }
    tree->flow = connect(scope, tree, bound);
    return tree;
}

static void fix_type(Flow *flow, const Type *type) {
    stack_check();
    if (type->kind == TYPE_INT) {
        representative(flow)->uses |= USED_OUTSIDE;
        return;
    }
    fix_type(part(flow, 0), type->kind == TYPE_FUN ? type->fun.from : type->pair.first);
    fix_type(part(flow, 1), type->kind == TYPE_FUN ? type->fun.to : type->pair.second);
}

const FlowTree *flow_analyse(const Term *term, const Type *fixed_type) {
    FlowTree *tree = analyse(&(Map){0}, term);
    if (fixed_type) fix_type(tree->flow, fixed_type);
    return tree;
}
