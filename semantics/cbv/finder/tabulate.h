/* From an answer in a chart to a derivation with concrete tables.
 *
 * It goes from results back to premises. A use of a variable says what it needs of it; an
 * application joins those needs into the input of one entry, and asks the function for that entry
 * and the argument for that input. So a table gets just the entries that were used (Lemma 5). */
#pragma once

#include "semantics/cbv/finder/chart.h"

/* `answer` says that an element is among the answers of a goal. The chart is not blurred. */
const Evidence *tabulate(Chart *chart, const Item *answer);
