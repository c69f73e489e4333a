/* The finished draft as a person would write it: by topic, and with nothing said twice. */
#include "outside/probe/prober.h"

#include "syntax/support/memory.h"

/* The templates for questions stand in the place of `syntax`, and those for answers in that of
 * `answer-syntax`. */
static const char *const topics[] = {
    " takes terminal setup send extension longest-line ",
    " prompt lines answer ignore wraps largest-answer gives-up ",
    " syntax parentheses untyped without ",
    " answer-syntax abbreviates ",
    " names reserved ",
    " naturals int-bits ",
    " sem ",
};

enum { TOPIC_QUESTIONS = 2, TOPIC_ANSWERS = 3 };

static const char answer[] = "answer ";

static size_t topic_of(const char *key) {
    for (size_t i = 0; i < COUNT_OF(topics); i++)
        if (strstr(topics[i], text_format(" %s ", key))) return i;
    return strncmp(key, answer, strlen(answer)) == 0 ? TOPIC_ANSWERS : TOPIC_QUESTIONS;
}

/* Whether answers would be read by this template anyway. */
static bool is_needless(const Prober *prober, ProfileLine line) {
    Construct construct;
    const Spelling *questions = prober->profile->questions->spelling;
    if (strncmp(line.key, answer, strlen(answer)) != 0 || !questions ||
        !construct_named(line.key + strlen(answer), &construct))
        return false;
    const Template *asked = questions->templates[construct].items;
    return asked && prober->profile->answers->spelling->templates[construct].count == 1 &&
           strcmp(asked->text, line.value) == 0;
}

void prober_tidy(Prober *prober) {
    ProfileLines tidy = {0};
    for (size_t topic = 0; topic < COUNT_OF(topics); topic++) {
        const char *comment = NULL;
        for (size_t i = 0; i < prober->guessed.count; i++) {
            ProfileLine line = prober->guessed.items[i];
            if (topic_of(line.key) != topic) continue;
            if (!line.comment) line.comment = comment;
            comment = is_needless(prober, line) ? line.comment : NULL;
            if (!is_needless(prober, line)) VEC_PUSH(&tidy, line);
        }
    }
    prober_restore(prober, tidy);
}
