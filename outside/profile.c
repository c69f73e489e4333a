#include "outside/profile.h"

#include "outside/standard.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <stddef.h>
#include <stdlib.h>

typedef struct {
    Source *source;
    Profile *profile;
    Spelling questions, answers;
    size_t first_template, first_answer_template; /* offsets, or 0 */
    size_t key_at, value_at;
    const char *error;
} Reading;

static _Noreturn void reject(Reading *reading, size_t offset, const char *message) {
    reading->error = source_error(reading->source, offset, message);
    escape(ESCAPE_REJECTED);
}

static _Noreturn void reject_unknown(Reading *reading, size_t offset, const char *what,
                                     const char *word, Strings known) {
    const char *nearest = text_nearest(word, known.items, known.count);
    Text message = {0};
    text_printf(&message, "unknown %s `%s`; ", what, text_printable(word, strlen(word)));
    if (nearest) text_printf(&message, "did you mean `%s`?", nearest);
    for (size_t i = 0; i < known.count && !nearest; i++)
        text_printf(&message, "%s%s", i ? ", " : "expected one of: ", known.items[i]);
    reject(reading, offset, text_string(&message));
}

static Strings words_of(const char *text, const char *separators) {
    Strings words = {0};
    for (size_t length; *(text += strspn(text, separators)); text += length) {
        length = strcspn(text, separators);
        VEC_PUSH(&words, text_format("%.*s", (int)length, text));
    }
    return words;
}

static size_t choice(Reading *reading, const char *value, Strings known) {
    for (size_t i = 0; i < known.count; i++)
        if (strcmp(value, known.items[i]) == 0) return i;
    reject_unknown(reading, reading->value_at, "value", value, known);
}

typedef enum {
    VALUE_TEXT,
    VALUE_LIST,   /* the key may be repeated */
    VALUE_SWITCH, /* the second choice is true */
    VALUE_CHOICE,
    VALUE_NUMBER,
    VALUE_NOTATION,
    VALUE_NAMES,
    VALUE_FEATURES,
    VALUE_WORDS,
} ValueKind;

typedef struct {
    const char *name;
    ValueKind kind;
    size_t offset;
    const char *detail; /* the choices, or the hole that the value must have */
} Key;

#define AT(field) offsetof(Profile, field)

static const Key keys[] = {
    {"takes", VALUE_CHOICE, AT(manners.takes), "lines input argument file"},
    {"terminal", VALUE_SWITCH, AT(manners.terminal), "no yes"},
    {"setup", VALUE_LIST, AT(manners.setup), NULL},
    {"send", VALUE_LIST, AT(manners.send), NULL},
    {"extension", VALUE_TEXT, AT(manners.extension), "."},
    {"longest-line", VALUE_NUMBER, AT(manners.longest_line), NULL},
    {"prompt", VALUE_TEXT, AT(manners.prompt), NULL},
    {"lines", VALUE_SWITCH, AT(manners.one_line), "many one"},
    {"wraps", VALUE_CHOICE, AT(manners.wraps), "no at-blanks anywhere"},
    {"answer", VALUE_LIST, AT(manners.answers), "{answer}"},
    {"ignore", VALUE_LIST, AT(manners.ignored), NULL},
    {"gives-up", VALUE_LIST, AT(manners.gives_up), NULL},
    {"stuck", VALUE_LIST, AT(manners.stuck), NULL},
    {"sem", VALUE_TEXT, AT(sem), NULL},
    {"syntax", VALUE_NOTATION, AT(questions), NULL},
    {"answer-syntax", VALUE_NOTATION, AT(answers), NULL},
    {"names", VALUE_TEXT, AT(names), NULL},
    {"reserved", VALUE_NAMES, AT(reserved), NULL},
    {"without", VALUE_FEATURES, AT(without), NULL},
    {"int-bits", VALUE_NUMBER, AT(int_bits), NULL},
    {"largest-answer", VALUE_NUMBER, AT(largest_answer), NULL},
    {"untyped", VALUE_SWITCH, AT(untyped), "no yes"},
    {"naturals", VALUE_SWITCH, AT(naturals), "no yes"},
    {"abbreviates", VALUE_SWITCH, AT(abbreviates), "no yes"},
    {"command", VALUE_WORDS, AT(command), NULL},
};

static size_t number_of(Reading *reading, const char *value) {
    enum { MOST_DIGITS = 9, LEAST = 4 };
    size_t digits = strspn(value, "0123456789");
    size_t number = digits <= MOST_DIGITS && !value[digits] ? strtoul(value, NULL, 10) : 0;
    if (number < LEAST) reject(reading, reading->value_at, "expected a number from 4 to 999999999");
    return number;
}

static const Notation *notation_of(Reading *reading, const char *value) {
    Strings known = {0};
    for (size_t i = 0; notation_at(i); i++) VEC_PUSH(&known, notation_at(i)->name);
    return notation_at(choice(reading, value, known));
}

static unsigned features_of(Reading *reading, Strings words) {
    Strings known = {0};
    unsigned set = 0;
    for (size_t i = 0; feature_at(i); i++) VEC_PUSH(&known, feature_at(i)->name);
    for (size_t i = 0; i < words.count; i++)
        set |= feature_at(choice(reading, words.items[i], known))->bit;
    return set;
}

static void set_field(Reading *reading, const Key *key, const char *value) {
    void *field = (char *)reading->profile + key->offset;
    Strings words = words_of(value, key->kind == VALUE_WORDS ? " " : " ,");
    if (key->kind <= VALUE_LIST && key->detail && !strstr(value, key->detail))
        reject(reading, reading->value_at,
               text_format("`%s` needs %s in it", key->name, key->detail));
    switch (key->kind) {
    case VALUE_TEXT: *(const char **)field = value; break;
    case VALUE_LIST: VEC_PUSH((Strings *)field, value); break;
    case VALUE_SWITCH: *(bool *)field = choice(reading, value, words_of(key->detail, " ")); break;
    case VALUE_CHOICE:
        *(unsigned *)field = (unsigned)choice(reading, value, words_of(key->detail, " "));
        break;
    case VALUE_NUMBER: *(size_t *)field = number_of(reading, value); break;
    case VALUE_NOTATION: *(const Notation **)field = notation_of(reading, value); break;
    case VALUE_FEATURES: *(unsigned *)field |= features_of(reading, words); break;
    case VALUE_WORDS: *(Strings *)field = words; break;
    case VALUE_NAMES:
        for (size_t i = 0; i < words.count; i++)
            *(NameSet *)field = names_add(*(NameSet *)field, name_of(words.items[i]));
    }
}

static void check_value(Reading *reading, const char *key, const char *value) {
    const char *error = strcmp(key, "names") == 0 ? name_pattern_error(value) : NULL;
    if (strcmp(key, "extension") == 0 && strchr(value, '/')) error = "an extension has no `/`";
    if (error) reject(reading, reading->value_at, error);
    if (strcmp(key, "sem") == 0) choice(reading, value, standard_names());
}

static void add_template(Reading *reading, bool of_answers, Construct construct,
                         const char *value) {
    size_t column = strspn(value, " "),
           *first = of_answers ? &reading->first_answer_template : &reading->first_template;
    const char *error = column ? "a template cannot start with a blank"
                               : spelling_add(of_answers ? &reading->answers : &reading->questions,
                                              construct, value, &column);
    if (error) reject(reading, reading->value_at + column, error);
    if (!*first) *first = reading->value_at;
}

static void take_line(Reading *reading, const char *key, const char *value) {
    static const char answer[] = "answer ";
    Strings known = words_of("parentheses", " ");
    Construct construct;
    bool of_answers = strncmp(key, answer, strlen(answer)) == 0;
    const char *rest = of_answers ? key + strlen(answer) : key;
    if (construct_named(rest, &construct)) {
        add_template(reading, of_answers, construct, value);
        return;
    }
    if (strcmp(key, known.items[0]) == 0) {
        reading->questions.sparing = choice(reading, value, words_of("all few", " "));
        return;
    }
    for (const Key *known_key = keys; known_key < keys + COUNT_OF(keys); known_key++) {
        VEC_PUSH(&known, known_key->name);
        if (strcmp(key, known_key->name) != 0) continue;
        check_value(reading, key, value);
        set_field(reading, known_key, value);
        return;
    }
    for (int i = 0; i < SPELL_COUNT; i++) VEC_PUSH(&known, construct_name(i));
    reject_unknown(reading, reading->key_at + (size_t)(rest - key), "key", rest, known);
}

static size_t without_blanks_before(const char *text, size_t start, size_t end) {
    while (end > start && (text[end - 1] == ' ' || text[end - 1] == '\t')) end--;
    return end;
}

static void read_line(Reading *reading, size_t start, size_t end) {
    const char *text = reading->source->text;
    size_t equals = start + strcspn(text + start, "=\n");
    if (text[equals] != '=')
        reject(reading, start, "expected `key = value`, or a comment that starts with `#`");
    reading->key_at = start;
    size_t at = equals + 1 + strspn(text + equals + 1, " \t");
    if (at >= end) reject(reading, equals + 1, "expected a value");
    bool is_quoted = end - at > 2 && text[at] == '"' && text[end - 1] == '"';
    reading->value_at = at + is_quoted;
    Strings key = words_of(text_format("%.*s", (int)(equals - start), text + start), " \t");
    ProfileLine line = {
        key.count == 2   ? text_format("%s %s", key.items[0], key.items[1])
        : key.count == 1 ? key.items[0]
                         : "",
        text_format("%.*s", (int)(end - is_quoted - reading->value_at), text + reading->value_at),
        NULL};
    take_line(reading, line.key, line.value);
    VEC_PUSH(&reading->profile->lines, line);
}

static void fill_in(Spelling *spelling, const Spelling *from) {
    static const char *const usual[SPELL_COUNT] = {[SPELL_VARIABLE] = "{x}",
                                                   [SPELL_LAMBDA] = "\\{x}. {body}",
                                                   [SPELL_APPLY] = "{fun} {arg}",
                                                   [SPELL_GROUP] = "({term})",
                                                   [SPELL_NUMBER] = "{digits}",
                                                   [SPELL_INT] = "int",
                                                   [SPELL_ARROW] = "{left} -> {right}",
                                                   [SPELL_PRODUCT] = "{left} * {right}"};
    bool is_unary = spelling_has(spelling, SPELL_ZERO);
    for (int i = 0; i < SPELL_COUNT; i++) {
        if (from && !spelling_has(spelling, i)) spelling->templates[i] = from->templates[i];
        bool is_wanted = i >= SPELL_INT ? spelling_mentions(spelling, PIECE_TYPE)
                                        : i != SPELL_NUMBER || !is_unary || from;
        if (!spelling_has(spelling, i) && usual[i] && is_wanted)
            spelling_add(spelling, i, usual[i], &(size_t){0});
    }
}

static const Notation *notation_from(Reading *reading, Spelling spelling, size_t first_at) {
    if (template_has(spelling.templates[SPELL_LAMBDA].items, PIECE_NAME) !=
        template_has(spelling.templates[SPELL_VARIABLE].items, PIECE_NAME))
        reject(reading, first_at, "`lambda` and `variable` must both have {x}, or neither");
    return notation_of_spelling("the profile",
                                memcpy(NEW_ARRAY(Spelling, 1), &spelling, sizeof spelling));
}

static void settle_notations(Reading *reading) {
    Profile *profile = reading->profile;
    if (profile->questions && reading->first_template)
        reject(reading, reading->first_template, "a profile has `syntax` or templates, not both");
    if (profile->answers && reading->first_answer_template)
        reject(reading, reading->first_answer_template,
               "a profile has `answer-syntax` or templates for answers, not both");
    if (reading->first_template) {
        fill_in(&reading->questions, NULL);
        profile->questions = notation_from(reading, reading->questions, reading->first_template);
    }
    if (!profile->questions) profile->questions = &text_notation;
    if (profile->answers) return;
    profile->answers = profile->questions;
    if (!reading->first_template && !reading->first_answer_template) return;
    fill_in(&reading->answers, &reading->questions);
    profile->answers = notation_from(reading, reading->answers, reading->first_answer_template);
}

static void read_all(void *data) {
    Reading *reading = data;
    const char *text = reading->source->text;
    size_t send_at = 0, length = reading->source->length;
    if (strlen(text) < length)
        reject(reading, strlen(text), "a zero byte: this may be a binary file");
    for (size_t start = 0, end; (start += strspn(text + start, " \t\n")) < length; start = end) {
        end = start + strcspn(text + start, "\n");
        if (text[start] != '#') read_line(reading, start, without_blanks_before(text, start, end));
        if (!send_at && reading->profile->manners.send.count) send_at = reading->value_at;
    }
    if (!strstr(manners_wrap(&reading->profile->manners, "\001"), "\001"))
        reject(reading, send_at, "some `send` line needs {term} in it");
    settle_notations(reading);
}

Profile *profile_read(Source *source, const char **error) {
    Reading reading = {
        .source = source, .profile = NEW_ARRAY(Profile, 1), .questions.sparing = true};
    Escape reason = escape_catch(read_all, &reading);
    if (reason)
        *error = reading.error ? reading.error
                               : text_format("%s: %s", source->name, escape_describe(reason));
    return reason ? NULL : reading.profile;
}

const char *profile_text(ProfileLines lines) {
    Text text = {0};
    for (const ProfileLine *line = lines.items; line && line < lines.items + lines.count; line++) {
        size_t length = line->key ? strlen(line->value) : 0;
        const char *quote = length && (line->value[0] == ' ' || line->value[length - 1] == ' ' ||
                                       line->value[0] == '"')
                                ? "\""
                                : "";
        if (line->comment) text_printf(&text, "%s# %s\n", text.length ? "\n" : "", line->comment);
        if (line->key) text_printf(&text, "%s = %s%s%s\n", line->key, quote, line->value, quote);
    }
    return text_string(&text);
}

Language profile_language(const Profile *profile, Dialect dialect) {
    enum { WIDEST = 1 << 16 };
    const Spelling *spelling = profile->questions->spelling;
    NameSet keywords = spelling ? spelling_keywords(spelling, dialect) : (NameSet){0};
    Language language = {
        .spec = {.dialect = dialect,
                 .without = profile->without,
                 .int_bits = profile->int_bits < WIDEST ? (unsigned)profile->int_bits : WIDEST},
        .questions = profile->questions,
        .answers = profile->answers,
        .names = name_class_new(profile->names, names_union(profile->reserved, keywords)),
        .untyped = profile->untyped,
        .naturals = profile->naturals,
        .abbreviates = profile->abbreviates,
        .largest_answer = profile->largest_answer};
    language_drop_unspelled(&language);
    return language;
}
