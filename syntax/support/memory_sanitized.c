/* The allocator of AddressSanitizer builds. Objects lie in malloc blocks with poison between them,
 * since a block for each would take most of a run's time. No address serves twice until its block
 * has passed the quarantine. Nothing is collected, so such a build reaches its memory limit sooner.
 */
#include "syntax/support/memory.h"

#include "syntax/support/escape.h"

#ifdef MEMORY_SANITIZED

#include <sanitizer/asan_interface.h>
#include <stdbool.h>
#include <stdlib.h>

enum { BLOCK_BYTES = 4000, RED_ZONE = 32, LARGEST_SHARED = 256 };

typedef struct Block {
    struct Block *older;
    char *next, *end;
    size_t bytes; /* of its objects */
    char room[];
} Block;

/* A mark holds in `next` how far the newest block was filled, and in `end` whether a region was
 * open. */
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

static Block *new_block(Block *older, size_t room) {
    Block *block = calloc(1, sizeof(Block) + room);
    if (!block) escape(ESCAPE_MEMORY);
    *block = (Block){.older = older, .next = block->room, .end = block->room + room};
    ASAN_POISON_MEMORY_REGION(block->room, room);
    return block;
}

/* A large object ends its own block, and so gets malloc's red zone, which grows with it. */
void *memory_spill(size_t bytes) {
    if (bytes_in_use + bytes > byte_limit) escape(ESCAPE_MEMORY);
    Block **list = region_is_open ? &in_region : &lasting, *block = *list;
    size_t needed = RED_ZONE + (bytes + 7) / 8 * 8;
    if (bytes > LARGEST_SHARED)
        block = *list = new_block(block, needed);
    else if (!block || needed > (size_t)(block->end - block->next))
        block = *list = new_block(block, BLOCK_BYTES);
    char *object = block->next + RED_ZONE;
    ASAN_UNPOISON_MEMORY_REGION(object, bytes);
    block->next += needed;
    block->bytes += bytes;
    bytes_in_use += bytes;
    return object;
}

void *memory_alloc_bytes(size_t bytes) { return memory_spill(bytes); }

static Region switch_to(bool open) {
    Region mark = {in_region ? in_region->next : NULL, region_is_open ? (char *)&in_region : NULL};
    region_is_open = open;
    return mark;
}

Region region_open(void) { return switch_to(true); }
Region region_suspend(void) { return switch_to(false); }

static bool holds(const Block *block, const char *place) {
    return (uintptr_t)place - (uintptr_t)block->room <= (uintptr_t)(block->next - block->room);
}

void region_close(Region mark) {
    while (in_region && !holds(in_region, mark.next)) {
        Block *block = in_region;
        in_region = block->older;
        bytes_in_use -= block->bytes;
        free(block);
    }
    if (in_region) ASAN_POISON_MEMORY_REGION(mark.next, (size_t)(in_region->next - mark.next));
    region_is_open = mark.end != NULL;
}

#endif
