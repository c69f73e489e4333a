/* Every term of a size, once up to α: a term's index picks its root, and then its subterms. */
#include "generators/cbv/cbv.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { LITERALS = 2, LARGEST = 48 };

typedef struct {
    Op ops[3];
    size_t op_count;
    bool has_if, open;
    uint64_t counts[LARGEST + 1][LARGEST + 2]; /* by size, and by variables in scope */
    bool counted[LARGEST + 1][LARGEST + 2];
} Census;

static uint64_t plus(uint64_t a, uint64_t b) { return a + b < a ? UINT64_MAX : a + b; }

static uint64_t times(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

static uint64_t terms(Census *census, size_t size, size_t scope);

/* Rows of `width` terms whose sizes add up to `size`. */
static uint64_t rows(Census *census, size_t width, size_t size, size_t scope) {
    if (width == 1) return terms(census, size, scope);
    uint64_t count = 0;
    for (size_t first = 1; first < size; first++)
        count = plus(count, times(terms(census, first, scope),
                                  rows(census, width - 1, size - first, scope)));
    return count;
}

static uint64_t terms(Census *census, size_t size, size_t scope) {
    if (size <= 1) return size * (scope + LITERALS);
    if (!census->counted[size][scope]) {
        uint64_t binary = times(1 + census->op_count, rows(census, 2, size - 1, scope));
        uint64_t ifs = census->has_if ? rows(census, 3, size - 1, scope) : 0;
        census->counts[size][scope] = plus(terms(census, size - 1, scope + 1), plus(binary, ifs));
        census->counted[size][scope] = true;
    }
    return census->counts[size][scope];
}

static Name variable(const Census *census, size_t level) {
    static const char letters[] = "axyzuvwhkpq";
    size_t index = level + !census->open;
    return index < sizeof letters - 1 ? name_letter(letters[index])
                                      : name_of(text_format("x%zu", index));
}

static const Term *nth(Census *census, size_t size, size_t scope, uint64_t index);

static void nth_row(Census *census, size_t width, size_t size, size_t scope, uint64_t index,
                    const Term **row) {
    if (width == 1) {
        *row = nth(census, size, scope, index);
        return;
    }
    for (size_t first = 1; first < size; first++) {
        uint64_t rests = rows(census, width - 1, size - first, scope);
        uint64_t count = times(terms(census, first, scope), rests);
        if (rests && index < count) {
            *row = nth(census, first, scope, index / rests);
            nth_row(census, width - 1, size - first, scope, index % rests, row + 1);
            return;
        }
        index -= count;
    }
}

static const Term *nth(Census *census, size_t size, size_t scope, uint64_t index) {
    if (size == 1)
        return index < scope ? term_var(variable(census, index))
                             : term_small((int64_t)(index - scope));
    uint64_t lambdas = terms(census, size - 1, scope + 1), pairs = rows(census, 2, size - 1, scope);
    if (index < lambdas)
        return term_lam(variable(census, scope), NULL, nth(census, size - 1, scope + 1, index));
    index -= lambdas;
    const Term *row[TERM_MAX_CHILDREN] = {0};
    for (size_t root = 0; root <= census->op_count; root++, index -= pairs) {
        if (index >= pairs) continue;
        nth_row(census, 2, size - 1, scope, index, row);
        return root ? term_arith(census->ops[root - 1], row[0], row[1]) : term_app(row[0], row[1]);
    }
    nth_row(census, 3, size - 1, scope, index, row);
    return term_if(row[0], row[1], row[2]);
}

static void begin(Census *census, const TermSpec *spec) {
    static const unsigned lacking[] = {WITHOUT_ADD, WITHOUT_SUB, WITHOUT_MUL};
    census->op_count = 0;
    for (Op op = OP_ADD; op <= OP_MUL; op++)
        if (!(spec->without & lacking[op])) census->ops[census->op_count++] = op;
    census->has_if = !(spec->without & WITHOUT_IF);
    census->open = spec->open;
    memset(census->counted, 0, sizeof census->counted);
}

uint64_t cbv_count(const TermSpec *spec) {
    if (spec->size > LARGEST) return UINT64_MAX;
    Census census;
    begin(&census, spec);
    return terms(&census, spec->size, spec->open);
}

Program cbv_nth(const TermSpec *spec, uint64_t index) {
    if (spec->size > LARGEST) escape(ESCAPE_SIZE);
    Census census;
    begin(&census, spec);
    return (Program){DIALECT_CBV, nth(&census, spec->size, spec->open, index), NULL};
}
