#include "props/tables.h"

#include "props/registry.h"
#include "syntax/support/memory.h"

enum { MOST_ROWS = 3, MOST_COLUMNS = 7, MOST_CLAIMS = 3 };

/* A cell is the conjunction of the properties typed/CLAIM/ROW. */
typedef struct {
    const char *name;
    const char *claims[MOST_CLAIMS];
} Column;

typedef struct {
    const char *name;
    const char *row_suffix; /* in the names of the properties */
    const char *rows[MOST_ROWS];
    Column columns[MOST_COLUMNS];
} Table;

/* clang-format off */
static const Table tables[] = {
    {"4", "", {"eager", "lazy1", "lazy2"},
     {{"a1", {"a1"}}, {"a1int", {"a1int"}}, {"a2", {"a2"}}, {"a2int", {"a2int"}}}},
    {"5", "-op", {"eager", "lazy"},
     {{"alpha", {"alpha"}}, {"beta", {"beta"}}, {"eta", {"eta"}}}},
    {"6", "", {"eager", "lazy1", "lazy2"},
     {{"alpha", {"alpha"}}, {"beta", {"beta"}}, {"eta", {"eta"}},
      {"int", {"a1int", "a2int"}},
      {"adequacy", {"a1", "a2"}},
      {"half", {"half-abstraction", "half-abstraction-small"}},
      {"full", {"full-abstraction", "half-abstraction", "half-abstraction-small"}}}},
    {"8.9", "", {"eager", "lazy1", "lazy2"},
     {{"iff", {"corollary-8.9-forward", "corollary-8.9-backward"}}}},
};
/* clang-format on */

static Cell blank_cell(const Table *table, const char *row, const Column *column) {
    Cell cell = {.table = table->name, .row = row, .column = column->name};
    for (size_t i = 0; i < MOST_CLAIMS && column->claims[i]; i++)
        VEC_PUSH(&cell.properties,
                 text_format("typed/%s/%s%s", column->claims[i], row, table->row_suffix));
    return cell;
}

static void set_blank_cells(Report *report) {
    report->cells.count = 0;
    for (const Table *table = tables; table < tables + COUNT_OF(tables); table++)
        for (size_t row = 0; row < MOST_ROWS && table->rows[row]; row++)
            for (size_t column = 0; column < MOST_COLUMNS && table->columns[column].name; column++)
                VEC_PUSH(&report->cells,
                         blank_cell(table, table->rows[row], &table->columns[column]));
}

static bool some_cell_rests_on(const Report *report, const char *name) {
    for (size_t i = 0; i < report->cells.count; i++) {
        Strings names = report->cells.items[i].properties;
        for (size_t j = 0; j < names.count; j++)
            if (strcmp(names.items[j], name) == 0) return true;
    }
    return false;
}

/* The cells rest on proofs of divergence too, so a run has a short trial of the provers. */
static const Property *prover_trial(const Property *property) {
    enum { CASES = 1500 };
    if (strncmp(property->name, "typed/prover/", strlen("typed/prover/")) != 0) return NULL;
    Property *shorter = memcpy(NEW_ARRAY(Property, 1), property, sizeof *property);
    shorter->cases = CASES;
    return shorter;
}

Properties tables_properties(void) {
    Report blank = {0};
    set_blank_cells(&blank);
    Properties properties = {0};
    for (size_t i = 0; i < property_count(); i++) {
        const Property *property = property_at(i);
        if (!some_cell_rests_on(&blank, property->name)) property = prover_trial(property);
        if (property) VEC_PUSH(&properties, property);
    }
    return properties;
}

static const PropertyResult *result_named(const Report *report, const char *name) {
    static const PropertyResult not_run = {.verdict = VERDICT_INCONCLUSIVE};
    for (size_t i = 0; i < report->properties.count; i++)
        if (strcmp(report->properties.items[i]->name, name) == 0)
            return report->properties.items[i];
    return &not_run;
}

static void judge(Cell *cell, const Report *report) {
    cell->verdict = VERDICT_HELD;
    cell->decided = UINT64_MAX;
    for (size_t i = 0; i < cell->properties.count; i++) {
        const PropertyResult *result = result_named(report, cell->properties.items[i]);
        if (result->expected == EXPECT_FAILS) cell->expected = EXPECT_FAILS;
        if (cell->verdict == VERDICT_REFUTED) continue;
        if (result->verdict != VERDICT_HELD) cell->verdict = result->verdict;
        if (result->verdict == VERDICT_REFUTED) cell->witness = result->counterexamples.items[0];
        if (cell->witness || result->tally.decided < cell->decided)
            cell->decided = result->tally.decided;
    }
}

void tables_fill(Report *report) {
    set_blank_cells(report);
    for (size_t i = 0; i < report->cells.count; i++) judge(&report->cells.items[i], report);
}
