#include "semantics/lambda/fast/output.h"

#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fresh.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"

enum { FIRST_CAPACITY = 64, BYTES_A_WRITE = 1 << 16 };

void output_grow(Output *output) {
    if (output->entries > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
    size_t capacity = output->capacity ? 2 * output->capacity : FIRST_CAPACITY;
    uint8_t *code = memory_alloc_bytes(capacity);
    if (output->length) memcpy(code, output->code, output->length);
    output->code = code;
    output->capacity = capacity;
}

typedef struct {
    OutputKind kind;
    size_t number;
} Entry;

static inline Entry read_entry(const uint8_t **next) {
    size_t entry = *(*next)++, digit = entry;
    for (unsigned shift = OUTPUT_DIGIT_BITS; digit & OUTPUT_MORE; shift += OUTPUT_DIGIT_BITS) {
        digit = *(*next)++;
        entry += (digit - 1) << shift; /* less the OUTPUT_MORE of the digit before */
    }
    return (Entry){entry & ((1U << OUTPUT_KIND_BITS) - 1), entry >> OUTPUT_KIND_BITS};
}

/* One node for each variable, however often it occurs. */
typedef struct {
    Names free;
    Int start;
    Terms by_level;
} Variables;

static inline const Term *variable(Variables *variables, size_t level) {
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
        if (i > 0 && output->code[i - 1] & OUTPUT_MORE) continue;
        Entry entry = read_entry(&(const uint8_t *){&output->code[i]});
        OutputKind kind = entry.kind;
        size_t number = entry.number;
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

/* stdio's own buffer would cost a call for each character. Returns where the next one goes. */
static inline char *put_char(char *buffer, char *next, FILE *stream, char byte) {
    *next++ = byte;
    if (next < buffer + BYTES_A_WRITE) return next;
    fwrite(buffer, 1, BYTES_A_WRITE, stream);
    return buffer;
}

/* An application with arguments still to come, after which it closes that many parentheses. */
typedef struct {
    size_t arguments, to_close;
} Unfinished;

void output_write(const Output *output, Names free, Int start, FILE *stream) {
    Variables variables = {.free = free, .start = start};
    VEC(Unfinished) stack = {0};
    char buffer[BYTES_A_WRITE], *at = buffer;
    size_t to_close = 0;
    bool is_argument = false;
    for (const uint8_t *next = output->code, *end = next + output->length; next < end;) {
        Entry entry = read_entry(&next);
        if (is_argument) at = put_char(buffer, at, stream, ' ');
        if (is_argument && entry.kind != OUTPUT_VARIABLE) {
            at = put_char(buffer, at, stream, '(');
            to_close++;
        }
        is_argument = entry.kind != OUTPUT_LAMBDA;
        if (entry.kind == OUTPUT_LAMBDA) at = put_char(buffer, at, stream, '\\');
        size_t level = entry.kind == OUTPUT_APPLICATIONS ? read_entry(&next).number : entry.number;
        for (const char *name = variable(&variables, level)->var->text; *name; name++)
            at = put_char(buffer, at, stream, *name);

        if (entry.kind == OUTPUT_LAMBDA) {
            at = put_char(buffer, put_char(buffer, at, stream, '.'), stream, ' ');
        } else if (entry.kind == OUTPUT_VARIABLE) {
            for (; to_close > 0; to_close--) at = put_char(buffer, at, stream, ')');
            if (stack.count > 0 && --stack.items[stack.count - 1].arguments == 0)
                to_close = stack.items[--stack.count].to_close;
        } else if (entry.number > 1) {
            VEC_PUSH(&stack, (Unfinished){entry.number - 1, to_close});
            to_close = 0;
        }
    }
    fwrite(buffer, 1, (size_t)(at - buffer), stream);
}
