#include "syntax/support/runtime.h"

#include "syntax/integer.h"
#include "syntax/support/cgroup.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

#ifdef MEMORY_SANITIZED
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    /* Room below the last stack_check for the C library, GMP and the collector. */
    STACK_MARGIN = 1 << 20,
    STACK_GUARD = 128 << 10,
    SMALLEST_STACK = 4 << 20,
};

/* makecontext passes only ints, so the call travels here. */
static struct {
    int (*body)(void *data);
    void *data;
    int status;
} call;

static size_t at_most(size_t bytes, size_t limit) { return bytes < limit ? bytes : limit; }

static size_t resource_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

/* A limit of ours gives <unknown>, but one of the system's would end the process. The last third
 * is left to the program's code and the collector's own tables. */
static size_t within_system_limits(size_t memory) {
    size_t limit = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    limit = at_most(limit, resource_limit(RLIMIT_AS));
    limit = at_most(limit, resource_limit(RLIMIT_DATA));
    limit = at_most(limit, cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
    return at_most(memory, limit / 3 * 2);
}

static char *native_stack(size_t *bytes) {
    pthread_attr_t attributes;
    void *lowest = NULL;
    *bytes = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return NULL;
    pthread_attr_getstack(&attributes, &lowest, bytes);
    pthread_attr_destroy(&attributes);
    return lowest;
}

void runtime_attach(size_t memory) {
    memory_start(); /* here, and not again in each process that the host forks */
    memory_set_limit(within_system_limits(memory));
    int_start();
    size_t bytes;
    char *lowest = native_stack(&bytes);
    escape_stack_floor = (uintptr_t)lowest + at_most(bytes / 2, STACK_MARGIN);
}

static void on_new_stack(void) {
#ifdef MEMORY_SANITIZED
    const void *old_stack;
    size_t old_bytes;
    __sanitizer_finish_switch_fiber(NULL, &old_stack, &old_bytes);
#endif
    memory_set_stack_bottom(__builtin_frame_address(0));
    call.status = call.body(call.data);
#ifdef MEMORY_SANITIZED
    __sanitizer_start_switch_fiber(NULL, old_stack, old_bytes);
#endif
}

static char *map_stack(size_t *bytes) {
    if (*bytes < SMALLEST_STACK) *bytes = SMALLEST_STACK;
    for (; *bytes >= SMALLEST_STACK; *bytes /= 2) {
        char *stack = mmap(NULL, *bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (stack == MAP_FAILED) continue;
        /* A recursion that lacks its stack_check then crashes, and does not write on the heap. */
        mprotect(stack, STACK_GUARD, PROT_NONE);
        /* Huge pages make deep recursion much faster, but take 2 MB each. A search's rare long
         * derivation stays short of them. */
        madvise(stack, *bytes - SMALLEST_STACK, MADV_HUGEPAGE);
        return stack;
    }
    escape(ESCAPE_MEMORY);
}

int runtime_run(size_t memory, int (*body)(void *data), void *data) {
    static ucontext_t caller, callee;
    static volatile int started;
    size_t bytes = within_system_limits(memory) / 2;
    memory_set_limit(bytes);
    int_start();
    char *stack = map_stack(&bytes);
    escape_stack_floor = (uintptr_t)stack + STACK_MARGIN;
    call.body = body;
    call.data = data;

    getcontext(&callee);
    callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = bytes};
    callee.uc_link = &caller;
    makecontext(&callee, on_new_stack, 0);
#ifdef MEMORY_SANITIZED
    __sanitizer_start_switch_fiber(NULL, stack, bytes);
#endif
    /* Not swapcontext, on which AddressSanitizer prints a warning. */
    started = 0;
    getcontext(&caller);
    if (!started++) setcontext(&callee);
#ifdef MEMORY_SANITIZED
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
#endif
    escape_stack_floor = 0;
    return call.status;
}
