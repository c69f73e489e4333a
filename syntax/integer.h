/* Unbounded integers: a machine word, then GMP. They are immutable values. */
#pragma once

#include "syntax/support/text.h"

#include <stdbool.h>
#include <stdint.h>

/* A result of more bits (about 20 million digits) escapes with ESCAPE_INTEGER. */
#define INT_MAX_BITS ((size_t)1 << 26)

/* 2n + 1 for an n that fits, and otherwise a pointer to the digits. A zeroed Int is invalid. */
typedef struct {
    intptr_t word;
} Int;

/* OP_DIV and OP_EQUAL belong to PCF alone. */
typedef enum { OP_ADD, OP_SUB, OP_MUL, OP_DIV, OP_EQUAL } Op;

void int_start(void);

Int int_big(int64_t value);
Int int_apply_big(Op op, Int left, Int right);
int int_compare(Int left, Int right);

static inline bool int_is_small(Int n) { return n.word & 1; }
static inline int64_t int_small_value(Int n) { return n.word >> 1; }

static inline Int int_of(int64_t value) {
    intptr_t doubled;
    return __builtin_mul_overflow(value, 2, &doubled) ? int_big(value) : (Int){doubled + 1};
}

static inline bool int_is_zero(Int n) { return n.word == 1; }

static inline bool int_equal(Int left, Int right) {
    return left.word == right.word ||
           (!((left.word | right.word) & 1) && !int_compare(left, right));
}

/* OP_DIV rounds toward zero, and needs a divisor other than 0. OP_EQUAL gives 1 or 0. */
static inline Int int_apply(Op op, Int left, Int right) {
    intptr_t word;
    if (left.word & right.word & 1) {
        intptr_t twice = right.word - 1;
        if (op == OP_ADD && !__builtin_add_overflow(left.word, twice, &word)) return (Int){word};
        if (op == OP_SUB && !__builtin_sub_overflow(left.word, twice, &word)) return (Int){word};
        if (op == OP_MUL && !__builtin_mul_overflow(left.word >> 1, twice, &word))
            return (Int){word + 1};
    }
    return int_apply_big(op, left, right);
}

/* -1, 0 or 1. */
int int_sign(Int n);

bool int_is_odd(Int n);

Int int_negate(Int n);
Int int_power_of_two(unsigned exponent);

/* The length of |n| in binary; 0 for 0. */
size_t int_bits(Int n);

/* Whether n fits a two's complement integer of that width. */
bool int_fits(Int n, unsigned bits);

uint64_t int_hash(Int n);

/* Reads decimal digits, with no sign. */
Int int_parse(const char *digits, size_t count);

void int_print(Text *text, Int n);
const char *int_show(Int n);

const char *op_symbol(Op op);
