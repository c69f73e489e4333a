/* The normal form that nbe-fast reads off, a node at a time and from the root.
 *
 * Terms are built from the leaves, so the nodes wait in prefix code, mostly at a byte each. */
#pragma once

#include "semantics/lambda/fast/graph.h"

#include <stdio.h>

typedef enum {
    OUTPUT_LAMBDA,       /* with the level of its variable */
    OUTPUT_APPLICATIONS, /* with how many: the head and the arguments follow */
    OUTPUT_UNARY,        /* a variable, by its level, applied to the one argument that follows */
    OUTPUT_VARIABLE,     /* with its level */
    OUTPUT_CUT,          /* Böhm trees only */
    OUTPUT_BOTTOM,
} OutputKind;

/* An entry is a number and a kind, in digits of seven bits, the lowest first. Each digit but the
 * last has OUTPUT_MORE set, so the code can be read in both directions. */
enum { OUTPUT_KIND_BITS = 3, OUTPUT_DIGIT_BITS = 7, OUTPUT_MORE = 128, OUTPUT_LONGEST_ENTRY = 10 };

typedef struct {
    uint8_t *code;
    size_t length, capacity;
    size_t nodes; /* at least so many have been added */
} Output;

void output_grow(Output *output);

static inline void output_add(Output *output, OutputKind kind, size_t number) {
    if (output->capacity - output->length < OUTPUT_LONGEST_ENTRY) output_grow(output);
    output->nodes += kind == OUTPUT_UNARY ? 2 : 1;
    uint8_t *code = output->code, *next = code + output->length;
    size_t entry = number << OUTPUT_KIND_BITS | kind;
    for (; entry >= OUTPUT_MORE; entry >>= OUTPUT_DIGIT_BITS)
        *next++ = (uint8_t)entry | OUTPUT_MORE;
    *next++ = (uint8_t)entry;
    output->length = (size_t)(next - code);
}

/* The first levels are the variables in `free`, and the rest are g_start and on. */
const Term *output_term(const Output *output, Names free, Int start);

/* Writes what term_show would of that term, without building it. If that is too long for a text,
 * it escapes before it writes anything. Not for Böhm trees. */
void output_write(const Output *output, Names free, Int start, FILE *stream);
