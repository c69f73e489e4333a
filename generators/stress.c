#include "generators/stress.h"

#include "generators/stress/changes.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum { LARGEST_RENAMED = 2000 };

/* At most one of the changes that need integers. */
static const Term *with_other_numbers(Choices *choices, const TermSpec *spec, StressAim aim,
                                      const Term *term) {
    uint64_t percent = choose(choices, 100);
    if (percent < 30) return stress_with_distinct_literals(choices, term, &(int64_t){2});
    if (percent < 36) return stress_with_long_loop(choices, aim, term);
    if (percent < 42) return stress_with_wide_literals(choices, spec, term);
    if (spec->type != type_int) return term;
    if (percent < 54) return stress_interleaved(choices, spec, term);
    if (percent < 58) return stress_with_edge_operations(choices, spec, term);
    if (percent < 60) return stress_staged(choices, spec, term);
    if (percent < 63) return stress_with_repetition(choices, spec, term);
    if (percent < 65 && dialect_has(spec->dialect, TERM_IF))
        return stress_continued(choices, spec, aim, term);
    if (percent < 77) return stress_draw_dense(choices, spec);
    return term;
}

/* The changed term if the language has it, and otherwise the program as it was. */
static Program changed(const TermSpec *spec, Program program, const Term *term) {
    Program result;
    bool fits =
        spec_allows(spec, term) && program_check(spec->dialect, term, spec->open, &result, NULL);
    return fits ? result : program;
}

Program stress_term(Choices *choices, const TermSpec *spec, StressAim aim) {
    static const unsigned tenths_of_size[] = {3, 4, 5, 6, 7, 8, 10, 10, 10, 13, 16, 28};
    TermSpec shape = *spec;
    shape.size = 1 + spec->size * tenths_of_size[choose(choices, COUNT_OF(tenths_of_size))] / 10;
    bool entangled = aim.normalizes && choose_chance(choices, 40);
    if (entangled) shape.size = 2 + shape.size / 3;
    shape.vary_mix = choose_chance(choices, 60);
    shape.open = spec->open && choose_chance(choices, 75);
    Program program = generate(choices, &shape);

    const Term *term = program.term;
    if (term_contains(term, TERM_NUM)) term = with_other_numbers(choices, spec, aim, term);
    if (choose_chance(choices, 6)) term = stress_with_failure(choices, spec, term);
    if (choose_chance(choices, 2) && (spec->type == type_int || spec->dialect == DIALECT_LAMBDA))
        term = stress_crowded(choices, spec, aim, term);
    if (entangled) term = stress_with_open_redexes(choices, term);
    if (choose_chance(choices, 8)) term = stress_padded(choices, spec, aim, term);
    if ((entangled || choose_chance(choices, 50)) && term->size <= LARGEST_RENAMED)
        term = stress_renamed(choices, spec, stress_draw_family(choices, aim.suspects), term);
    return term == program.term ? program : changed(spec, program, term);
}
