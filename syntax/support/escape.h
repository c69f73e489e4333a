/* Leaving a computation early, from any depth.
 *
 * A limit that is reached unwinds to the nearest escape_catch, so that a rule of a semantics
 * need not pass "out of fuel" along by hand. Nothing leaks: the collector owns the memory. */
#pragma once

#include <stdint.h>

typedef enum {
    ESCAPE_NONE,     /* the computation returned */
    ESCAPE_FUEL,     /* it took too many steps */
    ESCAPE_STACK,    /* it recursed too deeply */
    ESCAPE_MEMORY,   /* it filled the heap */
    ESCAPE_SIZE,     /* a term, type or text grew past its limit */
    ESCAPE_INTEGER,  /* an integer grew past its limit */
    ESCAPE_DIVERGES, /* it was proved to have no result */
    ESCAPE_STUCK,    /* no rule applies */
    ESCAPE_REJECTED, /* its input is bad, and it has recorded why */
} Escape;

/* Runs body(data), and returns why it was left. */
Escape escape_catch(void (*body)(void *data), void *data);

/* Unwinds to the nearest escape_catch. With none, reports the reason and exits with status 2. */
_Noreturn void escape(Escape reason);

/* The reason as a clause, such as "out of fuel". */
const char *escape_describe(Escape reason);

extern uintptr_t escape_stack_floor;

/* Every function that recurses on its input calls this first, so no input overflows the stack. */
static inline void stack_check(void) {
    if ((uintptr_t)__builtin_frame_address(0) < escape_stack_floor) escape(ESCAPE_STACK);
}
