#include "reports/layout.h"

#include "reports/wording.h"
#include "syntax/support/memory.h"
#include "syntax/support/text.h"

static const Heading operational[] = {
    {"eager", "Eager", NULL, "Eager"},
    {"lazy", "Lazy", NULL, "Lazy"},
    {0},
};

static const Heading denotational[] = {
    {"eager", "Eager", NULL, "Eager"},
    {"lazy1", "Lazy1", NULL, "Lazy1"},
    {"lazy2", "Lazy2", NULL, "Lazy2"},
    {0},
};

static const Heading adequacy[] = {
    {"a1", "A1", "t : any   t↓ iff t⇓", "$A1$: $t{\\downarrow}$ iff $t{\\Downarrow}$"},
    {"a1int", "A1int", "t : int   t↓ iff t⇓",
     "$A1\\mathit{int}$: $t{\\downarrow}$ iff $t{\\Downarrow}$, for $t : \\mathit{int}$"},
    {"a2", "A2", "t : any   t → c implies ⟦t⟧ρ = ⟦c⟧ρ",
     "$A2$: $t \\to c$ implies $[\\![t]\\!]\\rho = [\\![c]\\!]\\rho$"},
    {"a2int", "A2*int", "t : int   t → n iff ⟦t⟧ρ = ⌊n⌋",
     "$A2^*\\mathit{int}$: $t \\to n$ iff $[\\![t]\\!]\\rho = \\lfloor n \\rfloor$, "
     "for $t : \\mathit{int}$"},
    {0},
};

static const Heading rules[] = {
    {"alpha", "α-rule", NULL, "$\\alpha$-rule"},
    {"beta", "β-rule", NULL, "$\\beta$-rule"},
    {"eta", "η-rule", NULL, "$\\eta$-rule"},
    {0},
};

static const Heading rules_and_abstraction[] = {
    {"alpha", "α-rule", NULL, "$\\alpha$-rule"},
    {"beta", "β-rule", NULL, "$\\beta$-rule"},
    {"eta", "η-rule", NULL, "$\\eta$-rule"},
    {"int", "A1int & A2*int", NULL, "\\shortstack{$A1\\mathit{int}$ \\&\\\\$A2^*\\mathit{int}$}"},
    {"adequacy", "adequacy", NULL, "adequacy"},
    {"half", "half abstraction", NULL, "\\shortstack{half\\\\abstr.}"},
    {"full", "full abstraction", NULL, "\\shortstack{full\\\\abstr.}"},
    {0},
};

static const Heading corollary[] = {
    {"iff", "t → n iff ⟦t⟧ρ = ⌊n⌋", NULL,
     "$t \\to n$ iff $[\\![t]\\!]\\rho = \\lfloor n \\rfloor$"},
    {0},
};

static const Layout layouts[] = {
    {"4", "Table 4", "Adequacy of the denotational semantics", "", adequacy, denotational, true},
    {"5", "Table 5", "The rules in the operational semantics", "operational", operational, rules,
     false},
    {"6", "Table 6", "The rules, adequacy and abstraction in the denotational semantics",
     "denotational", denotational, rules_and_abstraction, false},
    {"8.9", "Corollary 8.9", "The two semantics agree on closed terms of type int", "", corollary,
     denotational, true},
};

const LegendEntry layout_legend[] = {
    {"t → c", "running t reaches the canonical form c: a numeral, a λ or a pair"},
    {"t↓", "t reaches some canonical form; eager-op and lazy-op are the two ways to run it"},
    {"⟦t⟧ρ", "the denotation of t; one that is a function is shown as `<fun>`"},
    {"⌊n⌋, ⊥", "the denotation of the integer n; that of no result, shown as `<diverges>`"},
    {"t⇓", "the denotation of t converges: it is not ⊥, or in Lazy2 it is any function or pair"},
    {"Eager", "arguments are evaluated before a call (eager-den)"},
    {"Lazy1", "they are not, and each type gets a ⊥ of its own, so ⊥ is not `\\x. ⊥` (lazy1-den)"},
    {"Lazy2", "as Lazy1, but only int gets one: at the other types ⊥ is `\\x. ⊥` or `(⊥, ⊥)` "
              "(lazy2-den)"},
    {"adequacy", "A1 and A2 of Table 4 both hold"},
    {"abstraction", "half: terms with one denotation behave alike in every context; full: the "
                    "converse holds too"},
    {"if", "`if t then a else b` takes `then` when t is 0, so 0 stands for true"},
    {"rec", "`rec x. t` is t with itself for x, so `rec x. x` never ends"},
    {0},
};

const Layout *layout_at(size_t index) { return index < COUNT_OF(layouts) ? &layouts[index] : NULL; }

const Cell *layout_cell(const Report *report, const Layout *layout, const Heading *down,
                        const Heading *across) {
    const char *row = (layout->transposed ? across : down)->key;
    const char *column = (layout->transposed ? down : across)->key;
    for (size_t i = 0; i < report->cells.count; i++) {
        const Cell *cell = &report->cells.items[i];
        if (!strcmp(cell->table, layout->table) && !strcmp(cell->row, row) &&
            !strcmp(cell->column, column))
            return cell;
    }
    return NULL;
}

static const char *label_of(const Heading *heading, const char *key) {
    while (heading->key && strcmp(heading->key, key) != 0) heading++;
    return heading->key ? heading->label : key;
}

const char *layout_cell_name(const Cell *cell) {
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const Layout *layout = &layouts[i];
        if (strcmp(layout->table, cell->table) != 0) continue;
        return text_format(
            "%s, %s, %s", layout->title,
            label_of(layout->transposed ? layout->across : layout->down, cell->row),
            label_of(layout->transposed ? layout->down : layout->across, cell->column));
    }
    return text_format("%s, %s, %s", cell->table, cell->row, cell->column);
}

Strings layout_cells_shown_by(const Report *report, const Counterexample *witness) {
    Strings names = {0};
    for (size_t i = 0; i < report->cells.count; i++)
        if (report->cells.items[i].witness == witness)
            VEC_PUSH(&names, layout_cell_name(&report->cells.items[i]));
    return names;
}

/* The index of the first cell whose witness it is, or else the number of cells. */
static size_t place_of(const Report *report, const Counterexample *counterexample) {
    size_t place = 0;
    while (place < report->cells.count && report->cells.items[place].witness != counterexample)
        place++;
    return place;
}

Findings layout_findings(const Report *report, Expectation expected) {
    Findings findings = {0};
    for (size_t place = 0; place <= report->cells.count; place++) {
        for (size_t i = 0; i < report->properties.count; i++) {
            const PropertyResult *result = report->properties.items[i];
            Counterexamples found = result->counterexamples;
            for (size_t j = 0; result->expected == expected && j < found.count; j++)
                if (place_of(report, found.items[j]) == place)
                    VEC_PUSH(&findings, (Finding){result, found.items[j]});
        }
    }
    return findings;
}

bool layout_cell_disagrees(const Report *report, const Cell *cell) {
    if (cell->expected == EXPECT_HOLDS) return cell->verdict == VERDICT_REFUTED;
    return cell->verdict == VERDICT_HELD && report_is_whole(report);
}

const char *layout_say_support(const Report *report) {
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < report->cells.count; i++) {
        const Cell *cell = &report->cells.items[i];
        if (cell->verdict == VERDICT_HELD && cell->decided < least) least = cell->decided;
    }
    if (least == UINT64_MAX) return NULL;
    return text_format("Each \"yes\" held on at least %s decided cases that met its premise.",
                       say_number(least));
}
