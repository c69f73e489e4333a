#include "semantics/lambda/recurrence.h"

#include "semantics/lambda/point_show.h"

enum { MOST_COMPARED = 256, COMPARISONS_A_STEP = 16 };

typedef struct {
    Run *run;
    int64_t since; /* what has not been inspected since then matches anything */
    bool exact;
    int compared;
} Match;

static bool matches(Match *match, Point *earlier, Point *later);

static bool closures_match(Match *match, const Point *earlier, const Point *later) {
    if (earlier->term != later->term) return false;
    NameSet free = earlier->term->free;
    const Valuation *old = earlier->env, *new = later->env;
    for (; old != new && !names_empty(free); old = old->rest, new = new->rest) {
        if (!old || !new || old->name != new->name || ++match->compared > MOST_COMPARED)
            return false;
        if (names_have(free, old->name) && !matches(match, old->value, new->value)) return false;
        free = names_remove(free, old->name);
    }
    return true;
}

static bool parts_match(Match *match, const Point *earlier, const Point *later) {
    if (earlier->kind != later->kind || ++match->compared > MOST_COMPARED) return false;
    switch (earlier->kind) {
    case POINT_SUSPENDED:
    case POINT_FUNCTION: return closures_match(match, earlier, later);
    case POINT_FINITE: return earlier->finite == later->finite;
    case POINT_RESIDUAL_VAR: return true;
    case POINT_RESIDUAL_APP:
        return matches(match, earlier->app.fun, later->app.fun) &&
               matches(match, earlier->app.arg, later->app.arg);
    }
    return false;
}

static bool matches(Match *match, Point *earlier, Point *later) {
    if (match->exact) {
        point_inspect(match->run, earlier);
        point_inspect(match->run, later);
        return parts_match(match, earlier, later);
    }
    if (earlier == later || earlier->inspected < match->since) return true;
    /* Such an element stands for anything, so nothing is known of it in the next round. */
    if (later->made < match->since && later->inspected < match->since) return false;
    return parts_match(match, earlier, later);
}

static bool settle(const Match *match, bool verdict) {
    run_spend(match->run, match->compared / COMPARISONS_A_STEP);
    return verdict;
}

static void trace_demand(Run *run, const char *verb, const Point *subject) {
    run_trace(run, "%s %s", verb, point_show(run, subject));
}

static _Noreturn void conclude_bottom(Run *run, const Point *earlier) {
    if (run_is_tracing(run)) trace_demand(run, "undefined, as that repeats", earlier);
    escape(ESCAPE_DIVERGES);
}

static inline Demand open_demand(Demand parent, const Point *subject, bool is_denotation) {
    Run *run = demand_run(parent);
    run_step(run);
    if (run_is_tracing(run)) trace_demand(run, is_denotation ? "work out" : "observe", subject);
    if (run->without_provers) return parent;
    size_t depth = parent.depth + 1;
    struct OpenDemand *open = &parent.demands->open[63 - __builtin_clzll(depth)];
    if ((depth & (depth - 1)) == 0) {
        *open = (struct OpenDemand){*subject, is_denotation, point_clock(run)};
    } else if (open->is_denotation == is_denotation) {
        Match match = {.run = run, .since = open->opened};
        if (settle(&match, parts_match(&match, &open->subject, subject)))
            conclude_bottom(run, &open->subject);
    }
    return (Demand){parent.demands, depth};
}

Demand demand_denotation(Demand parent, const Term *term, const Valuation *env) {
    return open_demand(parent, &(Point){.kind = POINT_SUSPENDED, .term = term, .env = env}, true);
}

Demand demand_observation(Demand parent, Point *point) {
    point_inspect(demand_run(parent), point);
    return open_demand(parent, point, false);
}

bool points_are_same(Run *run, Point *left, Point *right) {
    Match match = {.run = run, .exact = true};
    return settle(&match, matches(&match, left, right));
}
