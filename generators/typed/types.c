#include "generators/typed/types.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

static const Type *stock[STOCK_COUNT];

static void build_stock(void) {
    Region mark = region_suspend();
    const Type *fun = stock[STOCK_FUN] = type_fun(type_int, type_int);
    const Type *pair = stock[STOCK_PAIR] = type_pair(type_int, type_int);
    stock[STOCK_CURRIED] = type_fun(type_int, fun);
    stock[STOCK_FUNCTIONAL] = type_fun(fun, type_int);
    stock[STOCK_UNCURRIED] = type_fun(pair, type_int);
    stock[STOCK_FUN_TO_PAIR] = type_fun(type_int, pair);
    stock[STOCK_PAIR_OF_FUN] = type_pair(fun, type_int);
    stock[STOCK_TRANSFORMER] = type_fun(fun, fun);
    stock[STOCK_INT] = type_int;
    region_close(mark);
}

const Type *stock_type(Stock which) {
    if (!stock[STOCK_INT]) build_stock();
    return stock[which];
}

size_t least_pair_size(const Type *pair) {
    stack_check();
    return 1 + least_size(pair->pair.first) + least_size(pair->pair.second);
}

const Type *draw_type(Choices *choices, size_t room, bool with_pairs) {
    /* `room` is what a term needs to make some use of its parameters. */
    static const struct {
        uint8_t weight, room;
        Stock without_pairs;
    } odds[STOCK_COUNT] = {
        [STOCK_INT] = {22, 1, STOCK_INT},
        [STOCK_FUN] = {14, 2, STOCK_FUN},
        [STOCK_PAIR] = {6, 3, STOCK_INT},
        [STOCK_CURRIED] = {4, 5, STOCK_CURRIED},
        [STOCK_FUNCTIONAL] = {5, 4, STOCK_FUNCTIONAL},
        [STOCK_UNCURRIED] = {2, 3, STOCK_CURRIED},
        [STOCK_FUN_TO_PAIR] = {1, 4, STOCK_FUN},
        [STOCK_PAIR_OF_FUN] = {2, 4, STOCK_FUNCTIONAL},
        [STOCK_TRANSFORMER] = {3, 5, STOCK_TRANSFORMER},
    };
    enum { TOTAL_WEIGHT = 64, COMPOUND_ROOM = 6, LARGEST_PART_ROOM = 14 };

    uint64_t point = choose(choices, TOTAL_WEIGHT);
    for (Stock which = 0; which < STOCK_COUNT; point -= odds[which++].weight) {
        if (point >= odds[which].weight) continue;
        Stock taken = with_pairs ? which : odds[which].without_pairs;
        return odds[taken].room <= room ? stock_type(taken) : type_int;
    }
    if (room < COMPOUND_ROOM) return type_int;
    size_t part_room = room / 2 < LARGEST_PART_ROOM ? (room - 1) / 2 : LARGEST_PART_ROOM;
    const Type *left = draw_type(choices, part_room, with_pairs);
    const Type *right = draw_type(choices, part_room, with_pairs);
    return with_pairs && point % 2 ? type_pair(left, right) : type_fun(left, right);
}
