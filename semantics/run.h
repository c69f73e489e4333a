/* One evaluation in progress: its fuel, its trace, and the ways in which it can end early. */
#pragma once

#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/text.h"
#include "syntax/term.h"

typedef enum {
    TRACE_LINEAR, /* one step a line */
    TRACE_TREE,   /* the derivation, premises indented under their conclusion */
} TraceStyle;

typedef struct {
    TraceStyle style;
    size_t max_bytes; /* then the trace ends in a line of dots, and evaluation goes on */
    bool full;
    Text text;
    bool is_tree; /* the semantics heeded TRACE_TREE */
    Map shown;    /* the terms of its steps, by their hash */
} Trace;

typedef struct {
    int64_t fuel;         /* steps left */
    bool without_provers; /* never answer <diverges> for a loop: only a result or <unknown> */
    bool bounded;         /* cut off at `bound`: a Kleene approximant, or a Böhm tree's depth */
    size_t bound;
    Trace *trace;      /* or NULL */
    unsigned int_bits; /* arithmetic that leaves a signed word this wide is <unknown>; 0 for none */
    bool unshared;     /* also pay for terms as an interpreter that copies them would */
    bool always_proving; /* for tests of the provers: ask them at every step, where one can */
    bool naturals;       /* arithmetic that falls below zero is <unknown> */
} Run;

/* Pays for one step, or escapes. It also guards the stack, so a rule that spends may recurse. */
static inline void run_step(Run *run) {
    stack_check();
    if (--run->fuel < 0) escape(ESCAPE_FUEL);
}

static inline void run_spend(Run *run, int64_t steps) {
    if ((run->fuel -= steps) < 0) escape(ESCAPE_FUEL);
}

/* Sharing makes a vast term cheap here, but not for every program that must evaluate it. */
static inline void run_copy(Run *run, uint64_t nodes) {
    enum { NODES_COPIED_A_STEP = 32 };
    if (run->unshared) run_spend(run, (int64_t)(nodes / NODES_COPIED_A_STEP));
}

/* int_apply at a price that grows with the operands, so that fuel bounds time. */
static inline Int run_arith(Run *run, Op op, Int left, Int right) {
    if (!int_is_small(left) || !int_is_small(right)) {
        size_t a = int_bits(left) / 64 + 1, b = int_bits(right) / 64 + 1, shorter = a < b ? a : b;
        size_t passes = op != OP_MUL && op != OP_DIV ? 1 : shorter < 128 ? shorter : 128;
        run_spend(run, (int64_t)((a + b) * passes / 16));
    }
    Int result = int_apply(op, left, right);
    if (run->int_bits && !int_fits(result, run->int_bits)) escape(ESCAPE_INTEGER);
    if (run->naturals && int_sign(result) < 0) escape(ESCAPE_INTEGER);
    return result;
}

static inline bool run_is_tracing(const Run *run) { return run->trace && !run->trace->full; }

/* Adds a line to the trace, if there is one. Test run_is_tracing before costly arguments. */
void run_trace(Run *run, const char *format, ...) PRINTF_LIKE(2, 3);

/* The first line of a sequence of terms, and each later one. The semantics is deterministic, so a
 * term that comes back would do so for ever: the trace ends there, and says so. */
void run_trace_start(Run *run, const Term *term);
void run_trace_step(Run *run, const Term *term);

/* Whether the trace has been asked about this term before. */
bool trace_has_shown(Trace *trace, const Term *term);

/* The term as text for a trace line; one that could not fit is only named by its size. */
const char *run_show(const Run *run, const Term *term);
