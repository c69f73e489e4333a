/* When nbe-fast looks for a proof of divergence, and at what.
 *
 * Alarms come at intervals that grow fourfold, and each may spend a small share of the work done so
 * far. An alarm runs the flow analysis, and then watches the next few steps for a circle. */
#pragma once

#include "semantics/lambda/fast/cycle.h"

typedef struct {
    const Run *run;
    int64_t alarm_fuel; /* the machine stops when it has less; never below 0 */
    int64_t interval, steps_to_watch;
    Watch *watch;
} Provers;

void provers_start(Provers *provers, const Run *run);

/* At an alarm, with the spine of the last task unwound. True if that task has no head normal form
 * or, outside a Böhm tree, if some task has no normal form. Otherwise it sets the next alarm. */
bool provers_consult(Provers *provers, const Compiled *compiled, const Heap *heap,
                     size_t spine_length, const Pending *tasks, size_t task_count);
