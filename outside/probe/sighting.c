/* Finding a known term in a program's output, in whatever spelling. */
#include "outside/probe/prober.h"

#include "syntax/equal.h"
#include "syntax/support/memory.h"

#include <ctype.h>

enum { LONGEST_LINE = 600, LAST_LINES = 12 };

#define LAMBDA(template) "answer lambda = " template "\n"

static const char *const lambdas[] = {
    LAMBDA("λ{x}.{body}"),
    LAMBDA("\\{x}.{body}"),
    LAMBDA("\\{x}.{body}") LAMBDA("{x}.{body}"),
    LAMBDA("λ{x}.{body}") LAMBDA("{x}.{body}"),
    LAMBDA("λ{x}.{body}") LAMBDA("λ{x} {body}"),
    LAMBDA("\\{x}.{body}") LAMBDA("\\{x} {body}"),
    LAMBDA("^{x}.{body}"),
    LAMBDA("L{x}.{body}"),
    LAMBDA("lambda {x}.{body}"),
    LAMBDA("lambda {x}: {body}"),
    LAMBDA("\\{x} -> {body}"),
    LAMBDA("λ{x} -> {body}"),
    LAMBDA("\\{x} => {body}"),
    LAMBDA("λ{x} => {body}"),
    LAMBDA("λ{x} → {body}"),
    LAMBDA("λ{x}, {body}"),
    LAMBDA("fun {x} -> {body}"),
    LAMBDA("fun {x} => {body}"),
    LAMBDA("fn {x} => {body}"),
    LAMBDA("{x} -> {body}"),
    LAMBDA("{x} → {body}"),
    LAMBDA("{x} ↦ {body}"),
    LAMBDA("{x} => {body}") LAMBDA("({x}) => {body}"),
    LAMBDA("{x}.{body}"),
    LAMBDA("{x}: {body}"),
    LAMBDA("|{x}| {body}"),
    LAMBDA("(lambda ({x}) {body})"),
    LAMBDA("(λ ({x}) {body})"),
    LAMBDA("(lambda {x} {body})"),
    LAMBDA("(λ {x} {body})"),
    LAMBDA("function({x}) {body} end") LAMBDA("function({x}) return {body} end"),
    LAMBDA("function({x}) { return {body}; }") LAMBDA("function({x}) { return {body} }"),
    LAMBDA("function({x}) {body}"),
    LAMBDA("λ{x}:{type}.{body}"),
    LAMBDA("\\{x}:{type}.{body}"),
    LAMBDA("lambda {x}:{type}.{body}"),
    LAMBDA("fun {x}:{type} => {body}"),
};

/* Juxtaposition also reads f(a), (f a) and (f)(a). */
static const char *const applications[] = {"answer apply = {fun} {arg}\n",
                                           "answer apply = {fun}{arg}\n"};

static const char *const nameless[] = {
    LAMBDA("λ.{body}") LAMBDA("λ{body}") "answer variable = {index}\n",
    LAMBDA("\\.{body}") LAMBDA("\\{body}") "answer variable = {index}\n",
    LAMBDA("λ.{body}") LAMBDA("λ{body}") "answer variable = {index+1}\n",
    LAMBDA("\\.{body}") LAMBDA("\\{body}") "answer variable = {index+1}\n",
};

static const char *const whole_spellings[] = {
    LAMBDA("Lam \"{x}\" {body}") LAMBDA("Abs \"{x}\" {body}") "answer apply = App {fun} {arg}\n"
                                                              "answer variable = Var \"{x}\"\n",
    LAMBDA("Lam {body}") LAMBDA("Abs {body}") "answer apply = App {fun} {arg}\n"
                                              "answer variable = Var {index}\n",
    "answer-syntax = sexp\n",
    "answer-syntax = json\n",
    "answer-syntax = blc\n",
};

static const char *const numerals[] = {
    "answer zero = 0\nanswer succ = succ {arg}\n",
    "answer zero = 0\nanswer succ = S {arg}\n",
    "answer zero = Z\nanswer succ = S {arg}\n",
    "answer zero = zero\nanswer succ = succ {arg}\n",
};

static Strings spellings_of(Dialect dialect) {
    static const char *const group = "answer group = ({term})\n";
    Strings all = {0};
    if (dialect != DIALECT_LAMBDA) {
        for (size_t i = 0; i < COUNT_OF(numerals); i++) VEC_PUSH(&all, numerals[i]);
        return all;
    }
    for (size_t j = 0; j < COUNT_OF(applications); j++) {
        for (size_t i = 0; i < COUNT_OF(lambdas); i++)
            VEC_PUSH(&all, text_format("%s%s%sanswer variable = {x}\n", lambdas[i], applications[j],
                                       group));
        for (size_t i = 0; i < COUNT_OF(nameless); i++)
            VEC_PUSH(&all, text_format("%s%s%s", nameless[i], applications[j], group));
    }
    for (size_t i = 0; i < COUNT_OF(whole_spellings); i++) VEC_PUSH(&all, whole_spellings[i]);
    return all;
}

typedef struct {
    const char *lines;
    const Notation *notation;
} Candidate;

typedef VEC(Candidate) Candidates;

static Candidates candidates_of(Dialect dialect) {
    static Candidates known[2];
    Candidates *candidates = &known[dialect == DIALECT_LAMBDA];
    Strings spellings = candidates->count ? (Strings){0} : spellings_of(dialect);
    for (size_t i = 0; i < spellings.count; i++) {
        const char *lines = spellings.items[i], *error = NULL;
        Source *source = source_from_bytes("", lines, strlen(lines), &error);
        VEC_PUSH(candidates, (Candidate){lines, profile_read(source, &error)->answers});
    }
    return *candidates;
}

/* Whether the line has all the symbols of some λ, which spares most lines most spellings. */
static bool may_hold(const Notation *notation, const char *line, const Term *expected) {
    if (!notation->spelling || expected->kind == TERM_NUM) return true;
    for (size_t i = 0; i < notation->spelling->templates[SPELL_LAMBDA].count; i++) {
        const Template *template = &notation->spelling->templates[SPELL_LAMBDA].items[i];
        bool has_all = true;
        for (size_t j = 0; j < template->pieces.count; j++) {
            Piece piece = template->pieces.items[j];
            for (const char *at = piece.text; piece.kind == PIECE_TEXT && *at; at++)
                has_all &= *at == ' ' || strchr(line, *at);
        }
        if (has_all) return true;
    }
    return false;
}

static bool is_boundary(const char *line, size_t at) {
    if ((line[at] & 0xc0) == 0x80) return false;
    return at == 0 || !isalnum((uint8_t)line[at]) || !isalnum((uint8_t)line[at - 1]);
}

static bool reads_as(const Notation *notation, Dialect dialect, const char *text, size_t length,
                     const Term *expected) {
    Region mark = region_open();
    NotationInput input = {.text = text_format("%.*s", (int)length, text), .dialect = dialect};
    const Term *term = notation_read(notation, &input);
    bool same = term && term_alpha_equal(term, expected);
    region_close(mark);
    return same;
}

/* How far a term can reach from here, if it is large enough to be the expected one; or 0. */
static size_t reach_from(const Notation *notation, Dialect dialect, const char *text,
                         const Term *expected) {
    if (!notation->spelling) return strchr("({-0123456789\\", *text) ? strlen(text) : 0;
    Region mark = region_open();
    SpellingInput input = {.text = text, .dialect = dialect};
    const Term *term = spelling_read(notation->spelling, &input);
    bool may_be = term && term->size >= expected->size && term_contains(term, expected->kind);
    region_close(mark);
    return may_be ? input.offset : 0;
}

/* Of the stretches that read as the term, the one that ends last, and then the longest. */
static bool sight_in_line(const Notation *notation, Dialect dialect, const char *line,
                          const Term *expected, Sighting *sighting) {
    size_t best_end = 0;
    if (strlen(line) > LONGEST_LINE || !may_hold(notation, line, expected)) return false;
    for (size_t start = 0; line[start]; start++) {
        if (line[start] == ' ' || !is_boundary(line, start) || start < best_end) continue;
        size_t end = start + reach_from(notation, dialect, line + start, expected);
        while (end > start && (line[end - 1] == ' ' || !is_boundary(line, end) ||
                               !reads_as(notation, dialect, line + start, end - start, expected)))
            end--;
        if (end == start) continue;
        best_end = end;
        sighting->before = text_format("%.*s", (int)start, line);
        sighting->after = line + end;
    }
    return best_end > 0;
}

/* A spelling that takes in more of the line is the likelier one: `\x.x` also holds `x.x`. */
static bool sight_in_any(Candidates candidates, Dialect dialect, const char *line,
                         const Term *expected, Sighting *best) {
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < candidates.count && least > 0; i++) {
        Sighting one = {.spelling = candidates.items[i].lines};
        if (!sight_in_line(candidates.items[i].notation, dialect, line, expected, &one)) continue;
        size_t left = strlen(one.before) + strlen(one.after);
        if (left >= least) continue;
        *best = one;
        least = left;
    }
    return least != SIZE_MAX;
}

bool sight(Prober *prober, const Question *question, const Term *expected, bool any_spelling,
           Sighting *sighting) {
    const Exchange *exchange = &question->exchange;
    if (!exchange->reply.output || !prober_profile(prober)) return false;
    Manners manners = prober->profile->manners;
    manners.ignored = (Strings){0};
    Strings lines =
        output_lines(&manners, exchange->reply.output, manners_wrap(&manners, exchange->text));
    Dialect dialect = prober_dialect(prober);
    Candidates candidates = {0}, others = candidates_of(dialect);
    VEC_PUSH(&candidates, (Candidate){"", prober->profile->answers});
    for (size_t i = 0; i < others.count && any_spelling; i++)
        VEC_PUSH(&candidates, others.items[i]);
    for (size_t i = lines.count; i-- > 0 && i + LAST_LINES >= lines.count;) {
        /* What stands in a quotation of the question is not its answer. */
        const char *line = lines.items[i];
        if (expected->size < question->program.term->size)
            line = with_hole_filled(line, exchange->text, "{_}");
        if (!sight_in_any(candidates, dialect, line, expected, sighting)) continue;
        sighting->lines = lines.count;
        sighting->later = (Strings){lines.items + i + 1, lines.count - i - 1, lines.count - i - 1};
        return true;
    }
    return false;
}
