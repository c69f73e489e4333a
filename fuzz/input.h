/* An input of a property target: one case of one property. docs/fuzzing.md has its usual form.
 *
 * Two other forms take the case's size and choices from bytes, as a stream of choices:
 * - the line `property=NAME`, and then the bytes;
 * - any other bytes, as version 1.0 saved them. The first picks one of that version's properties,
 *   from released.def. Which one depends on the properties that are chosen, so to replay such an
 *   input, set LAMFUZZ_PROPERTIES to its run's --properties. */
#pragma once

#include "engine/runner.h"

enum { INPUT_SMALLEST_SIZE = 3, INPUT_LARGEST_SIZE = 2 * TRIAL_DEFAULT_SIZE - INPUT_SMALLEST_SIZE };

typedef struct {
    const Property *property; /* NULL if the input names none that there is */
    size_t size;
    uint64_t seed;    /* of the choices, unless they are bytes */
    Choices choices;  /* from which the case is drawn */
    const char *term; /* to stand for the first term that is drawn, or NULL */
} Input;

/* Those of the properties that version 1.0 had, in its order. All, if it had none of them. */
Properties input_released(Properties properties);

/* Any bytes are an input. Unless they name their property, the first picks one of `released`. */
Input input_read(Properties released, const uint8_t *bytes, size_t count);

Input input_of_seed(const Property *property, size_t size, uint64_t seed);

/* For an input that has a seed. */
const char *input_show(const Input *input);

/* The line that makes a case of the property of whatever bytes follow it. */
const char *input_heading(const Property *property);

/* Sets the trial up, and draws the case. False if a limit stopped it, or if the input's term is
 * none that the property could have drawn there. */
bool input_draw(Input *input, Trial *trial);

/* The first term that is drawn for the input, whatever its own, and what was asked of it. False if
 * there is none. */
bool input_first_drawn(Input input, TermSpec *spec, Program *drawn);

/* The input's own term, or else the first that is drawn for it. NULL if there is neither. */
const Term *input_term(const Input *input);

/* Whether the term could stand where one of the spec was drawn. As a drawn one does, a simply
 * typed *program has a type on each λ and `rec`. */
bool input_term_fits(const TermSpec *spec, const Term *term, Program *program);
