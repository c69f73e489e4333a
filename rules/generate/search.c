#include "rules/generate/search.h"

#include "rules/generate/derive.h"
#include "rules/generate/edit.h"
#include "rules/generate/pool.h"
#include "rules/generate/recent.h"
#include "rules/generate/spots.h"

#include <math.h>

enum {
    FIRST_STRETCH = 1 << 13,
    LONGEST_STRETCH = 1 << 17,
    ATTEMPTS = 12,      /* at one case, before it is discarded */
    ENUMERATED = 20000, /* the same in an exhaustive run */
    LARGEST = 6,        /* times the mean size */
    USUAL_SIZE = 30,    /* for which the shares were chosen */
    TRIVIAL = 4,        /* nodes */
    WARM_UP = 400,      /* the first cases of a run are small */
    TELLING_CASES = 16, /* among so many, one is nearly the smallest */
};

typedef enum {
    BY_DERIVING,
    BY_DERIVING_SMALL,
    BY_DERIVING_ALL,
    BY_REDERIVING,
    BY_EDITING,
    BY_GRAMMAR,
    BY_ENUMERATING,
    METHODS
} Method;

/* Of the work, if each yields as much. */
static const double shares[METHODS] = {10, 2.5, 1, 3, 3, 3, 0.1}, LEAST_MERIT = 0.03;

typedef struct {
    double work, yield; /* ticks, and the nodes of the new cases that were decided */
    double due;         /* the one with the least goes next */
} Record;

typedef struct {
    double ticks, cases;
} Spent;

struct Search {
    const Recipes *recipes;
    const Query *query;
    const Recipe *recipe;
    SearchSettings settings;
    uint64_t next;
    Choices choices;
    Usage *usage;

    Record records[METHODS];
    Spent ended, unended;
    double scale; /* from the size that is wanted to the one that is asked for */
    size_t listed_size;
    uint64_t listed, listed_count;
    uint64_t work;   /* ticks in all */
    size_t smallest; /* of the cases that met the premises */
    Lesson *lessons;
    Pool *pool;
    Recent recent;
};

Search *search_new(const Recipes *recipes, const Query *query, SearchSettings settings) {
    Search *search = memory_alloc(sizeof(Search));
    search->recipes = recipes;
    search->query = query;
    search->recipe = recipe_of_query(query);
    search->settings = settings;
    search->smallest = SIZE_MAX;
    search->usage = usage_new(recipes->language);
    search->lessons = NEW_ARRAY(Lesson, recipes->language->rules.count + 1);
    return search;
}

Search *search_for_trial(Search *old, const Recipes *recipes, const Query *query,
                         const Trial *trial, uint64_t stream) {
    if (old && old->settings.stream == stream && old->settings.size == trial->size &&
        old->settings.fuel == trial->fuel && old->settings.exhaustive == trial->exhaustive)
        return old;
    Region mark = region_suspend();
    Search *search =
        search_new(recipes, query,
                   (SearchSettings){stream, trial->size, trial->fuel, trial->exhaustive, false});
    region_close(mark);
    return search;
}

static uint64_t stretch_start(uint64_t index, bool exhaustive) {
    if (exhaustive || index < FIRST_STRETCH) return 0;
    if (index >= LONGEST_STRETCH) return index - index % LONGEST_STRETCH;
    return (uint64_t)1 << (63 - __builtin_clzll(index));
}

uint64_t search_stretch_end(uint64_t index, bool exhaustive) {
    uint64_t start = stretch_start(index, exhaustive);
    if (exhaustive) return UINT64_MAX;
    return start + (start == 0 ? FIRST_STRETCH : start < LONGEST_STRETCH ? start : LONGEST_STRETCH);
}

static void begin_stretch(Search *search) {
    search->recent = (Recent){0};
    for (Method method = 0; method < METHODS; method++)
        search->records[method] = (Record){30, 0.6, 0};
    search->ended = (Spent){0, 1};
    search->unended = (Spent){0, 0};
    search->scale = 1;
    search->listed_size = search->listed = search->listed_count = 0;
    memset(search->lessons, 0, search->recipes->language->rules.count * sizeof(Lesson));
    search->pool = pool_new(search->recipes->language);
}

/* False once there are no more of a size that can be listed. */
static bool next_listed(Search *search, const Node **given) {
    Nodes metas = search->query->given;
    while (search->listed == search->listed_count) {
        if (search->listed_size > ENUMERATE_LARGEST) return false;
        search->listed_count = enumerate_count(search->recipes, metas, search->listed_size++);
        search->listed = 0;
    }
    enumerate_nth(search->recipes, metas, search->listed_size - 1, search->listed++, given);
    return true;
}

/* The first stretch lists the smallest in order. Later ones take any of a somewhat larger size. */
static bool enumerated(Search *search, const Node **given) {
    if (search->settings.exhaustive || search->next < FIRST_STRETCH)
        return next_listed(search, given);
    size_t size = choose_between(&search->choices, 4, 12);
    uint64_t count = enumerate_count(search->recipes, search->query->given, size);
    if (count > 0)
        enumerate_nth(search->recipes, search->query->given, size, choose(&search->choices, count),
                      given);
    return count > 0;
}

static bool is_warming_up(const Search *search) {
    return search->next < WARM_UP && !search->settings.from_the_start;
}

/* Many faults show in the least terms, which are the cheapest to draw and to shrink. So at the
 * start of a run a size grows from `first` to the usual one, by so much for each case. */
static double warmed_up(const Search *search, double first, double growth, double usual) {
    return is_warming_up(search) ? fmin(usual, first + growth * (double)search->next) : usual;
}

static size_t draw_small_size(Search *search) {
    return choose_between(&search->choices, 4, (size_t)warmed_up(search, 6, 1.0 / 8, 10));
}

/* Mostly small, with a long tail. */
static size_t draw_size(Search *search) {
    double mean = (double)search->settings.size * search->scale;
    mean = warmed_up(search, 1, mean / WARM_UP, mean);
    double uniform = (double)choose(&search->choices, 1000) / 1000;
    size_t least = search->settings.size < USUAL_SIZE ? 2 + search->settings.size / 8 : 6;
    least = (size_t)warmed_up(search, 3, 1.0 / 16, (double)least);
    return least + (size_t)(mean * uniform * (0.5 + 2.25 * uniform));
}

static bool grown(Search *search, Taste *taste, bool rederives, const Node **given,
                  uint64_t *work) {
    Choices *choices = &search->choices;
    Nodes metas = search->query->given;
    const Node *const *parent = pool_pick(search->pool, choices);
    const Node *const *donor = pool_pick(search->pool, choices);
    if (!parent || metas.count == 0) return false;
    memcpy(given, parent, metas.count * sizeof(Node *));
    taste->names_made = choose(choices, 6);
    do edit_case(taste, metas, given, donor, rederives);
    while (!rederives && choose_chance(choices, 25));
    if (terms_size(given, metas.count) > 3 * search->settings.size + 20) return false;
    return !rederives ||
           derive_case(taste, manner_draw(choices, 2), search->query, search->recipe, given, work);
}

typedef struct {
    Search *search;
    Method method;
    const Node **given;
    uint64_t work;
    bool is_drawn;
} Drawing;

static bool drawn_by(Search *search, Method method, const Node **given, uint64_t *work) {
    Choices *choices = &search->choices;
    Nodes metas = search->query->given;
    Taste taste = taste_draw(search->recipes, choices);
    taste.cases = pool_cases(search->pool);
    taste.lessons = search->lessons;
    switch (method) {
    case BY_DERIVING:
    case BY_DERIVING_SMALL:
    case BY_DERIVING_ALL: {
        Manner manner = manner_draw(choices, method == BY_DERIVING_SMALL ? draw_small_size(search)
                                                                         : draw_size(search));
        manner.whole = method == BY_DERIVING_ALL;
        return derive_case(&taste, manner, search->query, search->recipe, given, work);
    }
    case BY_REDERIVING:
    case BY_EDITING: return grown(search, &taste, method == BY_REDERIVING, given, work);
    case BY_GRAMMAR: {
        size_t size = choose_chance(choices, 80) ? draw_small_size(search) : draw_size(search);
        for (size_t i = 0; i < metas.count; i++)
            given[i] = draw_of_sort(&taste, meta_sort(metas.items[i]), 1 + size / metas.count);
        return true;
    }
    default: *work += 60; return enumerated(search, given);
    }
}

static void draw(void *data) {
    Drawing *drawing = data;
    Search *search = drawing->search;
    Nodes metas = search->query->given;
    bool is_listed = drawing->method == BY_ENUMERATING;
    drawing->is_drawn =
        drawn_by(drawing->search, drawing->method, drawing->given, &drawing->work) &&
        (is_listed ||
         terms_size(drawing->given, metas.count) <= LARGEST * (search->settings.size + 10)) &&
        terms_are_sorted(metas, drawing->given);
}

/* While cases that never end take too much of the work, each gets what a long one that ends needs.
 */
static int64_t fuel_for_next(const Search *search) {
    enum { LONG = 8, LEAST_FUEL = 100 };
    double usual = search->ended.ticks / search->ended.cases / TICKS_PER_FUEL;
    bool is_wasteful = search->unended.ticks > search->ended.ticks / 2 &&
                       search->ended.cases > 2 * search->unended.cases;
    return is_wasteful ? (int64_t)fmin((double)search->settings.fuel, LEAST_FUEL + LONG * usual)
                       : search->settings.fuel;
}

static Drawn judge_case(Search *search, const Node **given, uint64_t *work) {
    Machine machine = machine_new(search->recipes->language, fuel_for_next(search));
    int64_t ticks = machine.ticks;
    if (pool_wants_features(search->pool)) usage_want_features(search->usage);
    usage_clear(search->usage, machine.language);
    machine.usage = search->usage;
    Judged judged = query_judge(&machine, search->query, given);
    Spent *spent = judged.result == CASE_UNDECIDED ? &search->unended : &search->ended;
    spent->ticks += (double)(ticks - machine.ticks);
    spent->cases += judged.result != CASE_DISCARDED;
    *work += (uint64_t)(ticks - machine.ticks);
    return (Drawn){judged.result, given, judged, search->usage, (uint64_t)(ticks - machine.ticks)};
}

static Method next_method(const Search *search) {
    Method next = 0;
    for (Method method = 1; method < METHODS; method++)
        if (search->records[method].due < search->records[next].due) next = method;
    return next;
}

/* A small case costs so little that its share of the work would crowd large ones out. So where
 * large ones are wanted, work that does not grow with the size is charged as if it did. */
static double surcharge(const Search *search, Method method) {
    double times = (double)search->settings.size / USUAL_SIZE;
    return method == BY_DERIVING || times <= 1 ? 1 : times * times;
}

/* A grown case is mostly its parent, so its nodes count for less. The first few count for nothing,
 * since a method that fails at all else still comes up with a constant. */
static void account_for(Search *search, Method method, uint64_t work, size_t nodes) {
    Record *record = &search->records[method];
    search->work += work;
    record->work += (double)work;
    nodes -= nodes < TRIVIAL ? nodes : TRIVIAL;
    record->yield += (double)nodes / (method == BY_REDERIVING || method == BY_EDITING ? 3 : 1);
    double best = 0;
    for (Method other = 0; other < METHODS; other++)
        best = fmax(best, search->records[other].yield / search->records[other].work);
    double standing = 1.5 * record->yield / record->work / best;
    double merit = fmin(1, LEAST_MERIT / shares[method] + standing * standing * standing);
    record->due += (double)work * surcharge(search, method) / (shares[method] * merit);
}

/* Grown cases are smaller than derived ones, so the mean is mended by deriving larger ones. */
static void learn_from(Search *search, Method method, Drawn drawn) {
    const Node *const *given = drawn.given;
    size_t count = search->query->given.count, size = terms_size(given, count);
    if (size < search->smallest) search->smallest = size;
    bool is_kept = choose(&search->choices, method == BY_DERIVING ? 4 : 16) == 0;
    pool_offer(search->pool, given, count, drawn.usage, drawn.ticks, &search->choices, is_kept);
    if (is_warming_up(search) || method != BY_DERIVING) return;
    double excess = (double)size / (1.45 * (double)search->settings.size) - 1;
    search->scale = fmin(2, fmax(0.25, search->scale * (1 - 0.01 * fmin(excess, 10))));
}

static Drawn next_case(Search *search) {
    size_t count = search->query->given.count;
    bool exhaustive = search->settings.exhaustive;
    const Node **repeated = NULL;
    Drawn drawn = {.result = CASE_DISCARDED};
    search->choices = choices_from_seed(hash_combine(search->settings.stream, search->next));
    for (int attempt = 0; attempt < (exhaustive ? ENUMERATED : ATTEMPTS); attempt++) {
        Drawing drawing = {search, exhaustive ? BY_ENUMERATING : next_method(search),
                           NEW_ARRAY(const Node *, count + 1), .work = 20};
        if (attempt == ATTEMPTS - 1 && !exhaustive && !repeated)
            drawing.method = drawn.given ? BY_DERIVING : BY_GRAMMAR;
        escape_catch(draw, &drawing);
        if (exhaustive && search->listed_size > ENUMERATE_LARGEST) break;
        if (drawing.is_drawn && drawing.method == BY_GRAMMAR)
            drawing.work += 3 * terms_size(drawing.given, count);
        uint64_t hash = drawing.is_drawn ? terms_hash(drawing.given, count) : 0;
        Recency seen = drawing.is_drawn ? recent_find(&search->recent, hash) : RECENT_UNSEEN;
        bool is_new = drawing.is_drawn &&
                      (seen == RECENT_UNSEEN || (seen == RECENT_UNDECIDED && !drawn.given));
        if (seen == RECENT_DECIDED) repeated = drawing.given;
        if (is_new) drawn = judge_case(search, drawing.given, &drawing.work);
        bool is_decided = is_new && (drawn.result == CASE_HOLDS || drawn.result == CASE_FAILS);
        if (is_new) recent_put(&search->recent, hash, is_decided);
        account_for(search, drawing.method, drawing.work,
                    is_decided ? terms_size(drawing.given, count) : 0);
        if (is_decided && !exhaustive) learn_from(search, drawing.method, drawn);
        if (is_new && drawn.result != CASE_DISCARDED) return drawn;
    }
    /* Some claims have only a few cases, and still hold. */
    return repeated ? judge_case(search, repeated, &(uint64_t){0}) : drawn;
}

Drawn search_case(Search *search, uint64_t index) {
    uint64_t start = stretch_start(index, search->settings.exhaustive);
    if (search->next > index || search->next < start) search->next = start;
    if (search->next == start) begin_stretch(search);
    for (; search->next < index; search->next++) {
        Region mark = region_open();
        next_case(search);
        region_close(mark);
    }
    Drawn drawn = next_case(search);
    search->next++;
    return drawn;
}

uint64_t search_work(const Search *search) { return search->work; }

size_t search_smallest(const Search *search) {
    return search->next < TELLING_CASES ? 0 : search->smallest;
}
