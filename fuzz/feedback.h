/* What the engine, whichever it is, gets to see of a case: the edges that its check took. */
#pragma once

/* Forgets the edges so far. Reading and drawing a case take many, and none is news. */
void feedback_forget(void);

/* Keeps whether each edge was taken, and not how often. In an evaluator the counts say only how
 * long the term ran, and to reward them fills the corpus with slow terms: it grows fivefold. */
void feedback_drop_counts(void);
