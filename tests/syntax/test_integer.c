/* Integers, against GMP alone, on both sides of every word boundary. */
#include "tests/support.h"

#include <gmp.h>
#include <stdlib.h>

typedef struct {
    mpz_t exact;
    Int ours;
} Number;

typedef VEC(Number *) Numbers;

static const char *digits_of(const mpz_t exact) {
    return mpz_get_str(memory_alloc_bytes(mpz_sizeinbase(exact, 10) + 2), 10, exact);
}

static Int int_of_gmp(const mpz_t exact) {
    const char *digits = digits_of(exact);
    bool negative = *digits == '-';
    Int magnitude = int_parse(digits + negative, strlen(digits) - negative);
    return negative ? int_negate(magnitude) : magnitude;
}

/* ±(2^k + d), for small d. */
static Numbers boundary_numbers(void) {
    static const unsigned exponents[] = {0, 31, 32, 53, 61, 62, 63, 64, 124, 128};
    Numbers numbers = {0};
    for (size_t i = 0; i < COUNT_OF(exponents) * 6; i++) {
        Number *number = NEW_ARRAY(Number, 1);
        mpz_init(number->exact);
        mpz_setbit(number->exact, exponents[i / 6]);
        mpz_add_ui(number->exact, number->exact, i % 3);
        mpz_sub_ui(number->exact, number->exact, 1);
        if (i % 2) mpz_neg(number->exact, number->exact);
        number->ours = int_of_gmp(number->exact);
        VEC_PUSH(&numbers, number);
    }
    return numbers;
}

static void assert_is(Int ours, const mpz_t exact) {
    assert_string_equal(term_show(term_num(ours)), digits_of(exact));
    assert_string_equal(int_show(ours), digits_of(exact));
    assert_true(int_equal(ours, int_of_gmp(exact)));
    assert_int_equal(int_hash(ours), int_hash(int_of_gmp(exact)));
    assert_int_equal(int_sign(ours), mpz_sgn(exact));
    assert_int_equal(int_is_zero(ours), mpz_sgn(exact) == 0);
}

static void arithmetic_agrees_with_gmp(void **state) {
    (void)state;
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [OP_ADD] = mpz_add, [OP_SUB] = mpz_sub, [OP_MUL] = mpz_mul, [OP_DIV] = mpz_tdiv_q};
    Numbers numbers = boundary_numbers();
    for (size_t i = 0; i < numbers.count * numbers.count; i++) {
        const Number *a = numbers.items[i / numbers.count], *b = numbers.items[i % numbers.count];
        for (int op = OP_ADD; op <= (int_is_zero(b->ours) ? OP_MUL : OP_DIV); op++) {
            mpz_t exact;
            mpz_init(exact);
            operations[op](exact, a->exact, b->exact);
            assert_is(int_apply(op, a->ours, b->ours), exact);
            mpz_clear(exact);
        }
        int order = mpz_cmp(a->exact, b->exact);
        assert_int_equal(int_compare(a->ours, b->ours), (order > 0) - (order < 0));
        assert_int_equal(int_equal(a->ours, b->ours), order == 0);
        assert_true(int_equal(int_apply(OP_EQUAL, a->ours, b->ours), int_of(order == 0)));
    }
}

static void machine_words_convert_and_fit_as_in_gmp(void **state) {
    (void)state;
    Numbers numbers = boundary_numbers();
    for (size_t i = 0; i < numbers.count; i++) {
        const Number *n = numbers.items[i];
        assert_int_equal(int_fits(n->ours, 32), mpz_fits_sint_p(n->exact) != 0);
        assert_int_equal(int_fits(n->ours, 64), mpz_fits_slong_p(n->exact) != 0);
        if (mpz_fits_slong_p(n->exact)) assert_is(int_of(mpz_get_si(n->exact)), n->exact);
    }
    for (unsigned k = 0; k < 130; k++) assert_int_equal(int_bits(int_power_of_two(k)), k + 1);
}

static void square(void *data) {
    Int *n = data;
    *n = int_apply(OP_MUL, *n, *n);
}

static void a_product_past_the_limit_escapes(void **state) {
    (void)state;
    Int n = int_power_of_two(INT_MAX_BITS / 2);
    assert_int_equal(escape_catch(square, &n), ESCAPE_INTEGER);
}

static void the_allocator_of_gmp_stays_that_of_the_c_library(void **state) {
    (void)state;
    mpz_t kept;
    Region mark = region_open();
    mpz_init_set_str(kept, "123456789012345678901234567890", 10);
    int_power_of_two(200);
    region_close(mark);
    char *digits = mpz_get_str(NULL, 10, kept);
    assert_string_equal(digits, "123456789012345678901234567890");
    free(digits);
    mpz_clear(kept);
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_agrees_with_gmp),
        cmocka_unit_test(machine_words_convert_and_fit_as_in_gmp),
        cmocka_unit_test(a_product_past_the_limit_escapes),
        cmocka_unit_test(the_allocator_of_gmp_stays_that_of_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
