#include "rules/generate/pool.h"

#include "rules/generate/spots.h"

enum {
    LATEST_KEPT = 64,
    ODDEST_KEPT = 128,
    KEEPER_PLACES = 1 << 15,
    FEW = 128,           /* cases, among which features tell too little to pay their way */
    COMMON = 3,          /* a feature that one case in 2^COMMON has is no surprise */
    STEP_WEIGHT = 3,     /* faults show in runs, and a type checker has features by the hundred */
    SLACK = 15,          /* nodes, so that the tiniest cases do not win by their size alone */
    TICKS_PER_NODE = 32, /* what a case costs is its size, and the time that it takes */
    AGE = 64,            /* a surprise loses about one part in so many when it is challenged */
    LATEST = 10,         /* picks in a hundred, */
    ODDEST = 20,         /* and of the rest */
    NICHES_COMPARED = 6,
    KEEPERS_COMPARED = 24,
};

typedef struct {
    uint32_t cost, picks;
    const Node *terms[];
} Specimen;

/* The cheapest case with one feature, or one that is nearly as cheap. */
typedef struct {
    Specimen *specimen;
    uint32_t least_cost;
} Keeper;

typedef struct {
    Specimen *specimen;
    int surprise;
} Oddity;

/* The keepers of the cases whose rarest rule is one and the same. */
typedef VEC(uint16_t) Niche;

struct Pool {
    const UserLanguage *language;
    uint32_t offered, *cases; /* in all, and with each rule */
    uint16_t *hits;           /* by feature */
    VEC(Keeper) keepers;
    uint16_t *keeper_of; /* from 1, by a hash of the niche and the feature */
    Niche *niches;       /* by rule, */
    Rules settled;       /* and those rules whose niche is not empty */
    Specimen *latest[LATEST_KEPT];
    Oddity oddest[ODDEST_KEPT];
    size_t latest_count, oddest_count;
};

Pool *pool_new(const UserLanguage *language) {
    Region mark = region_suspend();
    Pool *pool = memory_alloc(sizeof(Pool));
    pool->language = language;
    pool->cases = NEW_ARRAY(uint32_t, language->rules.count + 1);
    pool->niches = NEW_ARRAY(Niche, language->rules.count + 1);
    region_close(mark);
    return pool;
}

bool pool_wants_features(const Pool *pool) { return pool->offered + 1 >= FEW; }

const uint32_t *pool_cases(const Pool *pool) { return pool->cases; }

/* A case that is on offer. It is copied once, if it is kept at all. */
typedef struct {
    const Node *const *terms;
    size_t count;
    uint32_t cost;
    Features features;
    Specimen *copy;
} Offer;

static Specimen *kept(Offer *offer) {
    if (offer->copy) return offer->copy;
    offer->copy = memory_alloc(sizeof(Specimen) + offer->count * sizeof(Node *));
    offer->copy->cost = offer->cost;
    for (size_t i = 0; i < offer->count; i++) offer->copy->terms[i] = node_copy(offer->terms[i]);
    return offer->copy;
}

static uint64_t commonness(const Pool *pool, const Rule *rule) {
    return (uint64_t)pool->cases[rule->index] *
           (rule->relation->is_step ? 1 : STEP_WEIGHT * STEP_WEIGHT);
}

static const Rule *rarest_rule(const Pool *pool, const Usage *usage) {
    const Rule *rarest = NULL;
    for (size_t i = 0; i < usage->rule_count; i++) {
        const Rule *rule = pool->language->rules.items[usage->rules[i]];
        if (!rarest || commonness(pool, rule) < commonness(pool, rarest)) rarest = rule;
    }
    return rarest;
}

static Keeper *keeper_for(Pool *pool, const Rule *rule, uint16_t feature) {
    uint16_t *number = &pool->keeper_of[(feature + rule->index * 0x9e37U) % KEEPER_PLACES];
    if (*number == 0) {
        Niche *niche = &pool->niches[rule->index];
        if (niche->count == 0) VEC_PUSH(&pool->settled, rule);
        VEC_PUSH(niche, (uint16_t)pool->keepers.count);
        VEC_PUSH(&pool->keepers, (Keeper){.least_cost = UINT32_MAX});
        *number = (uint16_t)pool->keepers.count;
    }
    return &pool->keepers.items[*number - 1];
}

/* A feature is sought anew beside each rule, or those of the common rules would crowd out a rare
 * rule's combinations. */
static void offer_to_keepers(Pool *pool, Offer *offer, const Usage *usage, Choices *choices) {
    const Rule *rule = rarest_rule(pool, usage);
    /* So that a keeper does not stay the same. */
    uint32_t drift = choose(choices, 8) == 0 ? offer->cost / 3 : 0;
    for (size_t i = 0; rule && i < offer->features.count; i++) {
        uint16_t feature = offer->features.items[i];
        if (rule->relation->is_step && !feature_is_of_step(feature)) continue;
        Keeper *keeper = keeper_for(pool, rule, feature);
        if (keeper->least_cost <= offer->cost - drift) continue;
        keeper->specimen = kept(offer);
        if (offer->cost < keeper->least_cost) keeper->least_cost = offer->cost;
    }
}

static int rough_log(uint32_t count) { return 32 - __builtin_clz(count | 1); }

static int surprise_of(Pool *pool, Features features) {
    int all = rough_log(pool->offered), surprise = 0;
    for (size_t i = 0; i < features.count; i++) {
        uint16_t feature = features.items[i], *hits = &pool->hits[feature];
        int rarity = all - rough_log(*hits += *hits < UINT16_MAX) - COMMON;
        if (rarity > 0) surprise += feature_is_of_step(feature) ? STEP_WEIGHT * rarity : rarity;
    }
    return surprise;
}

/* It takes the place of one that is less surprising. Their figures age, as what they show gets
 * common. */
static void offer_to_oddest(Pool *pool, Offer *offer, Choices *choices) {
    int surprise = 256 * surprise_of(pool, offer->features) / (int)(offer->cost + SLACK);
    bool is_full = pool->oddest_count == ODDEST_KEPT;
    Oddity *one = &pool->oddest[is_full ? choose(choices, ODDEST_KEPT) : pool->oddest_count++];
    one->surprise -= one->surprise / AGE + 1;
    if (one->surprise < surprise) *one = (Oddity){kept(offer), surprise};
}

static uint16_t *zeros(size_t count) {
    return memset(memory_alloc_bytes(count * sizeof(uint16_t)), 0, count * sizeof(uint16_t));
}

void pool_offer(Pool *pool, const Node *const *terms, size_t count, const Usage *usage,
                uint64_t ticks, Choices *choices, bool as_latest) {
    Offer offer = {terms, count,
                   .cost = (uint32_t)(terms_size(terms, count) + ticks / TICKS_PER_NODE)};
    for (size_t i = 0; i < usage->rule_count; i++) pool->cases[usage->rules[i]]++;
    Region mark = region_suspend();
    if (++pool->offered == FEW) {
        pool->hits = zeros(USAGE_FEATURES);
        pool->keeper_of = zeros(KEEPER_PLACES);
    }
    if (as_latest || pool->offered < FEW)
        pool->latest[pool->latest_count++ % LATEST_KEPT] = kept(&offer);
    if (pool->offered >= FEW) {
        offer.features = usage_features(usage, pool->language);
        offer_to_keepers(pool, &offer, usage, choices);
        offer_to_oddest(pool, &offer, choices);
    }
    region_close(mark);
}

/* A small case has few neighbours, which are soon tried and cheap to judge. */
static double dullness(const Specimen *specimen) {
    double cost = specimen->cost;
    return (specimen->picks + 4.0) * cost * cost * cost;
}

static Specimen *pick_keeper(const Pool *pool, Choices *choices) {
    uint64_t rivals = choose(choices, NICHES_COMPARED);
    const Rule *rule = pool->settled.items[choose(choices, pool->settled.count)];
    for (; rivals > 0; rivals--) {
        const Rule *other = pool->settled.items[choose(choices, pool->settled.count)];
        if (commonness(pool, other) < commonness(pool, rule)) rule = other;
    }
    Niche niche = pool->niches[rule->index];
    Specimen *best = NULL;
    for (uint64_t left = choose_between(choices, 1, KEEPERS_COMPARED); left > 0; left--) {
        Specimen *other = pool->keepers.items[niche.items[choose(choices, niche.count)]].specimen;
        if (!best || dullness(other) < dullness(best)) best = other;
    }
    return best;
}

const Node *const *pool_pick(Pool *pool, Choices *choices) {
    size_t latest = pool->latest_count < LATEST_KEPT ? pool->latest_count : LATEST_KEPT;
    if (latest == 0) return NULL;
    Specimen *picked = pool->settled.count == 0 || choose_chance(choices, LATEST)
                           ? pool->latest[choose(choices, latest)]
                       : choose_chance(choices, ODDEST)
                           ? pool->oddest[choose(choices, pool->oddest_count)].specimen
                           : pick_keeper(pool, choices);
    picked->picks++;
    return picked->terms;
}
