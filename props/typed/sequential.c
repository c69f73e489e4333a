#include "props/typed/sequential.h"

#include "syntax/support/vec.h"

#include <stdbool.h>
#include <stdint.h>

enum { POINTS = FLAT_COUNT * FLAT_COUNT };

/* A set of facts; bit 2p + r says that point p gives r. A function is the set that it meets. */
typedef uint32_t Graph;
typedef VEC(Graph) Graphs;

static unsigned coordinate(unsigned point, unsigned axis) {
    return axis ? point % FLAT_COUNT : point / FLAT_COUNT;
}

static unsigned results_at(Graph graph, unsigned point) { return graph >> 2 * point & 3; }

static bool is_below(unsigned low, unsigned high) {
    for (unsigned axis = 0; axis < 2; axis++)
        if (coordinate(low, axis) != FLAT_BOTTOM && coordinate(low, axis) != coordinate(high, axis))
            return false;
    return true;
}

/* Points come in an order in which all that is above one comes before it. */
static void list_monotone(Graphs *functions, Graph so_far, unsigned point) {
    if (point == POINTS) {
        VEC_PUSH(functions, so_far);
        return;
    }
    for (unsigned results = 0; results < 3; results++) {
        bool monotone = true;
        for (unsigned above = 0; above < point; above++)
            if (results && is_below(point, above)) monotone &= results_at(so_far, above) == results;
        if (monotone) list_monotone(functions, so_far | results << 2 * point, point + 1);
    }
}

/* The facts of `graph` at the points where an argument has this value. */
static Graph where(Graph graph, unsigned axis, unsigned value) {
    for (unsigned point = 0; point < POINTS; point++)
        if (coordinate(point, axis) != value) graph &= ~((Graph)3 << 2 * point);
    return graph;
}

/* A tree diverges, answers, or asks for an argument that it has not asked for yet. */
static Graphs list_trees(unsigned unasked_axes) {
    const Graph always_zero = 0x15555;
    Graphs trees = {0};
    for (Graph answer = 0; answer < 3; answer++) VEC_PUSH(&trees, answer * always_zero);
    for (unsigned axis = 0; axis < 2; axis++) {
        if (!(unasked_axes >> axis & 1)) continue;
        Graphs branches = list_trees(unasked_axes & ~(1U << axis));
        for (size_t i = 0; i < branches.count; i++)
            for (size_t j = 0; j < branches.count; j++)
                VEC_PUSH(&trees,
                         where(branches.items[i], axis, 0) | where(branches.items[j], axis, 1));
    }
    return trees;
}

static bool is_met(Graph facts, Graphs functions) {
    for (size_t i = 0; i < functions.count; i++)
        if ((facts & ~functions.items[i]) == 0) return true;
    return false;
}

Facts facts_beyond_decision_trees(void) {
    Graphs monotone = {0}, trees = list_trees(3);
    list_monotone(&monotone, 0, 0);
    Graph smallest = ~(Graph)0;
    for (size_t i = 0; i < monotone.count; i++) {
        Graph function = monotone.items[i];
        if (is_met(function, trees)) continue;
        for (Graph part = function; part; part = (part - 1) & function)
            if (__builtin_popcount(part) < __builtin_popcount(smallest) && !is_met(part, trees))
                smallest = part;
    }
    Facts facts = {0};
    for (unsigned point = POINTS; point-- > 0;)
        if (results_at(smallest, point))
            facts.items[facts.count++] =
                (Fact){coordinate(point, 0), coordinate(point, 1), results_at(smallest, point) - 1};
    return facts;
}
