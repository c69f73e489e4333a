#include "syntax/integer.h"

#include "syntax/support/escape.h"
#include "syntax/support/hash.h"
#include "syntax/support/memory.h"

#include <gmp.h>
#include <stdlib.h>

_Static_assert(sizeof(intptr_t) == 8 && sizeof(mp_limb_t) == 8, "lamfuzz needs a 64-bit machine");

/* GMP's convention: the sign of the number is that of `length`. */
typedef struct {
    mp_size_t length;
    mp_limb_t limbs[];
} Digits;

/* An Int as GMP reads it, with no copying. */
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} View;

/* GMP's allocator belongs to the whole process, and may be a host's, so it is left alone. Each
 * result is computed here and then copied into our memory, so an escape leaks nothing. */
static mpz_t result;

void int_start(void) { mpz_init(result); }

/* GMP aborts when memory runs out, so we first see whether it can have what it needs for operands
 * of this many bits in all. It was measured to need under ten times their size. */
static void require_room(size_t bits) {
    enum { ALWAYS_FITS = 1 << 16, TIMES_THE_OPERANDS = 12 };
    if (bits < ALWAYS_FITS) return;
    void *volatile room = malloc(bits / 8 * TIMES_THE_OPERANDS);
    if (!room) escape(ESCAPE_MEMORY);
    free(room);
}

static mpz_srcptr view_of(View *view, Int n) {
    if (!int_is_small(n)) {
        const Digits *digits = (const Digits *)n.word;
        return mpz_roinit_n(view->number, digits->limbs, digits->length);
    }
    int64_t value = int_small_value(n);
    view->limb = (mp_limb_t)llabs(value);
    return mpz_roinit_n(view->number, &view->limb, (value > 0) - (value < 0));
}

/* A number that fits a word is always a word, so that equal numbers look alike. */
static Int from_gmp(mpz_srcptr number) {
    intptr_t doubled;
    if (mpz_fits_slong_p(number) && !__builtin_mul_overflow(mpz_get_si(number), 2, &doubled))
        return (Int){doubled + 1};
    size_t count = mpz_size(number);
    if (count > INT_MAX_BITS / GMP_LIMB_BITS) escape(ESCAPE_INTEGER);
    Digits *digits = memory_alloc_bytes(sizeof(Digits) + count * sizeof(mp_limb_t));
    digits->length = mpz_sgn(number) * (mp_size_t)count;
    memcpy(digits->limbs, mpz_limbs_read(number), count * sizeof(mp_limb_t));
    return (Int){(intptr_t)digits};
}

Int int_big(int64_t value) {
    mpz_set_si(result, value);
    return from_gmp(result);
}

Int int_apply_big(Op op, Int left, Int right) {
    if (op == OP_DIV && int_is_small(left) && int_is_small(right))
        return int_of(int_small_value(left) / int_small_value(right));
    View left_view, right_view;
    mpz_srcptr a = view_of(&left_view, left), b = view_of(&right_view, right);
    size_t bits = int_bits(left) + int_bits(right);
    if (op == OP_MUL && bits > INT_MAX_BITS + 1) escape(ESCAPE_INTEGER);
    if (op != OP_EQUAL) require_room(bits);
    switch (op) {
    case OP_ADD: mpz_add(result, a, b); break;
    case OP_SUB: mpz_sub(result, a, b); break;
    case OP_MUL: mpz_mul(result, a, b); break;
    case OP_DIV: mpz_tdiv_q(result, a, b); break;
    case OP_EQUAL: return int_of(mpz_cmp(a, b) == 0);
    }
    return from_gmp(result);
}

int int_compare(Int left, Int right) {
    if (int_is_small(left) && int_is_small(right))
        return (left.word > right.word) - (left.word < right.word);
    View left_view, right_view;
    int order = mpz_cmp(view_of(&left_view, left), view_of(&right_view, right));
    return (order > 0) - (order < 0);
}

int int_sign(Int n) {
    int64_t signed_part = int_is_small(n) ? int_small_value(n) : ((const Digits *)n.word)->length;
    return (signed_part > 0) - (signed_part < 0);
}

bool int_is_odd(Int n) {
    return int_is_small(n) ? int_small_value(n) & 1 : ((const Digits *)n.word)->limbs[0] & 1;
}

Int int_negate(Int n) { return int_apply(OP_SUB, int_of(0), n); }

Int int_power_of_two(unsigned exponent) {
    if (exponent < 63) return int_of((int64_t)1 << exponent);
    require_room(exponent);
    mpz_ui_pow_ui(result, 2, exponent);
    return from_gmp(result);
}

static size_t bits_of(mp_limb_t limb) {
    return limb ? GMP_LIMB_BITS - (size_t)__builtin_clzl(limb) : 0;
}

size_t int_bits(Int n) {
    if (int_is_small(n)) return bits_of((mp_limb_t)llabs(int_small_value(n)));
    const Digits *digits = (const Digits *)n.word;
    size_t top = (size_t)labs(digits->length) - 1;
    return GMP_LIMB_BITS * top + bits_of(digits->limbs[top]);
}

bool int_fits(Int n, unsigned bits) {
    return int_bits(int_sign(n) < 0 ? int_apply(OP_ADD, n, int_of(1)) : n) < bits;
}

uint64_t int_hash(Int n) {
    if (int_is_small(n)) return hash_mix((uint64_t)n.word);
    const Digits *digits = (const Digits *)n.word;
    return hash_bytes(digits, sizeof(Digits) + (size_t)labs(digits->length) * sizeof(mp_limb_t));
}

Int int_parse(const char *digits, size_t count) {
    enum { DIGITS_IN_A_WORD = 18 };
    if (count <= DIGITS_IN_A_WORD) {
        int64_t value = 0;
        for (size_t i = 0; i < count; i++) value = 10 * value + (digits[i] - '0');
        return int_of(value);
    }
    if (count > INT_MAX_BITS / 3) escape(ESCAPE_INTEGER);
    Text copy = {0};
    text_add_bytes(&copy, digits, count);
    require_room(4 * count);
    mpz_set_str(result, text_string(&copy), 10);
    return from_gmp(result);
}

const char *int_show(Int n) {
    View view;
    mpz_srcptr number = view_of(&view, n);
    char *digits = memory_alloc_bytes(mpz_sizeinbase(number, 10) + 2);
    require_room(int_bits(n));
    return mpz_get_str(digits, 10, number);
}

void int_print(Text *text, Int n) {
    if (!int_is_small(n)) {
        text_add(text, int_show(n));
        return;
    }
    char digits[20], *end = digits + sizeof digits, *first = end;
    for (int64_t rest = llabs(int_small_value(n)); rest || first == end; rest /= 10)
        *--first = (char)('0' + rest % 10);
    if (int_small_value(n) < 0) *--first = '-';
    text_add_bytes(text, first, (size_t)(end - first));
}

const char *op_symbol(Op op) {
    static const char *const symbols[] = {"+", "-", "*", "/", "="};
    return symbols[op];
}
