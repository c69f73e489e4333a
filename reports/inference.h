/* Derivations as inference trees: premises side by side, over a bar and their conclusion. */
#pragma once

#include "engine/result.h"
#include "semantics/semantics.h"

typedef struct Inference Inference;
typedef VEC(Inference *) Inferences;

struct Inference {
    const char *conclusion;
    const char *rule; /* may be empty; NULL for a side condition, which has no bar */
    Inferences premises;
};

/* From the outline that `eval --tree` prints: premises are indented under their conclusion, and
 * a rule's name follows in brackets. */
Inferences inferences_read(Strings outline);

/* The derivation of the term's outcome, of about `most_bytes` as an outline. Empty unless the
 * semantics is a big-step one. */
Inferences inferences_derive(const Semantics *semantics, Program program, int64_t fuel,
                             size_t most_bytes);

/* A part that would make the tree wider than a line is named D1, D2, … and drawn below. */
Strings inference_draw(const Inference *tree);

void inference_html(Text *page, const Inference *tree);
