/* How the chapter lays out its tables, for every writer that draws them. */
#pragma once

#include "engine/result.h"

typedef struct {
    const char *key;   /* as in Cell.row or Cell.column */
    const char *label; /* such as "A1" */
    const char *claim; /* what the label stands for, or NULL */
    const char *latex; /* the label and the claim */
} Heading;

typedef struct {
    const char *table; /* as in Cell.table */
    const char *title, *caption, *corner;
    const Heading *down, *across; /* each ends with an entry without a key */
    bool transposed;              /* Cell.row runs across the page */
} Layout;

/* In the chapter's order, and then NULL. */
const Layout *layout_at(size_t index);

typedef struct {
    const char *sign, *meaning; /* with terms between backticks */
} LegendEntry;

/* What the tables and their witnesses take for granted. It ends with an entry without a sign. */
extern const LegendEntry layout_legend[];

/* NULL if the report has no such cell. */
const Cell *layout_cell(const Report *report, const Layout *layout, const Heading *down,
                        const Heading *across);

/* "Table 6, Lazy1, η-rule" */
const char *layout_cell_name(const Cell *cell);

/* The names of the cells that the counterexample is the witness of. */
Strings layout_cells_shown_by(const Report *report, const Counterexample *witness);

typedef struct {
    const PropertyResult *result;
    const Counterexample *counterexample;
} Finding;

typedef VEC(Finding) Findings;

/* The counterexamples to the claims with that expectation: the witnesses of cells in the order of
 * the tables, and then the rest. */
Findings layout_findings(const Report *report, Expectation expected);

/* Whether the evidence says the opposite of the chapter. */
bool layout_cell_disagrees(const Report *report, const Cell *cell);

/* How much evidence the cells that say "yes" have; NULL if there is none. */
const char *layout_say_support(const Report *report);
