#include "syntax/support/escape.h"

#include "syntax/support/memory.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef MEMORY_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

uintptr_t escape_stack_floor;

static jmp_buf *innermost;
static Escape thrown;

Escape escape_catch(void (*body)(void *data), void *data) {
    jmp_buf here;
    jmp_buf *outer = innermost;
    innermost = &here;
    if (_setjmp(here) == 0) {
        body(data);
        thrown = ESCAPE_NONE;
    }
    innermost = outer;
    return thrown;
}

_Noreturn void escape(Escape reason) {
    if (!innermost) {
        fprintf(stderr, "lamfuzz: %s\n", escape_describe(reason));
        exit(2);
    }
    thrown = reason;
#ifdef MEMORY_SANITIZED
    /* AddressSanitizer clears the frames that are left only if they take under 64 MiB, and
     * otherwise prints a warning. */
    char *deepest = __builtin_frame_address(0);
    __asan_unpoison_memory_region(deepest, (size_t)((char *)innermost - deepest));
#endif
    _longjmp(*innermost, 1);
}

const char *escape_describe(Escape reason) {
    switch (reason) {
    case ESCAPE_NONE: return "finished";
    case ESCAPE_FUEL: return "out of fuel (see --fuel)";
    case ESCAPE_STACK: return "too deep for the memory limit (see --memory)";
    case ESCAPE_MEMORY: return "out of memory (see --memory)";
    case ESCAPE_SIZE: return "a term, type or text is past the size limit";
    case ESCAPE_INTEGER: return "an integer is past the size limit";
    case ESCAPE_DIVERGES: return "diverges";
    case ESCAPE_STUCK: return "no rule applies";
    case ESCAPE_REJECTED: return "bad input";
    }
    return "stopped";
}
