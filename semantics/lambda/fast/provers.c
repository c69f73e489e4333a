#include "semantics/lambda/fast/provers.h"

#include "semantics/lambda/fast/flow.h"
#include "syntax/support/memory.h"

enum {
    FIRST_INTERVAL = 64,
    INTERVAL_GROWTH = 4,
    LEAST_FLOW_BUDGET = 3000,
    FUEL_PER_FLOW_STEP = 256,
    FIRST_WATCHED_INTERVAL = 256,
    LEAST_STEPS_WATCHED = 48,
    FUEL_PER_WATCHED_STEP = 16384,
    LONGEST_SPINE_WATCHED = 1024, /* each watched step unwinds it again */
};

static void set_alarm(Provers *provers, int64_t steps) {
    const Run *run = provers->run;
    provers->alarm_fuel = run->without_provers || run->fuel < steps ? 0 : run->fuel - steps;
}

void provers_start(Provers *provers, const Run *run) {
    *provers = (Provers){.run = run, .interval = FIRST_INTERVAL};
    set_alarm(provers, provers->interval);
}

/* A long spine is cut down to its head. The last task may be passing work, so some of those that
 * wait are asked about too. */
static bool flow_finds_divergence(const Provers *provers, const Compiled *compiled,
                                  const Heap *heap, size_t spine_length, const Pending *tasks,
                                  size_t task_count) {
    enum { ARGUMENTS_KEPT = 8, OTHERS_ASKED = 3 };
    int64_t budget = LEAST_FLOW_BUDGET + provers->interval / FUEL_PER_FLOW_STEP;
    if (spine_length > ARGUMENTS_KEPT) {
        Ref inner = cell_ref(heap->cells, heap->spine[spine_length - ARGUMENTS_KEPT].cell);
        if (flow_diverges(compiled, heap->cells, inner, true, budget)) return true;
    }
    bool bounded = provers->run->bounded;
    for (size_t i = 0; i < task_count && i <= (bounded ? 0 : OTHERS_ASKED); i++)
        if (flow_diverges(compiled, heap->cells, tasks[task_count - 1 - i].term, bounded, budget))
            return true;
    return false;
}

bool provers_consult(Provers *provers, const Compiled *compiled, const Heap *heap,
                     size_t spine_length, const Pending *tasks, size_t task_count) {
    if (!provers->watch) {
        if (flow_finds_divergence(provers, compiled, heap, spine_length, tasks, task_count))
            return true;
        if (provers->interval >= FIRST_WATCHED_INTERVAL) provers->watch = NEW_ARRAY(Watch, 1);
        provers->steps_to_watch = LEAST_STEPS_WATCHED + provers->interval / FUEL_PER_WATCHED_STEP;
    }
    if (provers->watch && provers->steps_to_watch-- > 0 && spine_length <= LONGEST_SPINE_WATCHED) {
        set_alarm(provers, 0);
        return cycle_step(provers->watch, compiled, heap, spine_length);
    }
    provers->watch = NULL;
    set_alarm(provers, provers->interval *= INTERVAL_GROWTH);
    return false;
}
