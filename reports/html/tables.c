/* The chapter's tables. A "no" leads to its witness, and any other cell to a panel below its
 * table, which the style sheet shows only while it is the target of a link. */
#include "reports/html/parts.h"

#include "reports/layout.h"
#include "reports/wording.h"

static const char *panel_id(const Cell *cell) {
    return text_format("cell-%s-%s-%s", cell->table, cell->row, cell->column);
}

static void add_cell(Text *page, const Report *report, const Cell *cell) {
    if (!cell) {
        markup(page, "<td></td>");
        return;
    }
    bool disagrees = layout_cell_disagrees(report, cell);
    markup(page, "<td><a class=\"cell %s\" href=\"#%s\" title=\"%s\">%s</a>%s</td>",
           html_tone(cell->verdict, disagrees),
           cell->witness ? html_counterexample_id(report, cell->witness) : panel_id(cell),
           layout_cell_name(cell), cell_verdict_name(cell->verdict),
           disagrees ? " unlike the chapter" : "");
}

static void add_panel(Text *page, const Report *report, const Cell *cell) {
    markup(page,
           "<div class=\"panel\" id=\"%s\" tabindex=\"-1\"><p><b>%s: %s.</b> It rests on:</p>",
           panel_id(cell), layout_cell_name(cell), cell_verdict_name(cell->verdict));
    markup(page, "\n<ul class=\"list\">\n");
    for (size_t i = 0; i < cell->properties.count; i++) {
        const PropertyResult *result = report_find(report, cell->properties.items[i]);
        if (!result) continue;
        markup(page,
               "<li><a href=\"#%s\"><code>%s</code></a> <span class=\"pill %s\">%s</span> %s"
               "<br><span class=\"claim\">%s</span></li>\n",
               html_property_id(result->name), result->name, html_result_tone(report, result),
               verdict_name(result->verdict), say_evidence(report, result), say_claim(result));
    }
    markup(page, "</ul></div>\n");
}

static void add_table(Text *page, const Report *report, const Layout *layout) {
    markup(page,
           "<div class=\"card\"><div class=\"scroll\"><table class=\"grid\">\n"
           "<caption><b>%s.</b> %s</caption>\n<thead><tr><td>%s</td>",
           layout->title, layout->caption, layout->corner);
    for (const Heading *across = layout->across; across->key; across++)
        markup(page, "<th scope=\"col\">%s</th>", across->label);
    markup(page, "</tr></thead>\n<tbody>\n");
    for (const Heading *down = layout->down; down->key; down++) {
        markup(page, "<tr><th scope=\"row\"><span class=\"label\">%s</span>", down->label);
        if (down->claim) markup(page, " <span class=\"claim\">%s</span>", down->claim);
        markup(page, "</th>");
        for (const Heading *across = layout->across; across->key; across++)
            add_cell(page, report, layout_cell(report, layout, down, across));
        markup(page, "</tr>\n");
    }
    markup(page, "</tbody></table></div>\n");
    for (const Heading *down = layout->down; down->key; down++) {
        for (const Heading *across = layout->across; across->key; across++) {
            const Cell *cell = layout_cell(report, layout, down, across);
            if (cell && !cell->witness) add_panel(page, report, cell);
        }
    }
    markup(page, "</div>\n");
}

void html_tables(Text *page, const Report *report) {
    const char *support = layout_say_support(report);
    markup(page,
           "<section id=\"tables\"><h2>Tables</h2>\n"
           "<p class=\"aside\">Every cell leads to its evidence. %s</p>\n",
           support ? support : "");
    for (size_t i = 0; layout_at(i); i++) add_table(page, report, layout_at(i));
    markup(page, "<h3>Legend</h3>\n<dl class=\"card legend\">\n");
    for (const LegendEntry *entry = layout_legend; entry->sign; entry++) {
        markup(page, "<dt>%s</dt><dd>", entry->sign);
        html_prose(page, entry->meaning);
        markup(page, "</dd>\n");
    }
    markup(page, "</dl></section>\n");
}
