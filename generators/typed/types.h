/* The types that generated terms are made at, and how much room their terms need. */
#pragma once

#include "generators/choices.h"
#include "syntax/type.h"

typedef enum {
    STOCK_INT,
    STOCK_FUN,         /* int -> int */
    STOCK_PAIR,        /* int * int */
    STOCK_CURRIED,     /* int -> int -> int */
    STOCK_FUNCTIONAL,  /* (int -> int) -> int */
    STOCK_UNCURRIED,   /* int * int -> int */
    STOCK_FUN_TO_PAIR, /* int -> int * int */
    STOCK_PAIR_OF_FUN, /* (int -> int) * int */
    STOCK_TRANSFORMER, /* (int -> int) -> int -> int */
    STOCK_COUNT,
} Stock;

/* The commonest types, which are built once. */
const Type *stock_type(Stock which);

size_t least_pair_size(const Type *pair);

/* The size of the smallest closed canonical form of the type. */
static inline size_t least_size(const Type *type) {
    size_t lambdas = 0;
    for (; type->kind == TYPE_FUN; type = type->fun.to) lambdas++;
    return lambdas + (type->kind == TYPE_PAIR ? least_pair_size(type) : 1);
}

/* A type whose least_size is at most `room`, or else `int`. */
const Type *draw_type(Choices *choices, size_t room, bool with_pairs);
