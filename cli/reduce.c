/* lamfuzz reduce: steps at redexes of the user's choice. */
#include "cli/input.h"
#include "cli/stepper.h"
#include "reports/wording.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef VEC(size_t) Numbers;

static Numbers chosen_steps(const Arguments *arguments) {
    Numbers numbers = {0};
    for (size_t i = 0; i < arguments->given.count; i++) {
        Argument given = arguments->given.items[i];
        if (!given.flag || strcmp(given.flag, "--at") != 0) continue;
        char *end = NULL;
        for (const char *at = given.value; !end || *end; at = end + 1) {
            size_t number = strtoul(at, &end, 10);
            if (!isdigit((uint8_t)*at) || number == 0 || (*end && *end != ','))
                fail("--at takes numbers from 1, such as 2 or 2,1,1, but not `%s`", given.value);
            VEC_PUSH(&numbers, number);
        }
    }
    return numbers;
}

static void list_moves(const Stepper *stepper, Moves moves) {
    if (moves.count == 0) print_line("no step applies");
    for (size_t i = 0; i < moves.count; i++) {
        Move move = moves.items[i];
        print_line(text_format("%zu: %s%s%s", i + 1, move.rule, move.redex ? " at " : "",
                               move.redex ? move.redex : ""));
        print_line(text_format("   gives %s", stepper->show(stepper, move.to)));
    }
}

static Status reduce(const Stepper *stepper, const void *state, const Arguments *arguments) {
    Numbers chosen = chosen_steps(arguments);
    print_line(text_format("   %s", stepper->show(stepper, state)));
    for (size_t i = 0; i < chosen.count; i++) {
        Moves moves = stepper->moves(stepper, state);
        if (chosen.items[i] > moves.count) {
            flush_output();
            fprintf(stderr, "lamfuzz: there is no step %zu: this term has %s\n", chosen.items[i],
                    say_count(moves.count, "step", "steps"));
            return STATUS_BAD_INPUT;
        }
        Move move = moves.items[chosen.items[i] - 1];
        state = move.to;
        print_line(text_format("-> %s   [%s]", stepper->show(stepper, state), move.rule));
    }
    list_moves(stepper, stepper->moves(stepper, state));
    return STATUS_AS_EXPECTED;
}

static Status run_reduce(const Arguments *arguments) { return for_each_start(arguments, reduce); }

static const Flag reduce_flags[] = {
    {"--at", "N[,N...]", "take the step with each of these numbers in turn"},
    {0},
};

const Command reduce_command = {
    .name = "reduce",
    .usage = "[--at N[,N...]] [FLAGS] [-e TERM | FILE | -]...",
    .summary = "list a term's redexes, and contract those that you choose",
    .details = "Prints the term, the steps that --at chose, and then the steps that can follow,\n"
               "numbered from 1. In the λ-calculus, 1 is the leftmost outermost redex.\n",
    .example = "lamfuzz reduce --at 2 -e '(\\x. x x) ((\\y. y) z)'",
    .flags = {reduce_flags, stepper_flags, term_flags},
    .takes_operands = true,
    .run = run_reduce,
};
