/* A term that no step improves may still be far from the smallest, which is often very small. */
#include "generators/shrink/shrinker.h"

#include "generators/generator.h"
#include "syntax/support/memory.h"

enum {
    ENUMERATED = 40,
    ENUMERATED_THOROUGHLY = 1000,
    LARGEST = 8, /* merely to count larger System F terms can take seconds */
};

/* The start of an enumeration. To find a term in it costs more than to run the term, so it is kept.
 */
typedef struct {
    VEC(Program) programs;
    TermSpec spec; /* with the size of the next term */
    uint64_t next; /* among those of that size */
} Listing;

static Listing *listing_for(Program like, bool open) {
    static Map listings;
    uint64_t key = hash_combine(2 * like.dialect + open, like.type ? like.type->hash : 0);
    Listing *listing = map_get(&listings, key);
    if (listing) return listing;
    Region mark = region_suspend();
    listing = NEW(Listing, .spec = {like.dialect, .size = 1, .type = like.type, .open = open});
    map_put(&listings, key, listing);
    region_close(mark);
    return listing;
}

/* False if the next term has `limit` nodes or more. */
static bool extend(Listing *listing, size_t limit) {
    TermSpec *spec = &listing->spec;
    const Generator *generator = generator_for(spec->dialect);
    for (; spec->size < limit; spec->size++, listing->next = 0) {
        if (listing->next >= generator->count(spec)) continue;
        Sample found = sample_copy(&(Sample){{generator->nth(spec, listing->next)}, 1});
        Region mark = region_suspend();
        VEC_PUSH(&listing->programs, found.programs[0]);
        region_close(mark);
        listing->next++;
        return true;
    }
    return false;
}

bool try_smallest_terms(Shrinker *shrinker) {
    size_t most = shrinker->spec->thorough ? ENUMERATED_THOROUGHLY : ENUMERATED;
    for (shrinker->which = 0; shrinker->which < shrinker->best.count; shrinker->which++) {
        Program old = shrinker->best.programs[shrinker->which];
        const Generator *generator = generator_for(old.dialect);
        if (!generator || !generator->count) continue;
        shrinker->site = site_root(old.term);
        Listing *listing = listing_for(old, shrinker->spec->open);
        size_t limit = old.term->size <= LARGEST ? old.term->size : LARGEST + 1;
        for (size_t i = 0; i < most && (i < listing->programs.count || extend(listing, limit));
             i++) {
            Program program = listing->programs.items[i];
            if (program.term->size >= limit) break;
            bool has_its_type = shrinker->spec->same_types && dialect_is_simply_typed(old.dialect);
            if (has_its_type ? offer_program(shrinker, program) : offer(shrinker, program.term))
                return true;
        }
    }
    return false;
}
