#include "semantics/lambda/fast/output.h"

#include "semantics/lambda/bohm.h"
#include "semantics/lambda/fresh.h"
#include "syntax/print.h"
#include "syntax/support/memory.h"
#include "syntax/support/text.h"

enum { FIRST_CAPACITY = 64, BYTES_A_WRITE = 1 << 16, BLOCK = 16 };
enum { KIND_MASK = (1 << OUTPUT_KIND_BITS) - 1 };

void output_grow(Output *output) {
    if (output->nodes > PRINT_MAX_NODES) escape(ESCAPE_SIZE);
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
    return (Entry){entry & KIND_MASK, entry >> OUTPUT_KIND_BITS};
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
        } else if (kind == OUTPUT_UNARY) {
            top = term_app(variable(&variables, number), top);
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

/* stdio's own buffer would cost a call for each piece of the text. Past BYTES_A_WRITE this one has
 * room for a block and some punctuation, so only a name or a run asks whether it is full. */
typedef struct {
    FILE *stream; /* NULL when the text is only measured */
    char *buffer, *next;
    size_t flushed;
} Writer;

static inline void flush(Writer *writer) {
    size_t count = (size_t)(writer->next - writer->buffer);
    writer->flushed += count;
    if (writer->flushed >= TEXT_MAX_BYTES) escape(ESCAPE_SIZE);
    if (writer->stream) fwrite(writer->buffer, 1, count, writer->stream);
    writer->next = writer->buffer;
}

/* To copy a whole block costs less than to copy only what counts of it. */
static inline void put_block(Writer *writer, const char block[BLOCK], size_t count) {
    memcpy(writer->next, block, BLOCK);
    writer->next += count < BLOCK ? count : BLOCK;
    if (writer->next >= writer->buffer + BYTES_A_WRITE) flush(writer);
}

/* A name, padded to whole blocks. */
typedef struct {
    const char *text;
    size_t length;
} Spelling;

typedef VEC(Spelling) Spellings;

static void spell_up_to(Spellings *spellings, Variables *variables, size_t level) {
    while (spellings->count <= level) {
        const char *name = variable(variables, spellings->count)->var->text;
        size_t length = strlen(name);
        VEC_PUSH(spellings, (Spelling){memcpy(memory_alloc(length + BLOCK), name, length), length});
    }
}

static inline void put_name(Writer *writer, Spelling name) {
    for (size_t at = 0; at < name.length; at += BLOCK)
        put_block(writer, name.text + at, name.length - at);
}

static inline void close_parentheses(Writer *writer, size_t count) {
    for (size_t at = 0; at < count; at += BLOCK) put_block(writer, "))))))))))))))))", count - at);
}

/* The arguments x (y (z …, of which numerals and strings are made, each left open. Returns how many
 * there were. It stops at a variable that is not yet spelled, or that takes more than a byte. */
static inline size_t put_unary_arguments(Writer *writer, const uint8_t **next,
                                         Spellings spellings) {
    const uint8_t *first = *next;
    for (;; ++*next) {
        size_t level = **next >> OUTPUT_KIND_BITS;
        if ((**next & (OUTPUT_MORE | KIND_MASK)) != OUTPUT_UNARY || level >= spellings.count) break;
        *writer->next++ = ' ';
        *writer->next++ = '(';
        put_name(writer, spellings.items[level]);
    }
    return (size_t)(*next - first);
}

/* An application with arguments still to come, after which it closes that many parentheses. */
typedef struct {
    size_t arguments, to_close;
} Unfinished;

static void write_text(const Output *output, Variables *variables, FILE *stream) {
    Spellings spellings = {0};
    VEC(Unfinished) stack = {0};
    char buffer[BYTES_A_WRITE + 2 * BLOCK];
    Writer writer = {stream, buffer, buffer, 0};
    size_t to_close = 0;
    bool is_argument = false;
    for (const uint8_t *next = output->code, *end = next + output->length; next < end;) {
        Entry entry = read_entry(&next);
        if (is_argument) *writer.next++ = ' ';
        if (is_argument && entry.kind != OUTPUT_VARIABLE) {
            *writer.next++ = '(';
            to_close++;
        }
        is_argument = entry.kind != OUTPUT_LAMBDA;
        if (entry.kind == OUTPUT_LAMBDA) *writer.next++ = '\\';
        size_t level = entry.kind == OUTPUT_APPLICATIONS ? read_entry(&next).number : entry.number;
        if (level >= spellings.count) spell_up_to(&spellings, variables, level);
        put_name(&writer, spellings.items[level]);

        if (entry.kind == OUTPUT_UNARY) {
            to_close += put_unary_arguments(&writer, &next, spellings);
        } else if (entry.kind == OUTPUT_LAMBDA) {
            *writer.next++ = '.';
            *writer.next++ = ' ';
        } else if (entry.kind == OUTPUT_VARIABLE) {
            close_parentheses(&writer, to_close);
            bool is_last = stack.count > 0 && --stack.items[stack.count - 1].arguments == 0;
            to_close = is_last ? stack.items[--stack.count].to_close : 0;
        } else {
            VEC_PUSH(&stack, (Unfinished){entry.number - 1, to_close});
            to_close = 0;
        }
    }
    flush(&writer);
}

/* A binder takes a byte of the code at least, which bounds the fresh names. */
static size_t longest_name(const Output *output, Names free, Int start) {
    size_t longest = strlen(fresh_name(start, output->length)->text);
    for (size_t i = 0; i < free.count; i++)
        if (strlen(free.items[i]->text) > longest) longest = strlen(free.items[i]->text);
    return longest;
}

void output_write(const Output *output, Names free, Int start, FILE *stream) {
    size_t longest_entry = longest_name(output, free, start) + strlen(" (\\. )");
    Variables variables = {.free = free, .start = start};
    if (output->length >= TEXT_MAX_BYTES / longest_entry) write_text(output, &variables, NULL);
    write_text(output, &variables, stream);
}
