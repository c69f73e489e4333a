/* The normal form that nbe-fast reads off, a node at a time and from the root.
 *
 * Terms are built from the leaves, so the nodes wait in prefix code, at four bytes each. */
#pragma once

#include "semantics/lambda/fast/graph.h"

typedef enum {
    OUTPUT_LAMBDA,       /* with the level of its variable */
    OUTPUT_APPLICATIONS, /* with how many: the head and the arguments follow */
    OUTPUT_VARIABLE,     /* with its level */
    OUTPUT_CUT,          /* Böhm trees only */
    OUTPUT_BOTTOM,
} OutputKind;

typedef struct {
    uint32_t *code;
    size_t length, capacity;
} Output;

void output_add(Output *output, OutputKind kind, size_t number);

/* The first levels are the variables in `free`, and the rest are g_start and on. */
const Term *output_term(const Output *output, Names free, Int start);
