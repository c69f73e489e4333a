/* The testers of Siek's §3.2, for any few facts about a function of two thunks. Parallel-or is not
 * written down here: a search has to come upon its facts. */
#pragma once

#include "generators/choices.h"
#include "semantics/element.h"
#include "syntax/term.h"

enum { FACTS_MAX = 3, THUNK_DIVERGES = 2 };

/* Given thunks that each return 0 or 1, or diverge, the function returns true or false. */
typedef struct {
    struct {
        unsigned thunks[2];
        bool result;
    } items[FACTS_MAX];
    size_t count;
} Facts;

Facts facts_choose(Choices *choices);

/* Whether some monotone function has them all. */
bool facts_are_consistent(Facts facts);

/* Tᵢ: gives `answer` for a function that has the facts, and no result for any other. */
const Term *facts_tester(Facts facts, int64_t answer);

/* The least table that has the facts. */
const Element *facts_table(Facts facts, Store *store);
