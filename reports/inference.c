#include "reports/inference.h"

#include "reports/lines.h"
#include "reports/markup.h"
#include "syntax/support/memory.h"

#include <string.h>

static Inference *read_line(const char *line, const char *unnamed) {
    const char *name = NULL;
    for (const char *at = line; (at = strstr(at, "   [")); at++) name = at;
    if (!name || line[strlen(line) - 1] != ']')
        return NEW(Inference, .conclusion = line, .rule = unnamed);
    const char *rule = strchr(name, '[') + 1;
    return NEW(Inference, .conclusion = text_format("%.*s", (int)(name - line), line),
               .rule = text_format("%.*s", (int)strlen(rule) - 1, rule));
}

static Inferences read_outline(Strings outline, const char *unnamed) {
    Inferences roots = {0}, open = {0};
    VEC(size_t) indents = {0};
    for (size_t i = 0; i < outline.count; i++) {
        size_t indent = strspn(outline.items[i], " ");
        Inference *node = read_line(outline.items[i] + indent, unnamed);
        while (open.count > 0 && indents.items[open.count - 1] >= indent)
            indents.count = --open.count;
        Inference *parent = open.count > 0 ? open.items[open.count - 1] : NULL;
        if (parent && !parent->rule) parent->rule = "";
        Inferences *siblings = parent ? &parent->premises : &roots;
        VEC_PUSH(siblings, node);
        VEC_PUSH(&open, node);
        VEC_PUSH(&indents, indent);
    }
    return roots;
}

Inferences inferences_read(Strings outline) { return read_outline(outline, NULL); }

Inferences inferences_derive(const Semantics *semantics, Program program, int64_t fuel,
                             size_t most_bytes) {
    Trace trace = {.style = TRACE_TREE, .max_bytes = most_bytes};
    semantics_eval(semantics, &(Run){.fuel = fuel, .trace = &trace}, program);
    if (!trace.is_tree) return (Inferences){0};
    Inferences trees = read_outline(lines_split(text_string(&trace.text)), "");
    if (trace.full && trees.count > 0)
        trees.items[trees.count - 1]->rule = NULL; /* the line that says so */
    return trees;
}

/* A drawing, whose rows are counted from the bottom. */
typedef struct {
    Strings rows;
    size_t width;
} Box;

enum { GAP = 3 };

static void add_row(Box *box, size_t indent, const char *row) {
    if (indent + lines_columns(row) > box->width) box->width = indent + lines_columns(row);
    VEC_PUSH(&box->rows, text_format("%*s%s", (int)indent, "", row));
}

static Box box_of(const char *line) {
    Box box = {0};
    add_row(&box, 0, line);
    return box;
}

static Box side_by_side(const Box *boxes, size_t count) {
    Box all = {0};
    for (size_t i = 0; i < count; i++) {
        size_t left = i ? all.width + GAP : 0;
        for (size_t row = 0; row < boxes[i].rows.count; row++) {
            if (row == all.rows.count) VEC_PUSH(&all.rows, "");
            const char *before = all.rows.items[row];
            all.rows.items[row] =
                text_format("%s%*s%s", before, (int)(left - lines_columns(before)), "",
                            boxes[i].rows.items[row]);
        }
        all.width = left + boxes[i].width;
    }
    return all;
}

static Box over_bar(Box above, const Inference *tree) {
    size_t name = lines_columns(tree->rule), below = 0;
    Strings conclusion =
        lines_of_term(tree->conclusion, LINE_COLUMNS - (name < LINE_COLUMNS / 2 ? name + 1 : 0));
    for (size_t i = 0; i < conclusion.count; i++) below = lines_wider(below, conclusion.items[i]);
    size_t width = above.width > below ? above.width : below;
    Text bar = {0};
    for (size_t i = 0; i < width; i++) text_add(&bar, "─");
    if (*tree->rule) text_printf(&bar, " %s", tree->rule);
    Box box = {0};
    for (size_t i = conclusion.count; i-- > 0;)
        add_row(&box, (width - below) / 2, conclusion.items[i]);
    add_row(&box, 0, text_string(&bar));
    for (size_t row = 0; row < above.rows.count; row++)
        add_row(&box, (width - above.width) / 2, above.rows.items[row]);
    return box;
}

typedef VEC(Box) Boxes;

static Box draw(const Inference *tree, Boxes *named) {
    stack_check();
    if (!tree->rule) return box_of(tree->conclusion);
    size_t count = tree->premises.count;
    Box *premises = NEW_ARRAY(Box, count + 1);
    for (size_t i = 0; i < count; i++) premises[i] = draw(tree->premises.items[i], named);
    for (;;) {
        size_t width = lines_columns(tree->rule);
        Box *widest = NULL;
        for (Box *one = premises; one < premises + count; one++) {
            width += one->width + GAP;
            if (one->rows.count > 1 && (!widest || one->width > widest->width)) widest = one;
        }
        if (width <= LINE_COLUMNS || !widest) return over_bar(side_by_side(premises, count), tree);
        VEC_PUSH(named, *widest);
        *widest = box_of(text_format("D%zu", named->count));
    }
}

static void add_box(Strings *lines, Box box) {
    for (size_t row = box.rows.count; row-- > 0;) VEC_PUSH(lines, box.rows.items[row]);
}

Strings inference_draw(const Inference *tree) {
    Boxes named = {0};
    Strings lines = {0};
    add_box(&lines, draw(tree, &named));
    for (size_t i = 0; i < named.count; i++) {
        VEC_PUSH(&lines, "");
        VEC_PUSH(&lines, text_format("where D%zu is", i + 1));
        add_box(&lines, named.items[i]);
    }
    return lines;
}

static void add_inference(Text *page, const Inference *tree) {
    stack_check();
    if (!tree->rule) {
        markup(page, "<code>%s</code>", tree->conclusion);
        return;
    }
    markup(page, "<div class=\"inference\"><div class=\"premises\">");
    for (size_t i = 0; i < tree->premises.count; i++) add_inference(page, tree->premises.items[i]);
    markup(page, "</div><small>%s</small><code>%s</code></div>", tree->rule, tree->conclusion);
}

void inference_html(Text *page, const Inference *tree) {
    markup(page, "<div class=\"derivation\" tabindex=\"0\">");
    add_inference(page, tree);
    markup(page, "</div>\n");
}
