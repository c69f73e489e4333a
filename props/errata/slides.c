/* A claim of the slides that is false as printed: EXP m 0 reduces to λx. x, not to λf. λx. f x. */
#include "props/lambda/encoding.h"

#define EXPONENT                                                                                   \
    .source = "the slides, Programming with Church Numerals", .dialect = DIALECT_LAMBDA,           \
    .draw = church_draw_operands, .check = church_check_law, .cases = 1000

const Property errata_slides_properties[] = {
    {.name = "errata/church-exp/printed",
     .statement = "EXP m n β-reduces to the numeral mⁿ",
     .expected = EXPECT_FAILS,
     .semantics = {"normal-order"},
     .data = &(const ChurchLaw){.operation = COMBINATOR_EXP},
     EXPONENT},
    {.name = "errata/church-exp/corrected",
     .statement = "EXP m n is the numeral mⁿ up to βη",
     .semantics = {"normal-order-eta"},
     .data = &(const ChurchLaw){.operation = COMBINATOR_EXP, .up_to_eta = true},
     EXPONENT},
    {0},
};
