/* What follows from the grammar: which sorts include which, their holes and their least terms. */
#include "rules/read/reading.h"

static void mark_only_names(const UserLanguage *language) {
    Sort *last = NULL;
    size_t count = 0;
    for (size_t i = 0; i < language->sorts.count; i++) {
        if (language->sorts.items[i]->kind != SORT_NAMES) continue;
        last = language->sorts.items[i];
        count++;
    }
    if (count == 1) last->has_all_names = true;
}

void sorts_find_homes(Reading *reading, void *unused) {
    (void)unused;
    UserLanguage *language = reading->language;
    size_t count = language->sorts.count;
    for (size_t round = 0; round < count; round++)
        for (size_t i = 0; i < count; i++) {
            Sort *sort = language->sorts.items[i];
            sort->homes |= sort->within ? sort->within->homes : sort_bit(sort);
            sort->refined |= sort->within != NULL;
            for (size_t j = 0; j < sort->alternatives.count; j++) {
                if (!node_is(sort->alternatives.items[j], FORM_META)) continue;
                const Sort *included = meta_sort(sort->alternatives.items[j]);
                sort->homes |= included->homes;
                sort->refined |= included->refined;
            }
        }
    mark_only_names(language);
    Sort *any = language->sorts.items[SORT_OF_ANY];
    for (size_t i = 0; i < count; i++)
        if (language->sorts.items[i]->kind != SORT_NOTATION)
            any->homes |= language->sorts.items[i]->homes;
    language->sorts.items[SORT_OF_NUMBERS]->homes |= form_integer.home;
}

/* The widest sort of a place where the pattern's hole may be, as far as is known yet. */
static const Sort *hole_of(const Node *pattern, const Sort *place) {
    if (node_is(pattern, FORM_HOLE)) return place->base;
    if (node_is(pattern, FORM_META)) return meta_sort(pattern)->hole;
    unsigned side = node_is(pattern, FORM_PLUG) ? 1 : pattern->slot;
    if (side == 1 && node_is(pattern, FORM_PLUG))
        place = meta_sort(pattern->child[0])->hole;
    else
        place = pattern->form->parts[side];
    return place ? hole_of(pattern->child[side], place) : NULL;
}

static void find_holes(Reading *reading) {
    UserLanguage *language = reading->language;
    for (size_t round = 0; round < language->sorts.count; round++)
        for (SortSet rest = language->contexts; rest; rest &= rest - 1) {
            Sort *sort = language->sorts.items[__builtin_ctzll(rest)];
            for (size_t i = 0; i < sort->alternatives.count; i++) {
                const Sort *hole = hole_of(sort->alternatives.items[i], sort);
                if (!hole || (sort->hole && sort->hole->homes & sort_bit(hole))) continue;
                bool is_wider = !sort->hole || hole->homes & sort_bit(sort->hole);
                sort->hole = is_wider ? hole : language->sorts.items[SORT_OF_ANY];
            }
        }
    /* Until now, `E[…]` took a term of any sort. */
    for (size_t i = 0; i < language->notation.count; i++) {
        Form *plug = (Form *)language->notation.items[i];
        if (plug->kind == FORM_PLUG && plug->parts[0]->hole)
            plug->pieces.items[2].sort = plug->parts[1] = plug->parts[0]->hole;
    }
}

/* 0 while no finite term is known. */
static uint32_t least_size(const Node *pattern) {
    if (node_is(pattern, FORM_META)) return meta_sort(pattern)->least;
    uint32_t size = 1;
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        uint32_t part = least_size(pattern->child[i]);
        if (part == 0 || part > RULES_MOST_NODES) return 0;
        size += part;
    }
    return size > RULES_MOST_NODES ? 0 : size;
}

static SortSet sorts_below(const Node *pattern) {
    if (node_is(pattern, FORM_META)) return meta_sort(pattern)->reaches;
    SortSet below = 0;
    for (unsigned i = 0; i < pattern->form->arity; i++) {
        const Sort *part = pattern->form->parts[i];
        below |= sort_bit(part) | part->homes | part->reaches;
    }
    return below;
}

/* The sorts that a pattern stands for with no form around them. */
static SortSet bare_sorts(const Node *pattern, const SortSet *includes) {
    if (node_is(pattern, FORM_PLUG)) {
        const Sort *outer = meta_sort(pattern->child[0]);
        SortSet inner = outer->least == 1 ? bare_sorts(pattern->child[1], includes) : 0;
        return bare_sorts(pattern->child[0], includes) | inner;
    }
    if (!node_is(pattern, FORM_META)) return 0;
    return sort_bit(meta_sort(pattern)) | includes[meta_sort(pattern)->index];
}

void sorts_finish(Reading *reading, void *unused) {
    (void)unused;
    UserLanguage *language = reading->language;
    SortSet includes[RULES_MOST_SORTS] = {0};
    size_t count = language->sorts.count, memos = 0;
    find_holes(reading);
    for (size_t round = 0; round < 2 * count; round++)
        for (size_t i = 0; i < count; i++) {
            Sort *sort = language->sorts.items[i];
            if (sort->kind < SORT_SYNTAX) sort->least = 1;
            for (size_t j = 0; j < sort->alternatives.count; j++) {
                const Node *pattern = sort->alternatives.items[j];
                uint32_t size = least_size(pattern);
                if (size && (!sort->least || size < sort->least)) sort->least = size;
                sort->reaches |= sorts_below(pattern);
                includes[i] |= bare_sorts(pattern, includes);
            }
            if (sort->within) includes[i] |= sort_bit(sort->within) | includes[sort->within->index];
        }
    for (size_t i = 0; i < count; i++) {
        Sort *sort = language->sorts.items[i];
        if (sort->kind == SORT_NOTATION) continue;
        if (includes[i] & sort_bit(sort))
            reject(reading, sort->offset, "`%s` includes itself, with no form around it",
                   sort_name(sort));
        if (!sort->least)
            reject(reading, sort->offset, "`%s` has no finite term: each alternative needs another",
                   sort_name(sort));
        if (sort->refined && sort->kind != SORT_CONTEXT && 1U << memos < NODE_SORTED)
            sort->memo = 1U << memos++;
    }
}
