/* Programming with Church numerals. */
#include "props/lambda/encoding.h"

#include "generators/lambda/naming.h"
#include "props/lambda/subjects.h"
#include "syntax/print.h"

enum { LARGEST_RESULT = 1000 };

static size_t operand_count(const ChurchLaw *law) {
    return law->operation == COMBINATOR_SUCC ? 1 : 2;
}

/* Their binders' names vary, to tempt the normalizer to capture. */
void church_draw_operands(Trial *trial) {
    const ChurchLaw *law = trial->property->data;
    size_t count = law->operation == COMBINATOR_EXP ? 5 : trial->size / 2 + 1;
    for (size_t i = 0; i < operand_count(law); i++) {
        const Term *numeral = church_numeral(choose(trial->choices, count));
        trial_add(trial, naming_apply(trial->choices, numeral, true));
    }
}

static size_t compute(CombinatorName operation, size_t m, size_t n) {
    switch (operation) {
    case COMBINATOR_SUCC: return m + 1;
    case COMBINATOR_ADD: return m + n;
    case COMBINATOR_MUL: return m * n;
    default: {
        size_t power = 1;
        for (; n > 0 && power <= LARGEST_RESULT; n--) power *= m;
        return power;
    }
    }
}

CaseResult church_check_law(Trial *trial) {
    const ChurchLaw *law = trial->property->data;
    const Term *term = combinator_term(law->operation);
    size_t operands[2] = {0};
    for (size_t i = 0; i < operand_count(law); i++) {
        if (!church_value(trial_term(trial, i), &operands[i])) return CASE_DISCARDED;
        term = term_app(term, trial_term(trial, i));
    }
    size_t result = compute(law->operation, operands[0], operands[1]);
    if (operands[1] < law->least_second || result > LARGEST_RESULT) return CASE_DISCARDED;

    const Term *numeral = church_numeral(result);
    trial_witness(trial, term, numeral);
    TRIAL_NOTE(trial, "the numeral for %zu is %s", result, term_show(numeral));
    for (size_t i = 0; i < PROPERTY_MAX_SEMANTICS && trial->semantics[i]; i++) {
        Outcome wanted = law->up_to_eta ? lambda_eval(trial, i, numeral) : outcome_value(numeral);
        CaseResult verdict = outcomes_agree(lambda_eval(trial, i, term), wanted);
        if (verdict != CASE_HOLDS) return verdict;
    }
    return CASE_HOLDS;
}

#define CHURCH                                                                                     \
    .source = "the slides, Programming with Church Numerals", .dialect = DIALECT_LAMBDA,           \
    .semantics = {"normal-order", "nbe", "nbe-fast"}, .draw = church_draw_operands,                \
    .check = church_check_law, .cases = 1000

const Property lambda_encoding_properties[] = {
    {.name = "lambda/church/succ",
     .statement = "SUCC n reduces to the numeral n + 1",
     .data = &(const ChurchLaw){.operation = COMBINATOR_SUCC},
     CHURCH},
    {.name = "lambda/church/add",
     .statement = "ADD m n reduces to the numeral m + n",
     .data = &(const ChurchLaw){.operation = COMBINATOR_ADD},
     CHURCH},
    {.name = "lambda/church/mul",
     .statement = "MUL m n reduces to the numeral mn",
     .data = &(const ChurchLaw){.operation = COMBINATOR_MUL},
     CHURCH},
    {.name = "lambda/church/exp",
     .statement = "for n above 0, EXP m n reduces to the numeral mⁿ",
     .data = &(const ChurchLaw){.operation = COMBINATOR_EXP, .least_second = 1},
     CHURCH},
    {0},
};
