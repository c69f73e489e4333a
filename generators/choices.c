#include "generators/choices.h"

#include "syntax/support/memory.h"

Choices choices_from_seed(uint64_t seed) { return (Choices){.state = hash_mix(seed)}; }

Choices choices_from_bytes(const uint8_t *bytes, size_t count) {
    return (Choices){.from_bytes = true, .next = bytes, .end = count ? bytes + count : bytes};
}

uint64_t choose_slowly(Choices *choices, uint64_t count) {
    uint64_t choice = 0;
    if (choices->from_bytes) {
        for (uint64_t rest = count - 1; rest > 0; rest >>= 8)
            choice = choice << 8 | (choices->next < choices->end ? *choices->next++ : 0);
        choice %= count;
    } else {
        choice = choices_random_below(choices, count);
    }
    for (int shift = count > 256 ? 56 : 0; shift >= 0; shift -= 8) {
        if (!((count - 1) >> shift)) continue;
        choices->position++;
        if (choices->record) VEC_PUSH(choices->record, (uint8_t)(choice >> shift));
    }
    return choice;
}

void choices_skip_to(Choices *choices, size_t position) {
    for (; choices->position < position; choices->position++) {
        if (choices->next != choices->end) choices->next++;
        if (choices->record) VEC_PUSH(choices->record, 0);
    }
}

size_t choose_weighted(Choices *choices, const unsigned *weights, size_t count) {
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++) total += weights[i];
    uint64_t point = choose(choices, total), passed = 0;
    size_t index = 0;
    for (size_t i = 0; i < count; i++) index += (passed += weights[i]) <= point;
    return index;
}

Int choose_int(Choices *choices) {
    static const unsigned widths[] = {31, 32, 53, 62, 63, 64};
    static const int8_t small[] = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1,  1,  1,  2,  2,  2,
                                   2, 3, 3, 3, 4, 5, 6, 7, 9, -1, -1, -2, -3, -5, 10};
    uint64_t pick = choose(choices, COUNT_OF(small) + 2);
    if (pick < COUNT_OF(small)) return int_of(small[pick]);
    if (pick == COUNT_OF(small)) return int_of((int64_t)choose(choices, 2000) - 1000);
    Int edge = int_power_of_two(widths[choose(choices, COUNT_OF(widths))]);
    Int near = int_apply(OP_ADD, edge, int_of((int64_t)choose(choices, 4) - 2));
    return choose_chance(choices, 30) ? int_negate(near) : near;
}
