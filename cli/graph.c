/* lamfuzz graph: every way in which a term reduces. */
#include "cli/input.h"
#include "cli/stepper.h"

enum { DEFAULT_LIMIT = 50, MOST_TERMS = 2000 };

static Status draw(const Stepper *stepper, const void *start, const Arguments *arguments) {
    size_t most = flag_number(arguments, "--limit", 1, MOST_TERMS, DEFAULT_LIMIT);
    print_line(graph_dot(stepper, start, most));
    return STATUS_AS_EXPECTED;
}

static Status run_graph(const Arguments *arguments) { return for_each_start(arguments, draw); }

static const Flag graph_flags[] = {
    {"--limit", "N", "draw the N terms that are nearest to the start (default 50)"},
    {0},
};

const Command graph_command = {
    .name = "graph",
    .usage = "[FLAGS] [-e TERM | FILE | -]...",
    .summary = "print a term's reduction graph, for Graphviz",
    .details = "Prints DOT; `dot -Tsvg` makes the picture. Terms that differ only in bound names\n"
               "are one node. A term with no step has a double border, and a term with steps\n"
               "that are not drawn has a dashed one.\n",
    .example = "lamfuzz graph -e '(\\x. x x) ((\\y. y) z)'",
    .flags = {graph_flags, stepper_flags, term_flags},
    .takes_operands = true,
    .run = run_graph,
};
