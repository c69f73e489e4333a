#include "generators/lambda/enumerate.h"

#include "syntax/support/memory.h"

enum { FREE_VARIABLES = 2, DEEPEST = LAMBDA_LARGEST_LISTED + FREE_VARIABLES };

typedef struct {
    size_t node, per_index; /* a variable with index i, from 0, weighs node + i * per_index */
    struct {
        bool known;
        uint64_t count;
    } terms[LAMBDA_LARGEST_LISTED + 1][DEEPEST + 1]; /* by weight, and variables in scope */
} Measure;

static Measure *measure(size_t node, size_t per_index) {
    static Measure measures[2]; /* zeroed, so that they take no room in the program's file */
    Measure *chosen = &measures[per_index];
    chosen->node = node;
    chosen->per_index = per_index;
    return chosen;
}

static Measure *by_nodes(void) { return measure(1, 0); }
static Measure *by_bits(void) { return measure(2, 1); }

static uint64_t sum(uint64_t left, uint64_t right) {
    return __builtin_add_overflow(left, right, &left) ? UINT64_MAX : left;
}

static uint64_t product(uint64_t left, uint64_t right) {
    return __builtin_mul_overflow(left, right, &left) ? UINT64_MAX : left;
}

/* `rest` is the weight beyond that of one node. */
static uint64_t count_variables(const Measure *measure, size_t rest, size_t scope) {
    if (measure->per_index) return rest < scope;
    return rest == 0 ? scope : 0;
}

static uint64_t count(Measure *measure, size_t weight, size_t scope) {
    if (weight < measure->node || weight > LAMBDA_LARGEST_LISTED) return 0;
    if (measure->terms[weight][scope].known) return measure->terms[weight][scope].count;
    size_t rest = weight - measure->node;
    uint64_t total = sum(count_variables(measure, rest, scope), count(measure, rest, scope + 1));
    for (size_t left = 1; left < rest; left++)
        total =
            sum(total, product(count(measure, left, scope), count(measure, rest - left, scope)));
    measure->terms[weight][scope].known = true;
    return measure->terms[weight][scope].count = total;
}

/* The free variables have the first levels. */
static Name name_at(size_t level) {
    static const char letters[] = "abxyzuvwpqrst";
    if (level < sizeof letters - 1) return name_letter(letters[level]);
    return name_of(text_format("x%zu", level));
}

static const Term *nth(Measure *measure, size_t weight, size_t scope, size_t level,
                       uint64_t index) {
    size_t rest = weight - measure->node;
    uint64_t variables = count_variables(measure, rest, scope);
    if (index < variables) return term_var(name_at(level - 1 - rest - index));
    index -= variables;

    uint64_t lambdas = count(measure, rest, scope + 1);
    if (index < lambdas)
        return term_lam(name_at(level), NULL, nth(measure, rest, scope + 1, level + 1, index));
    index -= lambdas;

    for (size_t left = 1;; left++) {
        uint64_t args = count(measure, rest - left, scope);
        uint64_t applications = product(count(measure, left, scope), args);
        if (args && index < applications)
            return term_app(nth(measure, left, scope, level, index / args),
                            nth(measure, rest - left, scope, level, index % args));
        index -= applications;
    }
}

uint64_t lambda_count_by_nodes(size_t nodes, bool open) {
    return count(by_nodes(), nodes, open ? FREE_VARIABLES : 0);
}

const Term *lambda_nth_by_nodes(size_t nodes, bool open, uint64_t index) {
    return nth(by_nodes(), nodes, open ? FREE_VARIABLES : 0, FREE_VARIABLES, index);
}

uint64_t lambda_count_by_bits(size_t bits) { return count(by_bits(), bits, 0); }

const Term *lambda_nth_by_bits(size_t bits, uint64_t index) {
    return nth(by_bits(), bits, 0, FREE_VARIABLES, index);
}
