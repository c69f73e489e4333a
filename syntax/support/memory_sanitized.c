/* The allocator of AddressSanitizer builds: one malloc block an object, freed with its region.
 * Nothing is collected, so such a build reaches its memory limit sooner. */
#include "syntax/support/memory.h"

#include "syntax/support/escape.h"

#ifdef MEMORY_SANITIZED

#include <stdbool.h>
#include <stdlib.h>

typedef struct Block {
    struct Block *older;
    size_t bytes;
} Block;

/* A mark holds the newest block in `next`, and in `end` whether a region was open. */
static Block *in_region, *lasting;
static bool region_is_open;
static size_t bytes_in_use, byte_limit = SIZE_MAX;

/* An escape leaves frames without returning from them, which the fake stack cannot follow. */
const char *__asan_default_options(void);
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:allocator_may_return_null=1";
}

void memory_start(void) {}
void memory_set_limit(size_t bytes) { byte_limit = bytes; }
void memory_set_stack_bottom(void *bottom) { (void)bottom; }

void *memory_spill(size_t bytes) {
    Block *block = bytes_in_use + bytes > byte_limit ? NULL : calloc(1, sizeof(Block) + bytes);
    if (!block) escape(ESCAPE_MEMORY);
    Block **list = region_is_open ? &in_region : &lasting;
    *block = (Block){*list, bytes};
    *list = block;
    bytes_in_use += bytes;
    return block + 1;
}

void *memory_alloc_bytes(size_t bytes) { return memory_spill(bytes); }

static Region switch_to(bool open) {
    Region mark = {(char *)in_region, region_is_open ? (char *)&in_region : NULL};
    region_is_open = open;
    return mark;
}

Region region_open(void) { return switch_to(true); }
Region region_suspend(void) { return switch_to(false); }

void region_close(Region mark) {
    while ((char *)in_region != mark.next) {
        Block *block = in_region;
        in_region = block->older;
        bytes_in_use -= block->bytes;
        free(block);
    }
    region_is_open = mark.end != NULL;
}

#endif
