/* How normalization by evaluation spells its results: the names, and the text of nbe-fast. */
#include "generators/lambda/combinators.h"
#include "props/lambda/subjects.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

static const Term *variable(const char *text) { return term_var(name_of(text)); }

static const Term *long_variable(Choices *choices) {
    enum { LONGEST = 50 };
    return variable(text_format("v%0*d", (int)choose(choices, LONGEST), 0));
}

static const Term *under_binders(Choices *choices, const Term *term, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Name x = name_of(text_format("b%zu", i));
        if (choose_chance(choices, 30)) term = term_app(term_var(x), term);
        term = term_lam(x, NULL, term);
    }
    return term;
}

/* The writer has other ways for what a small term lacks: long names, many binders, many arguments,
 * deep parentheses, and more text than its buffer holds. */
static const Term *stretched(Choices *choices, const Term *term) {
    enum { AS_IT_IS, BINDERS, ARGUMENTS, NESTED, REPEATED, WAYS, MANY = 40 };
    static const unsigned weights[WAYS] = {100, 40, 30, 40, 1};
    size_t count = choose(choices, MANY);
    switch (choose_weighted(choices, weights, WAYS)) {
    case BINDERS: return under_binders(choices, term, count);
    case ARGUMENTS:
        term = term_app(long_variable(choices), term);
        while (count-- > 0) term = term_app(term, variable("a"));
        return term;
    case NESTED: return term_app(term_app(church_numeral(count), long_variable(choices)), term);
    case REPEATED: {
        const Term *often = term_app(church_numeral(2), church_numeral(MANY + count));
        return term_app(term_app(often, long_variable(choices)), term);
    }
    default: return term;
    }
}

static Outcome write_text(Trial *trial, Program program, Run run, const char **text) {
    char *bytes;
    size_t length;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream) escape(ESCAPE_MEMORY);
    Outcome outcome = semantics_write(trial->semantics[0], &run, program, stream);
    fclose(stream);
    *text = text_format("%s", bytes);
    free(bytes);
    return outcome;
}

static CaseResult text_is_the_printed_form(Trial *trial) {
    enum { MORE_FUEL = 5 };
    Outcome small = lambda_eval(trial, 0, trial_term(trial, 0));
    if (!outcome_is_decided(small)) return CASE_UNDECIDED;
    Program program = trial_program(trial, 0);
    program.term = stretched(trial->choices, stretched(trial->choices, program.term));
    trial_witness(trial, program.term, NULL);

    Run run = {.fuel = trial_fuel_times(trial, MORE_FUEL)};
    const char *text;
    Outcome written = write_text(trial, program, run, &text);
    Outcome built = semantics_eval(trial->semantics[0], &run, program);
    if (!outcome_is_decided(built)) return CASE_UNDECIDED;
    TRIAL_NOTE(trial, "it gives %.1000s, and writes `%.1000s`", outcome_show(built), text);
    return holds_if(written.kind == built.kind &&
                    strcmp(text, built.kind == OUTCOME_VALUE ? term_show(built.term) : "") == 0);
}

static const char *generated(Int n, int64_t offset) {
    return text_format("g%s", int_show(int_apply(OP_ADD, n, int_of(offset))));
}

static const Term *two_binders(const char *first, const char *second, const Term *head) {
    const Term *body = term_app(term_app(head, variable(first)), variable(second));
    return term_lam(name_of(first), NULL, term_lam(name_of(second), NULL, body));
}

/* ♯Δ = n for a Δ that has g_(n-1), lower ones, and names that only look like higher ones. */
static CaseResult names_start_past_the_free(Trial *trial) {
    enum { USUAL = 300 };
    static const char *const look_alikes[][2] = {{"g0", ""}, {"g", "x"}, {"h", ""}, {"gg", ""}};
    Choices *choices = trial->choices;
    Int n =
        choose_chance(choices, 50) ? int_of((int64_t)choose(choices, USUAL)) : choose_int(choices);
    if (int_sign(n) < 0) n = int_negate(n);
    const Term *head = variable("g");
    for (int64_t lower = 1; lower <= 3 && int_compare(n, int_of(lower)) >= 0; lower++) {
        const Term *free = variable(generated(n, -lower));
        head = choose_chance(choices, 50) ? term_app(free, head) : term_app(head, free);
    }
    const char *const *affix = look_alikes[choose(choices, COUNT_OF(look_alikes))];
    head = term_app(head, variable(text_format("%s%s%s", affix[0], int_show(n), affix[1])));

    const Term *term = two_binders("x", "y", head);
    trial_witness(trial, term, NULL);
    return outcomes_agree_as_written(
        lambda_eval(trial, choose(choices, 3), term),
        outcome_value(two_binders(generated(n, 0), generated(n, 1), head)));
}

const Property nbe_text_properties[] = {
    {.name = "nbe/agreement/text",
     .statement = "the text that nbe-fast writes directly is its normal form, printed",
     .source = "Filinski and Rohde, Theorem 4",
     .dialect = DIALECT_LAMBDA,
     .semantics = {"nbe-fast"},
     .draw = draw_lambda_term,
     .check = text_is_the_printed_form,
     .cases = 3000,
     .open = true},
    {.name = "nbe/fresh-start",
     .statement = "binders are named from just past the highest free g_n, however long n is",
     .source = "Filinski and Rohde, Definition 1",
     .dialect = DIALECT_LAMBDA,
     .semantics = {"nbe", "nbe-fast", "nbe-typed"},
     .check = names_start_past_the_free,
     .cases = 2000,
     .open = true},
    {0},
};
