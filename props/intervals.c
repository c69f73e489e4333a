#include "props/intervals.h"

#include "syntax/print.h"
#include "syntax/support/memory.h"

#include <math.h>

/* Small, or next to a width at which a prover's bounds saturate, or to the root of one. */
static Int draw_integer(Choices *choices, unsigned width) {
    Int n = int_of((int64_t)choose(choices, 7) - 3);
    if (!choose_chance(choices, 45)) return n;
    Int edge =
        int_power_of_two(choose_chance(choices, 25) ? width / 2 : width - choose(choices, 2));
    return int_apply(choose_chance(choices, 50) ? OP_SUB : OP_ADD, n, edge);
}

static const Term *draw_expression(Trial *trial, unsigned width, size_t depth) {
    Choices *choices = trial->choices;
    if (depth == 0 || !choose_chance(choices, 80)) return term_num(draw_integer(choices, width));
    const Term *left = draw_expression(trial, width, depth - 1);
    const Term *right = draw_expression(trial, width, depth - 1);
    if (choose_chance(choices, depth == 1 ? 70 : 25))
        return term_if(draw_expression(trial, width, depth - 1), left, right);
    Op last = trial->property->dialect == DIALECT_PCF ? OP_DIV : OP_MUL;
    return term_arith((Op)choose(choices, last + 1), left, right);
}

void draw_interval_terms(Trial *trial) {
    static const unsigned widths[] = {2, 31, 31, 40, 48, 54, 62, 64, 513, 1025};
    unsigned width = widths[choose(trial->choices, COUNT_OF(widths))];
    trial_add(trial, draw_expression(trial, width, 3));
    trial_add(trial, draw_expression(trial, width, 2));
}

bool is_between(double low, Int n, double high) {
    return (isinf(low) ? low < 0 : int_compare(int_of((int64_t)low), n) <= 0) &&
           (isinf(high) ? high > 0 : int_compare(n, int_of((int64_t)high)) <= 0);
}

typedef struct {
    const Term *term;
    Int value;
    Interval interval; /* NULL if the term is not of the right form */
} Bounded;

typedef VEC(Bounded) Subterms;

static Bounded evaluate(Trial *trial, Subterms *all, const Term *term) {
    stack_check();
    const Intervals *intervals = trial->property->data;
    Bounded parts[TERM_MAX_CHILDREN] = {{0}}, whole = {.term = term};
    for (size_t i = 0; i < term_arity(term); i++)
        if (!(parts[i] = evaluate(trial, all, term->child[i])).interval) return whole;
    if (term->kind == TERM_NUM) {
        whole = (Bounded){term, term->num, intervals->exact(term->num)};
    } else if (term->kind == TERM_ARITH) {
        if (term->op == OP_DIV && int_is_zero(parts[1].value)) return whole;
        whole.value = int_apply(term->op, parts[0].value, parts[1].value);
        whole.interval = intervals->arith(term->op, parts[0].interval, parts[1].interval);
    } else if (term->kind == TERM_IF) {
        bool widens = choose_chance(trial->choices, 50);
        bool first = widens ? choose_chance(trial->choices, 50) : int_is_zero(parts[0].value);
        whole.value = parts[first ? 1 : 2].value;
        whole.interval =
            widens ? intervals->widen(parts[1].interval, parts[2].interval)
                   : intervals->cond(parts[0].interval, parts[1].interval, parts[2].interval);
    }
    if (whole.interval) VEC_PUSH(all, whole);
    return whole;
}

CaseResult check_intervals(Trial *trial) {
    const Intervals *intervals = trial->property->data;
    Subterms all = {0};
    evaluate(trial, &all, trial_term(trial, 0));
    size_t first_of_second = all.count;
    evaluate(trial, &all, trial_term(trial, 1));
    for (size_t i = 0; i < all.count; i++) {
        Bounded part = all.items[i];
        for (size_t j = first_of_second; j <= all.count; j++) {
            Bounded whole = j < all.count ? all.items[j] : part;
            if (j < all.count && !intervals->covers(whole.interval, part.interval)) continue;
            if (intervals->has(whole.interval, part.value)) continue;
            TRIAL_NOTE(trial, "the interval of %s should hold %s, a value of %s",
                       term_show(whole.term), int_show(part.value), term_show(part.term));
            return CASE_FAILS;
        }
    }
    return all.count ? CASE_HOLDS : CASE_DISCARDED;
}
