/* The interface of a dialect's term generator. */
#pragma once

#include "generators/choices.h"
#include "syntax/dialect.h"

/* What a user's language may lack. */
typedef enum {
    WITHOUT_PAIRS = 1 << 0,
    WITHOUT_REC = 1 << 1, /* and `fix` */
    WITHOUT_LET = 1 << 2,
    WITHOUT_IF = 1 << 3,
    WITHOUT_NEGATIVES = 1 << 4, /* negative literals */
    WITHOUT_ADD = 1 << 5,
    WITHOUT_SUB = 1 << 6,
    WITHOUT_MUL = 1 << 7,
    WITHOUT_DIV = 1 << 8,
    WITHOUT_SHADOWING = 1 << 9,
} Without;

/* What to generate. Zero is the default of every field but `dialect` and `size`. */
typedef struct {
    Dialect dialect;
    size_t size;       /* the mean; for enumeration, exact */
    const Type *type;  /* NULL for any. The untyped dialects read `int` as "gives an integer". */
    bool open;         /* with free variables */
    unsigned without;  /* a set of Without */
    unsigned int_bits; /* literals fit a signed integer of this width; 0 for no bound */
    bool vary_mix;     /* draw the weights of the constructs anew for each term (swarm testing) */
} TermSpec;

/* Offers the shrinker a candidate; true means that it was taken, and the caller should return. */
typedef bool Offer(void *shrinker, const Term *candidate);

typedef struct {
    /* A term that passes program_check. */
    Program (*random)(Choices *choices, const TermSpec *spec);

    /* How many terms have exactly spec->size nodes, up to α, with literals and types from a
     * small fixed stock (UINT64_MAX if more than that), and the one with a given index. */
    uint64_t (*count)(const TermSpec *spec);
    Program (*nth)(const TermSpec *spec, uint64_t index);

    /* A context of about `size` nodes that makes a closed program of the closed `filler`, as the
     * closed term `\hole. C`. See term_plug. */
    Program (*context)(Choices *choices, Program filler, size_t size);

    /* Optional. Simpler terms to stand in the place of `subterm`, beyond those that the shrinker
     * tries in every dialect. They need not be well formed. True once one is taken. */
    bool (*simplify)(const Term *subterm, Offer *offer, void *shrinker);
} Generator;

const Generator *generator_for(Dialect dialect);

Program generate(Choices *choices, const TermSpec *spec);

/* Term number `index` when all are listed by size, smallest first. spec->size is ignored.
 * False if there is no such term of a reasonable size. */
bool enumerate(const TermSpec *spec, uint64_t index, Program *program);

/* A literal that the spec allows. */
Int generate_literal(Choices *choices, const TermSpec *spec);

/* n itself, if the spec allows it as a literal. */
Int spec_nearest_literal(const TermSpec *spec, Int n);

/* Whether the term keeps to spec->without and spec->int_bits. */
bool spec_allows(const TermSpec *spec, const Term *term);
