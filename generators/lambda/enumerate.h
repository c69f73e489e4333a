/* All pure λ-terms of a size, up to α, each with a number. A count past 2^64 is UINT64_MAX. */
#pragma once

#include "syntax/term.h"

enum { LAMBDA_LARGEST_LISTED = 64 };

/* By nodes. An open term may use the variables `a` and `b`. */
uint64_t lambda_count_by_nodes(size_t nodes, bool open);
const Term *lambda_nth_by_nodes(size_t nodes, bool open, uint64_t index);

/* Closed terms, by the length of Tromp's binary code: a λ or an application takes 2 bits, and the
 * de Bruijn index i, from 1, takes i + 1. */
uint64_t lambda_count_by_bits(size_t bits);
const Term *lambda_nth_by_bits(size_t bits, uint64_t index);
