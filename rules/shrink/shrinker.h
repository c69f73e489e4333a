/* What the parts of shrink.h share. */
#pragma once

#include "rules/generate/derive.h"
#include "rules/generate/recent.h"
#include "rules/generate/spots.h"
#include "rules/shrink/shrink.h"

typedef struct {
    const Shrinking *spec;
    Nodes metas;
    const Recipe *recipe;
    const Node *const *best, *const *detour; /* the second fails too, and may be a little larger */
    uint64_t score;                          /* of the best: its size, and then its plainness */
    bool may_detour;
    Spots spots; /* of the best */
    size_t at;
    Choices choices;
    Recent tried;
    Usage *usage;
    uint64_t mended_at; /* the size at which change_with_annotations last gave nothing */
    uint64_t work;      /* ticks of this round of wandering */
} Shrinker;

static inline uint64_t shrinker_size(const Shrinker *shrinker) { return shrinker->score >> 32; }

/* Less is plainer. */
uint64_t node_plainness(const Node *node);

bool shrinker_is_stopped(const Shrinker *shrinker);

/* False if terms with that hash were tried lately. */
bool shrinker_is_first_try(Shrinker *shrinker, uint64_t hash);

/* True if it is the new best. */
bool shrinker_offer(Shrinker *shrinker, const Node *const *terms);

/* In a region of its own. A limit that is reached only ends the pass. */
bool shrinker_run(Shrinker *shrinker, bool (*pass)(Shrinker *));

/* greedy.c: every change to one spot, until none helps. */
void shrink_greedily(Shrinker *shrinker);

/* wander.c: random changes, until it has a smaller case. True if it has a better one. */
bool wander_a_while(Shrinker *shrinker);
