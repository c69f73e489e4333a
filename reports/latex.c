#include "reports/formats.h"

#include "reports/layout.h"
#include "reports/wording.h"
#include "syntax/support/text.h"

static void add_table(Text *tex, const Report *report, const Layout *layout) {
    text_add(tex, "\n\\begin{table}\n  \\centering\\small\\setlength{\\tabcolsep}{4pt}\n  "
                  "\\begin{tabular}{l");
    for (const Heading *across = layout->across; across->key; across++) text_add(tex, "c");
    text_printf(tex, "}\n    \\hline\n    %s", layout->corner);
    for (const Heading *across = layout->across; across->key; across++)
        text_printf(tex, " & %s", across->latex);
    text_add(tex, " \\\\\n    \\hline\n");
    for (const Heading *down = layout->down; down->key; down++) {
        text_printf(tex, "    %s", down->latex);
        for (const Heading *across = layout->across; across->key; across++) {
            const Cell *cell = layout_cell(report, layout, down, across);
            text_printf(tex, " & %s", cell ? cell_verdict_name(cell->verdict) : "");
        }
        text_add(tex, " \\\\\n");
    }
    text_printf(tex, "    \\hline\n  \\end{tabular}\n  \\caption{%s (%s).}\n", layout->caption,
                layout->title);
    text_printf(tex, "  \\label{tab:lamfuzz-%s}\n\\end{table}\n", layout->table);
}

const char *latex_tables(const Report *report) {
    Text tex = {0};
    text_printf(&tex, "%% lamfuzz tables, %s. %s\n", say_settings(report), say_conclusion(report));
    for (size_t i = 0; layout_at(i); i++) add_table(&tex, report, layout_at(i));
    return text_string(&tex);
}
