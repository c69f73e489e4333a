/* lamfuzz diff: a term under every semantics that can take it. */
#include "cli/input.h"

#include "semantics/route.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum {
    ROW_FUEL = 2000000,
    BRIEF_FUEL = 200000, /* for a row that is unlikely to end */
    WIDEST_TERM = 200,   /* characters */
    LARGEST_PRINTED = 100000,
};

typedef struct {
    int64_t fuel; /* 0 unless it is given */
    bool show_translations;
    size_t terms, disagreements;
} Diff;

typedef struct {
    Route route;
    Outcome outcome; /* read back */
} Row;

typedef VEC(Row) Rows;

static const char *cut_short(const char *text) {
    size_t length = strlen(text), cut = WIDEST_TERM;
    if (length <= WIDEST_TERM) return text;
    while ((text[cut] & 0xc0) == 0x80) cut--;
    return text_format("%.*s... (%zu bytes)", (int)cut, text, length);
}

static const char *abridged(const Term *term) {
    if (term->size > LARGEST_PRINTED) return run_show(&(Run){0}, term);
    if (term->kind == TERM_NUM && int_bits(term->num) > (size_t)LARGEST_PRINTED)
        return text_format("<an integer of %zu bits>", int_bits(term->num));
    return cut_short(term_show(term));
}

/* Once a semantics of the family has found no result, the rest get only a brief try. */
static int64_t fuel_for(const Diff *diff, const Route *route, Rows earlier) {
    if (diff->fuel) return diff->fuel;
    bool has_result = false, tried = false;
    for (size_t i = 0; i < earlier.count; i++) {
        const Row *row = &earlier.items[i];
        if (row->route.refusal || row->route.family != route->family) continue;
        tried = true;
        has_result |= row->outcome.kind == OUTCOME_VALUE;
    }
    int64_t fuel = tried && !has_result && route->family != FAMILY_NONE ? BRIEF_FUEL : ROW_FUEL;
    int64_t usual = semantics_eval_fuel(route->semantics);
    return fuel < usual ? fuel : usual;
}

/* The semantics of the term's own dialect go first. */
static Rows evaluate_rows(const Diff *diff, Program program) {
    Rows rows = {0};
    for (int foreign = 0; foreign < 2; foreign++) {
        for (size_t i = 0; i < semantics_count(); i++) {
            if ((semantics_at(i)->dialect != program.dialect) != foreign) continue;
            Row row = {.route = route_to(semantics_at(i), program)};
            if (!row.route.refusal) {
                Run run = {.fuel = fuel_for(diff, &row.route, rows)};
                Outcome outcome = semantics_eval(row.route.semantics, &run, row.route.program);
                row.outcome = route_read_back(&row.route, outcome);
            }
            VEC_PUSH(&rows, row);
        }
    }
    return rows;
}

static void print_row(const Diff *diff, const Row *row) {
    const Route *route = &row->route;
    const char *via =
        route->translated ? text_format("via %s", dialect_name(route->program.dialect)) : "";
    const char *outcome = row->outcome.kind == OUTCOME_VALUE ? abridged(row->outcome.term)
                                                             : outcome_show(row->outcome);
    print_line(text_format("  %-18s %-12s %s", route->semantics->name, via, outcome));
    if (diff->show_translations && route->translated)
        print_line(text_format("    %s", term_show(route->program.term)));
}

static Rows rows_of(Rows rows, Family family) {
    Rows members = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (!rows.items[i].route.refusal && rows.items[i].route.family == family)
            VEC_PUSH(&members, rows.items[i]);
    return members;
}

/* Matching is not transitive, as <int> matches every integer, so every two rows are compared. */
static const char *verdict(Diff *diff, Family family, Rows rows) {
    size_t decided = 0;
    for (const Row *row = rows.items; row < rows.items + rows.count; row++) {
        if (!outcome_is_decided(row->outcome)) continue;
        decided++;
        for (const Row *other = rows.items; other < row; other++) {
            if (!outcome_is_decided(other->outcome) ||
                route_outcomes_match(family, other->outcome, row->outcome))
                continue;
            diff->disagreements++;
            return text_format("%s and %s DISAGREE", other->route.semantics->name,
                               row->route.semantics->name);
        }
    }
    if (rows.count == 1) return "only one semantics applies, so there is nothing to compare";
    if (decided < 2) return "too few rows are decided to compare";
    if (decided == rows.count) return text_format("all %zu agree", decided);
    return text_format("%zu agree, %zu undecided", decided, rows.count - decided);
}

/* An integer or a truth value that comes eagerly must come lazily too. */
static void compare_orders(Diff *diff, Rows eager, Rows lazy) {
    for (const Row *first = eager.items; first && first < eager.items + eager.count; first++) {
        const Term *value = first->outcome.kind == OUTCOME_VALUE ? first->outcome.term : NULL;
        if (!value || (value->kind != TERM_NUM && value->kind != TERM_BOOL)) continue;
        for (size_t i = 0; i < lazy.count; i++) {
            const Row *row = &lazy.items[i];
            if (!outcome_is_decided(row->outcome) ||
                route_outcomes_match(FAMILY_LAZY, first->outcome, row->outcome))
                continue;
            diff->disagreements++;
            print_line(text_format("an eager result must be the lazy one: %s and %s DISAGREE",
                                   first->route.semantics->name, row->route.semantics->name));
            return;
        }
    }
}

static void print_refusals(Rows rows) {
    bool any = false;
    for (size_t i = 0; i < rows.count; i++) {
        const Route *route = &rows.items[i].route;
        if (!route->refusal) continue;
        if (!any) print_line("does not apply");
        any = true;
        print_line(text_format("  %-18s %s", route->semantics->name, route->refusal));
    }
}

static const char *diff_one(Program program, const void *data) {
    static const char *const headings[FAMILY_COUNT] = {"eager", "lazy", "normal form",
                                                       "need not agree with any other"};
    Diff *diff = *(Diff *const *)data;
    if (diff->terms++ > 0) print_line("");
    Rows rows = evaluate_rows(diff, program);
    const Type *type = program.type || !rows.items ? program.type : rows.items[0].route.type;
    print_line(text_format("%s  (%s%s%s)", abridged(program.term), dialect_name(program.dialect),
                           type ? ", of type " : "", type ? cut_short(type_show(type)) : ""));
    for (Family family = 0; family < (Family)FAMILY_COUNT; family++) {
        Rows members = rows_of(rows, family);
        if (members.count == 0) continue;
        print_line(family == FAMILY_NONE
                       ? headings[family]
                       : text_format("%s: %s", headings[family], verdict(diff, family, members)));
        for (size_t i = 0; i < members.count; i++) print_row(diff, &members.items[i]);
    }
    compare_orders(diff, rows_of(rows, FAMILY_EAGER), rows_of(rows, FAMILY_LAZY));
    print_refusals(rows);
    return NULL;
}

static Status run_diff(const Arguments *arguments) {
    Diff diff = {.fuel = (int64_t)flag_number(arguments, "--fuel", 1, INT64_MAX, 0),
                 .show_translations = flag_given(arguments, "--translations")};
    Diff *state = &diff;
    Reader reader = {0};
    reader.guess_dialect = !flag_dialect(arguments, &reader.dialect);
    Status status = for_each_term(arguments, reader, diff_one, &state);
    return status == STATUS_AS_EXPECTED && diff.disagreements ? STATUS_UNEXPECTED : status;
}

static const Flag diff_flags[] = {
    {"--lang", "L", "the dialect (default: by the file's extension, or the first that fits)"},
    {"--fuel", "N", "steps for each row (default 2,000,000, and fewer once one has no result)"},
    {"--translations", NULL, "show the term that each translated row ran"},
    {0},
};

const Command diff_command = {
    .name = "diff",
    .usage = "[--lang L] [FLAGS] [-e TERM | FILE | -]...",
    .summary = "run terms under every semantics, side by side",
    .details = "Prints one row a semantics, grouped by those that should agree, and says why the\n"
               "others do not apply. A term is translated for the semantics of other dialects.\n"
               "Without --lang it is tried as closed lambda, eager, lazy, cbv, pcf, systemf and\n"
               "open lambda, in that order. Exits 1 if rows that should agree do not.\n",
    .example = "lamfuzz diff -e '(rec f. \\x. if x then 1 else x * f (x - 1)) 5'",
    .flags = {diff_flags, term_flags},
    .takes_operands = true,
    .run = run_diff,
};
