#include "semantics/lambda/fast/output.h"

#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fresh.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum { KIND_BITS = 3, FIRST_CAPACITY = 32 };

void output_add(Output *output, OutputKind kind, size_t number) {
    if (output->length == output->capacity) {
        if (output->length > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
        output->capacity = output->capacity ? 2 * output->capacity : FIRST_CAPACITY;
        uint32_t *code = memory_alloc_bytes(output->capacity * sizeof *code);
        if (output->length) memcpy(code, output->code, output->length * sizeof *code);
        output->code = code;
    }
    output->code[output->length++] = (uint32_t)(number << KIND_BITS) | kind;
}

/* One node for each variable, however often it occurs. */
typedef struct {
    Names free;
    Int start;
    Terms by_level;
} Variables;

static const Term *variable(Variables *variables, size_t level) {
    for (size_t next = variables->by_level.count; next <= level; next++) {
        size_t free_count = variables->free.count;
        Name name = next < free_count ? variables->free.items[next]
                                      : fresh_name(variables->start, next - free_count);
        VEC_PUSH(&variables->by_level, term_var(name));
    }
    return variables->by_level.items[level];
}

/* Backwards, each node finds its children on a stack, the leftmost on top. */
const Term *output_term(const Output *output, Names free, Int start) {
    Variables variables = {.free = free, .start = start};
    Terms stack = {0};
    const Term *top = NULL;
    for (size_t i = output->length; i-- > 0;) {
        OutputKind kind = output->code[i] & ((1U << KIND_BITS) - 1);
        size_t number = output->code[i] >> KIND_BITS;
        if (kind == OUTPUT_LAMBDA) {
            top = term_lam(variable(&variables, number)->var, NULL, top);
        } else if (kind == OUTPUT_APPLICATIONS) {
            while (number-- > 0 && stack.count > 0) top = term_app(top, stack.items[--stack.count]);
        } else {
            VEC_PUSH(&stack, top);
            top = kind == OUTPUT_VARIABLE ? variable(&variables, number)
                  : kind == OUTPUT_CUT    ? bohm_cut_mark()
                                          : outcome_diverges_mark();
        }
    }
    return top;
}
