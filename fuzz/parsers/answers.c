/* The parser target for what outside programs answer. */
#include "fuzz/target.h"

#include "syntax/notation/notation.h"

#include <string.h>

/* Types are erased, since a notation may write them and yet pass over them in an answer. */
static const char *written_in(const Notation *notation, const Term *term) {
    Text text = {0};
    notation->print(&text, term_erase(term));
    return text_string(&text);
}

static const char *check_answer(const Notation *notation, NotationInput input) {
    const Term *answer = notation_read(notation, &input);
    if (!answer) return check_refusal(input.error);
    if (input.dialect == DIALECT_SYSTEMF) return NULL; /* whose terms need their types */
    input.text = written_in(notation, answer);
    input.free = term_free_names(answer);
    const Term *again = notation_read(notation, &input);
    if (again && strcmp(input.text, written_in(notation, again)) == 0) return NULL;
    return text_format("`%s` does not read back in the notation `%s`", input.text, notation->name);
}

/* A line from an outside program, in each notation of each dialect. */
const char *check_answer_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    NotationInput input = {.text = text_format("%.*s", (int)length, length ? text : "")};
    VEC_PUSH(&input.free, name_letter('a'));
    const char *complaint = NULL;
    for (size_t i = 0; notation_at(i); i++)
        for (input.dialect = 0; input.dialect <= DIALECT_SYSTEMF && !complaint; input.dialect++)
            if (!notation_at(i)->nameless || input.dialect == DIALECT_LAMBDA)
                complaint = check_answer(notation_at(i), input);
    return complaint;
}
