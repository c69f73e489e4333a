#include "semantics/lambda/fast/flow.h"

#include "syntax/support/memory.h"

enum { FEWEST_NODES = 64, MOST_NODES = 2048, WORD_BITS = 64 };

typedef enum {
    NODE_FOLDED,    /* a part of the graph that has not been needed */
    NODE_APP,       /* left right; as a value, the neutral terms that it makes */
    NODE_LAMBDA,    /* λleft. right */
    NODE_PARAMETER, /* as a value, the variable that reading a normal form puts there */
    NODE_VARIABLE,
    NODE_ANYTHING, /* past the budget */
} NodeKind;

/* A value is a node too, so a set of values is a bitmap of nodes. */
typedef struct Node {
    NodeKind kind;
    Ref folded;
    struct Node *left, *right;
    uint64_t *values; /* NULL until the node is needed */
    bool is_read;     /* as a value, its normal form is needed */
    bool is_normal;   /* and it may have one */
} Node;

typedef struct {
    const Compiled *compiled;
    Cell *cells;
    bool head_only, changed;
    Node *nodes;
    size_t count, capacity;
    int64_t budget;
} Flow;

static size_t words(const Flow *flow) { return flow->capacity / WORD_BITS; }

/* The node's first value after `value`, or from the start if that is NULL. */
static Node *next_value(Flow *flow, const Node *node, const Node *value) {
    size_t from = value ? (size_t)(value - flow->nodes) + 1 : 0;
    flow->budget--;
    for (; from < flow->count; from = (from / WORD_BITS + 1) * WORD_BITS) {
        uint64_t rest = node->values[from / WORD_BITS] >> from % WORD_BITS;
        if (rest) return &flow->nodes[from + (size_t)__builtin_ctzll(rest)];
    }
    return NULL;
}

static void add_value(Flow *flow, Node *node, const Node *value) {
    size_t index = (size_t)(value - flow->nodes);
    uint64_t *word = &node->values[index / WORD_BITS], bit = (uint64_t)1 << index % WORD_BITS;
    flow->changed |= !(*word & bit);
    *word |= bit;
}

static void add_values(Flow *flow, Node *to, const Node *from) {
    for (size_t i = 0; i < words(flow); i++) {
        flow->changed |= (from->values[i] & ~to->values[i]) != 0;
        to->values[i] |= from->values[i];
    }
}

static void raise_flag(Flow *flow, bool *flag) {
    flow->changed |= !*flag;
    *flag = true;
}

/* Unfolding. Each reference gets a copy of its own, which keeps apart the uses of one function. */

static Node *new_node(Flow *flow, Node node) {
    flow->nodes[flow->count] = node;
    return &flow->nodes[flow->count++];
}

static Node *folded(Flow *flow, Ref ref) { return new_node(flow, (Node){.folded = ref}); }

static Node *part(Flow *flow, Origin origin, Node *parameters, Node *cells) {
    if (origin.slot == SLOT_CONSTANT) return folded(flow, origin.offset);
    if (origin.slot == SLOT_NEW) return &cells[ref_index(origin.offset)];
    return &parameters[-1 - origin.slot];
}

static Node unfold_combinator(Flow *flow, const Combinator *combinator) {
    size_t most = 2 * (size_t)combinator->arity + 3 * ((size_t)combinator->cell_count + 1);
    if (flow->count + most > flow->capacity) return (Node){.kind = NODE_ANYTHING};
    Node *parameters = &flow->nodes[flow->count], *cells = parameters + combinator->arity;
    for (size_t i = 0; i < combinator->arity; i++) new_node(flow, (Node){.kind = NODE_PARAMETER});
    flow->count += combinator->cell_count;
    for (size_t i = 0; i < combinator->cell_count; i++) {
        cells[i].kind = NODE_APP;
        cells[i].left = part(flow, combinator->cells[i].fun, parameters, cells);
        cells[i].right = part(flow, combinator->cells[i].arg, parameters, cells);
    }
    Pattern root = combinator->root;
    Node *body = part(flow, root.arg, parameters, cells);
    if (root.fun.offset != REF_INDIRECTION) {
        Node *fun = part(flow, root.fun, parameters, cells);
        body = new_node(flow, (Node){.kind = NODE_APP, .left = fun, .right = body});
    }
    for (size_t i = combinator->arity - 1; i > 0; i--)
        body = new_node(flow, (Node){.kind = NODE_LAMBDA, .left = &parameters[i], .right = body});
    return (Node){.kind = NODE_LAMBDA, .left = &parameters[0], .right = body};
}

static Node unfold(Flow *flow, Ref ref) {
    ref = graph_resolve(flow->cells, ref);
    if (ref_tag(ref) == REF_VARIABLE) return (Node){.kind = NODE_VARIABLE};
    if (ref_tag(ref) == REF_COMBINATOR)
        return unfold_combinator(flow, &flow->compiled->combinators.items[ref_index(ref)]);
    if (flow->count + 2 > flow->capacity) return (Node){.kind = NODE_ANYTHING};
    Node *fun = folded(flow, cell_at(flow->cells, ref)->fun);
    Node *arg = folded(flow, cell_at(flow->cells, ref)->arg);
    return (Node){.kind = NODE_APP, .left = fun, .right = arg};
}

/* The analysis is lazy, so an argument that is never needed flows nowhere. */
static Node *need(Flow *flow, Node *node) {
    if (node->values) return node;
    if (node->kind == NODE_FOLDED) *node = unfold(flow, node->folded);
    node->values = NEW_ARRAY(uint64_t, words(flow));
    if (node->kind != NODE_APP && node->kind != NODE_PARAMETER) add_value(flow, node, node);
    flow->changed = true;
    return node;
}

/* The rules. */

static void flow_through_application(Flow *flow, Node *app) {
    Node *fun = need(flow, app->left);
    for (Node *value = NULL; (value = next_value(flow, fun, value));) {
        if (value->kind != NODE_LAMBDA) {
            add_value(flow, app, value->kind == NODE_ANYTHING ? value : app);
            continue;
        }
        add_values(flow, app, need(flow, value->right));
        if (value->left->values) add_values(flow, value->left, need(flow, app->right));
    }
}

static bool may_be_normal(Flow *flow, Node *node, bool neutral_only) {
    need(flow, node);
    for (Node *value = NULL; (value = next_value(flow, node, value));) {
        if (neutral_only && value->kind == NODE_LAMBDA) continue;
        if (value->is_normal) return true;
        raise_flag(flow, &value->is_read);
    }
    return false;
}

static void read_value(Flow *flow, Node *value) {
    bool normal = true;
    if (value->kind == NODE_LAMBDA) {
        if (value->left->values) add_value(flow, value->left, value->left);
        normal = may_be_normal(flow, value->right, false);
    } else if (value->kind == NODE_APP && !flow->head_only) {
        normal = may_be_normal(flow, value->left, true) && may_be_normal(flow, value->right, false);
    }
    if (normal) raise_flag(flow, &value->is_normal);
}

static void apply_rules(Flow *flow, Node *node) {
    flow->budget--;
    if (node->values && node->kind == NODE_APP) flow_through_application(flow, node);
    if (node->is_read && !node->is_normal) read_value(flow, node);
}

bool flow_diverges(const Compiled *compiled, Cell *cells, Ref term, bool head_only,
                   int64_t budget) {
    size_t capacity = FEWEST_NODES;
    while (capacity < MOST_NODES && (int64_t)(capacity * capacity) < budget) capacity *= 2;
    Flow flow = {compiled, cells, head_only, true, NEW_ARRAY(Node, capacity), 0, capacity, budget};
    Node *root = folded(&flow, term);
    while (flow.changed) {
        flow.changed = false;
        if (may_be_normal(&flow, root, false)) return false;
        for (size_t i = 0; i < flow.count; i++) {
            if (flow.budget < 0) return false;
            apply_rules(&flow, &flow.nodes[i]);
        }
    }
    return true;
}
