#include "fuzz/input.h"

#include "cli/command.h"
#include "props/registry.h"
#include "syntax/parser.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

#include <inttypes.h>
#include <stdlib.h>

#define PROPERTY_KEY "property="
#define SIZE_KEY " size="
#define SEED_KEY " seed="

Properties input_released(Properties properties) {
    static const char *const names[] = {
#include "fuzz/released.def"
    };
    Properties released = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (size_t k = 0; k < properties.count; k++)
            if (strcmp(properties.items[k]->name, names[i]) == 0)
                VEC_PUSH(&released, properties.items[k]);
    return released.count ? released : properties;
}

Input input_of_seed(const Property *property, size_t size, uint64_t seed) {
    return (Input){property, size, seed, choices_from_seed(seed), NULL};
}

static Input input_of_bytes(const Property *property, Choices choices) {
    size_t size = choose_between(&choices, INPUT_SMALLEST_SIZE, INPUT_LARGEST_SIZE);
    return (Input){.property = property, .size = size, .choices = choices};
}

static bool take_number(char **text, const char *key, uint64_t *number) {
    if (strncmp(*text, key, strlen(key)) != 0) return false;
    *number = strtoull(*text + strlen(key), text, 10);
    return true;
}

Input input_read(Properties released, const uint8_t *bytes, size_t count) {
    if (count < strlen(PROPERTY_KEY) || memcmp(bytes, PROPERTY_KEY, strlen(PROPERTY_KEY)) != 0) {
        Choices choices = choices_from_bytes(bytes, count);
        const Property *property = released.items[choose(&choices, released.count)];
        return input_of_bytes(property, choices);
    }
    char *text = memcpy(memory_alloc_bytes(count + 1), bytes, count);
    text[count] = '\0';
    char *name = text + strlen(PROPERTY_KEY), *rest = name + strcspn(name, " \n");
    char separator = *rest;
    *rest = '\0';
    const Property *property = property_find(name);
    *rest = separator;
    if (separator == '\n') {
        size_t heading = (size_t)(rest + 1 - text);
        return input_of_bytes(property, choices_from_bytes(bytes + heading, count - heading));
    }
    uint64_t size, seed;
    if (!take_number(&rest, SIZE_KEY, &size) || !take_number(&rest, SEED_KEY, &seed) ||
        size < INPUT_SMALLEST_SIZE || size > INPUT_LARGEST_SIZE)
        return (Input){0};
    Input input = input_of_seed(property, size, seed);
    rest += strspn(rest, " \r\n");
    if (*rest) input.term = rest;
    return input;
}

const char *input_show(const Input *input) {
    return text_format(PROPERTY_KEY "%s" SIZE_KEY "%zu" SEED_KEY "%" PRIu64 "\n%s",
                       input->property->name, input->size, input->seed,
                       input->term ? input->term : "");
}

const char *input_heading(const Property *property) {
    return text_format(PROPERTY_KEY "%s\n", property->name);
}

bool input_term_fits(const TermSpec *spec, const Term *term, Program *program) {
    for (unsigned kind = 0; kind <= TERM_TYPE_APP; kind++)
        if (term_contains(term, kind) && !dialect_has(spec->dialect, kind)) return false;
    if (dialect_is_simply_typed(spec->dialect) &&
        !type_infer(spec->dialect, term, spec->type, &term, NULL))
        return false;
    return (spec->open || term_is_closed(term)) && spec_allows(spec, term) &&
           program_check(spec->dialect, term, spec->open, program, NULL) &&
           (!spec->type || !program->type || type_equal(spec->type, program->type));
}

static const Term *parsed(const char *text, Dialect dialect) {
    const char *error = NULL;
    Parse parse = {.source = source_from_bytes("input", text, strlen(text), &error),
                   .dialect = dialect};
    return parse.source ? parse_term(&parse) : NULL;
}

static Program put_own_term(void *data, const TermSpec *spec, Program drawn) {
    const Input *input = data;
    const Term *term = parsed(input->term, spec->dialect);
    if (!term || !input_term_fits(spec, term, &drawn)) escape(ESCAPE_REJECTED);
    return drawn;
}

/* For a property that makes its one term without trial_generate. Its check takes any other, as it
 * does from the shrinker. */
static void revise_only_term(void *data) {
    Trial *trial = data;
    Program *only = &trial->sample.programs[0];
    TermSpec spec = trial_spec(trial, only->type);
    spec.open = !term_is_closed(only->term);
    *only = trial->revise(trial->reviser, &spec, *only);
}

/* With `revise`, unless that is NULL, for the first term. False if either escapes, or if there is
 * no such term. */
static bool draw_revised(Input *input, Trial *trial,
                         Program (*revise)(void *, const TermSpec *, Program), void *reviser) {
    const char *missing = NULL;
    if (!trial_init(trial, input->property, TRIAL_DEFAULT_FUEL, &missing))
        fail("%s needs the semantics `%s`", input->property->name, missing);
    trial->size = input->size;
    trial->revise = revise;
    trial->reviser = reviser;
    bool drawn = trial_draw(trial, &input->choices);
    if (drawn && trial->revise)
        drawn = trial->sample.count == 1 && escape_catch(revise_only_term, trial) == ESCAPE_NONE;
    trial->revise = NULL;
    return drawn;
}

bool input_draw(Input *input, Trial *trial) {
    return draw_revised(input, trial, input->term ? put_own_term : NULL, input);
}

typedef struct {
    TermSpec spec;
    Program program;
} Sighting;

/* The rest of the draw is of no use, and may run a semantics. */
static Program note_and_leave(void *data, const TermSpec *spec, Program drawn) {
    *(Sighting *)data = (Sighting){*spec, drawn};
    escape(ESCAPE_REJECTED);
}

bool input_first_drawn(Input input, TermSpec *spec, Program *drawn) {
    Trial trial;
    Sighting first = {0};
    draw_revised(&input, &trial, note_and_leave, &first);
    *spec = first.spec;
    *drawn = first.program;
    return drawn->term != NULL;
}

const Term *input_term(const Input *input) {
    TermSpec spec;
    Program drawn;
    if (!input->property) return NULL;
    if (input->term) return parsed(input->term, input->property->dialect);
    return input_first_drawn(*input, &spec, &drawn) ? drawn.term : NULL;
}
