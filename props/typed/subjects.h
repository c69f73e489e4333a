/* What the properties of the typed languages share: whom a claim is about, and how to draw the
 * terms that its two sides are made of. */
#pragma once

#include "engine/trial.h"

/* A claim's subject comes first. A denotational one is followed by its operational semantics. */
/* clang-format off */
#define EAGER_OP .dialect = DIALECT_EAGER, .semantics = {"eager-op"}
#define LAZY_OP  .dialect = DIALECT_LAZY,  .semantics = {"lazy-op"}
#define EAGER    .dialect = DIALECT_EAGER, .semantics = {"eager-den", "eager-op"}
#define LAZY1    .dialect = DIALECT_LAZY,  .semantics = {"lazy1-den", "lazy-op"}
#define LAZY2    .dialect = DIALECT_LAZY,  .semantics = {"lazy2-den", "lazy-op"}

#define HOLDS .expected = EXPECT_HOLDS
#define FAILS .expected = EXPECT_FAILS
/* clang-format on */

/* A "yes" in the tables rests on 10,000 decided cases. These leave room for the undecided ones,
 * and for those that miss a premise such as convergence. */
enum { CELL_CASES = 12000, CELL_CASES_WITH_PREMISE = 16000, LAW_CASES = 8000 };

static inline const Semantics *denotational(const Trial *trial) { return trial->semantics[0]; }
static inline const Semantics *operational(const Trial *trial) { return trial->semantics[1]; }

const Type *draw_small_type(Trial *trial);
const Type *draw_function_type(Trial *trial);

/* Each of these has about `size` nodes, and is closed. */
const Term *draw_closed(Trial *trial, const Type *type, size_t size);
const Term *draw_abstraction(Trial *trial, const Type *type, size_t size);

/* A closed term of the type, which has no canonical form more often than most. */
const Term *draw_operand(Trial *trial, const Type *type, size_t size);

/* Adds a term whose type is known. */
void add_typed(Trial *trial, const Term *term, const Type *type);

/* Adds a context for the case's first term, as `\hole. C`. */
void add_context(Trial *trial);

/* Whether `context` is such a term, with a hole of that type; and then C[term]. */
bool context_fits(Program context, const Type *hole);
Program context_fill(Program context, const Term *term);

/* Whether the type of each λ and `rec` binder is written in; and the term with them so. */
bool is_annotated(const Term *term);
const Term *annotated(Program program);
