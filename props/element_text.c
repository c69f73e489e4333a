/* Elements as text: the reader takes its grammar and no more, and the printer has one spelling. */
#include "engine/trial.h"
#include "semantics/element.h"
#include "syntax/support/memory.h"

#include <string.h>

/* A text is drawn word by word, together with the element that it spells. */
typedef struct {
    Choices *choices;
    Store *store;
    Strings words;
    Elements named; /* t0, t1, … */
    bool has_thunks;
} Speller;

static void say(Speller *speller, const char *word) { VEC_PUSH(&speller->words, word); }

static const Element *spell(Speller *speller, unsigned depth);

static const Element *spell_table(Speller *speller, unsigned depth) {
    const Element *table = element_empty(speller->store);
    say(speller, "{");
    for (size_t i = 0, count = choose(speller->choices, 4); i < count; i++) {
        if (i > 0) say(speller, ",");
        const Element *in = spell(speller, depth);
        say(speller, "->");
        const Element *out = spell(speller, depth);
        table = element_join(speller->store, table, element_entry(speller->store, in, out));
    }
    say(speller, "}");
    return table;
}

static const Element *spell_enclosed(Speller *speller, const char *open, unsigned depth) {
    say(speller, open);
    const Element *inside = spell(speller, depth);
    say(speller, ")");
    return inside;
}

static const Element *spell(Speller *speller, unsigned depth) {
    enum { INTEGER, NAME, WRONG, NONE, TABLE, ENCLOSED, THUNK, FORMS };
    const unsigned weights[FORMS] = {
        12, speller->named.count ? 8 : 0, 1, 1, depth ? 30 : 0, depth ? 3 : 0, depth ? 2 : 0};
    size_t form = choose_weighted(speller->choices, weights, FORMS);
    speller->has_thunks |= form == WRONG || form == NONE || form == THUNK;
    switch (form) {
    case NAME: {
        size_t index = choose(speller->choices, speller->named.count);
        say(speller, text_format("t%zu", index));
        return speller->named.items[index];
    }
    case WRONG: say(speller, "wrong"); return element_wrong(speller->store);
    case NONE: say(speller, "thunk(none)"); return element_thunk(speller->store, NULL);
    case TABLE: return spell_table(speller, depth - 1);
    case ENCLOSED: return spell_enclosed(speller, "(", depth - 1);
    case THUNK: return element_thunk(speller->store, spell_enclosed(speller, "thunk(", depth - 1));
    default: {
        Int n = choose_int(speller->choices);
        say(speller, int_show(n));
        return element_int(speller->store, n);
    }
    }
}

static const Element *spell_whole(Speller *speller) {
    for (size_t i = 0, count = choose(speller->choices, 3); i < count; i++) {
        say(speller, i ? ";" : "let");
        say(speller, text_format("t%zu =", i));
        const Element *element = spell(speller, 2);
        VEC_PUSH(&speller->named, element);
    }
    if (speller->named.count) say(speller, "in");
    return spell(speller, 2);
}

static const char *joined(Strings words) {
    Text text = {0};
    for (size_t i = 0; i < words.count; i++) text_printf(&text, "%s ", words.items[i]);
    return text_string(&text);
}

static const Element *parsed(Store *store, const char *text, bool with_thunks, const char **error) {
    Source *source = source_from_bytes("d", text, strlen(text), error);
    return source ? element_parse(store, source, with_thunks, error) : NULL;
}

/* No text of the grammar stays one if a word is dropped, doubled or replaced by a stray one. */
static const char *misspelt(Choices *choices, const char *word) {
    static const char *const strays[] = {"", "unbound", "(none)", "thunk 0)", "(0 -> 0)"};
    if (choose_chance(choices, 15)) return text_format("%s %s", word, word);
    return strays[choose(choices, COUNT_OF(strays))];
}

static CaseResult reads_its_grammar(Trial *trial) {
    Speller speller = {.choices = trial->choices, .store = &(Store){0}};
    const Element *meant = spell_whole(&speller);
    bool with_thunks = choose_chance(trial->choices, 70);
    if (speller.has_thunks && !with_thunks) meant = NULL;
    if (meant && choose_chance(trial->choices, 60)) {
        const char **word = &speller.words.items[choose(trial->choices, speller.words.count)];
        *word = misspelt(trial->choices, *word);
        meant = NULL;
    }
    const char *text = joined(speller.words), *error = NULL;
    const Element *read = parsed(speller.store, text, with_thunks, &error);
    TRIAL_NOTE(trial, "%s thunks, `%s` is %s", with_thunks ? "with" : "without", text,
               read ? element_show(read) : "rejected");
    return holds_if(read == meant && (read || error));
}

/* A store keeps entries in the order in which it met them, so this makes them from the last. */
static const Element *copied(Store *store, const Element *element) {
    stack_check();
    if (element->kind == ELEMENT_INT) return element_int(store, element->num);
    if (element->kind == ELEMENT_WRONG) return element_wrong(store);
    if (element->kind == ELEMENT_THUNK)
        return element_thunk(store, element->some ? copied(store, element->some) : NULL);
    Entries entries = element_entries(element);
    const Element *table = element_empty(store);
    for (size_t i = entries.count; i-- > 0;) {
        const Element *out = copied(store, entries.items[i].out);
        const Element *in = copied(store, entries.items[i].in);
        table = element_join(store, table, element_entry(store, in, out));
    }
    return table;
}

static CaseResult has_one_spelling(Trial *trial) {
    Speller speller = {.choices = trial->choices, .store = &(Store){0}};
    const Element *element = spell_whole(&speller);
    const char *text = element_show(element), *error = NULL;
    const char *again = element_show(copied(&(Store){0}, element));
    TRIAL_NOTE(trial, "it is printed as %s, and its copy as %s", text, again);
    return holds_if(strcmp(text, again) == 0 &&
                    parsed(speller.store, text, true, &error) == element);
}

const Property element_text_properties[] = {
    {"elementary/text/grammar", "a text is read as the element that it spells, or else rejected",
     "Siek, §3 and §8.2", EXPECT_HOLDS, DIALECT_CBV, .check = reads_its_grammar, .cases = 4000},
    {"elementary/text/canonical", "equal elements print alike and parse back, thunks included",
     "Siek, §3 and §8.2", EXPECT_HOLDS, DIALECT_CBV, .check = has_one_spelling, .cases = 1000},
    {0},
};
