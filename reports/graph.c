#include "reports/graph.h"

#include "reports/lines.h"
#include "reports/wording.h"
#include "syntax/support/escape.h"
#include "syntax/support/text.h"

enum { LABEL_COLUMNS = 60 };

typedef struct {
    const Stepper *stepper;
    VEC(const void *) states;
    size_t most, current;
    Text edges;
    bool is_normal, is_cut; /* of the current state */
} Graph;

/* In DOT, \l ends a line that is set flush left. */
static const char *label_of(const char *text) {
    Strings lines = lines_of_term(say_safely(say_briefly(text)), LABEL_COLUMNS);
    Text label = {0};
    for (size_t i = 0; i < lines.count; i++) {
        for (const char *at = lines.items[i]; *at; at++) {
            if (*at == '"' || *at == '\\') text_add_char(&label, '\\');
            text_add(&label, *at == '&' ? "&amp;" : (char[]){*at, '\0'});
        }
        if (lines.count > 1) text_add(&label, "\\l");
    }
    return text_string(&label);
}

static void add_edges(void *data) {
    Graph *graph = data;
    const Stepper *stepper = graph->stepper;
    Moves moves = stepper->moves(stepper, graph->states.items[graph->current]);
    graph->is_normal = moves.count == 0;
    for (size_t i = 0; i < moves.count; i++) {
        size_t to = 0;
        while (to < graph->states.count &&
               !stepper->same(stepper, graph->states.items[to], moves.items[i].to))
            to++;
        if (to == graph->most) {
            graph->is_cut = true;
            continue;
        }
        if (to == graph->states.count) VEC_PUSH(&graph->states, moves.items[i].to);
        text_printf(&graph->edges, "  n%zu -> n%zu [label=\" %zu: %s \"];\n", graph->current, to,
                    i + 1, label_of(moves.items[i].rule));
    }
}

const char *graph_dot(const Stepper *stepper, const void *start, size_t most) {
    Graph graph = {.stepper = stepper, .most = most};
    VEC_PUSH(&graph.states, start);
    Text dot = {0};
    text_add(&dot, "digraph reductions {\n  node [shape=box, fontname=monospace];\n"
                   "  edge [fontname=monospace, fontsize=11];\n");
    bool is_partial = false;
    for (; graph.current < graph.states.count; graph.current++) {
        graph.is_normal = graph.is_cut = false;
        if (escape_catch(add_edges, &graph)) graph.is_cut = true;
        is_partial |= graph.is_cut;
        text_printf(&dot, "  n%zu [label=\"%s\"%s%s%s];\n", graph.current,
                    label_of(stepper->show(stepper, graph.states.items[graph.current])),
                    graph.current == 0 ? ", penwidth=2" : "",
                    graph.is_normal ? ", peripheries=2" : "", graph.is_cut ? ", style=dashed" : "");
    }
    if (is_partial) text_add(&dot, "  label=\"A dashed term has steps that are not drawn.\";\n");
    text_printf(&dot, "%s}", text_string(&graph.edges));
    return text_string(&dot);
}
