/* The shrinker for a user's language. It knows which terms are well formed only by asking. */
#pragma once

#include "rules/generate/recipes.h"
#include "rules/run/machine.h"

enum { SHRINKING_USUAL_EFFORT = 60000 };

typedef struct {
    const Recipes *recipes;
    const Query *query; /* whose premises guide the changes that touch several places at once */
    int64_t fuel;

    /* Asked about terms of the right sorts, which may not meet the premises. What it allocates is
     * taken back when it returns. It may add to *ticks, which limit the random tries. */
    bool (*still_fails)(const Node *const *given, void *data, uint64_t *ticks);
    void *data;
    size_t patience;           /* scales the number of random tries */
    bool (*should_stop)(void); /* optional; the best so far is then returned */
    double deadline;           /* the same, on clock_seconds(); 0 for none */
    uint64_t effort; /* the ticks that random tries get for each node too many; 0 for the usual */
    size_t smallest; /* of the cases that are known to meet the premises, or 0 */
} Shrinking;

/* The size at which no random tries are made. In some languages every case is large. */
size_t shrinking_goal(const Shrinking *shrinking);

/* Terms that still fail, with the fewest nodes that it can find, and then with the plainest forms,
 * integers and names. It never escapes, and the result outlives any region. */
const Node *const *rules_shrink(const Node *const *given, const Shrinking *shrinking);
