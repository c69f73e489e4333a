#include "outside/probe/spellings.h"

#include "engine/result.h"
#include "syntax/support/memory.h"

#include <stdlib.h>

#define SPACED(lambda) "lambda = " lambda "\napply = {fun} {arg}"
#define CALLED(lambda) "lambda = " lambda "\napply = {fun}({arg})"
#define LISTED(lambda) "lambda = " lambda "\napply = ({fun} {arg})\ngroup = {term}"
#define PAIRED(lambda) "lambda = " lambda "\napply = ({fun})({arg})\ngroup = {term}"
#define JOINED(lambda) "lambda = " lambda "\napply = {fun}{arg}"

/* Otherwise a first guess has all the parentheses that it can. */
#define FEW "\nparentheses = few"

static const char *const untyped[] = {
    SPACED("\\{x}.{body}"),
    SPACED("λ{x}.{body}"),
    LISTED("(lambda ({x}) {body})"),
    CALLED("{x} => {body}"),
    SPACED("\\{x} -> {body}"),
    SPACED("^{x}.{body}"),
    SPACED("fun {x} -> {body}"),
    SPACED("lambda {x}. {body}"),
    LISTED("\\{x}.{body}"),
    CALLED("lambda {x}: {body}"),
    SPACED("{x}->{body}"),
    SPACED("fun {x} => {body}"),
    SPACED("fn {x} => {body}"),
    CALLED("function({x}) {body}"),
    CALLED("function({x}) return {body} end"),
    JOINED("\\{x}.{body}"),
    JOINED("λ{x}.{body}"),
    SPACED("\\{x}.{body}") FEW,
    JOINED("\\{x}.{body}") FEW,
    JOINED("λ{x}.{body}") FEW,
    LISTED("(\\{x}.{body})"),
    LISTED("(λ{x}.{body})"),
    LISTED("λ{x}.{body}"),
    PAIRED("\\{x}.{body}"),
    PAIRED("λ{x}.{body}"),
    "syntax = json",
    "syntax = sexp",
    "syntax = sexp\nuntyped = yes",
    SPACED("L{x}.{body}"),
    SPACED("\\{x} => {body}"),
    SPACED("{x} => {body}"),
    SPACED("\\{x} {body}"),
    SPACED("l {x}. {body}"),
    LISTED("(lambda {x} {body})"),
    LISTED("(λ ({x}) {body})"),
    LISTED("(fn [{x}] {body})"),
    CALLED("function({x}) { return {body}; }"),
    CALLED("fun({x}) -> {body} end"),
    CALLED("|{x}| {body}"),
    SPACED("{x}: {body}"),
    SPACED("λ{x} -> {body}"),
    SPACED("λ{x} → {body}"),
    SPACED("lam {x}. {body}"),
    SPACED("&{x}.{body}"),
    SPACED("%{x}.{body}"),
    SPACED("@{x}.{body}"),
    SPACED("#{x}.{body}"),
    SPACED("/{x}.{body}"),
    "syntax = debruijn",
    "syntax = blc",
    SPACED("\\.{body}") "\nvariable = {index}",
    SPACED("λ{body}") "\nvariable = {index+1}",
};

/* Each of these λs is also tried with each of the other ways to apply. */
static const char *const lambdas[] = {
    "\\{x}.{body}",          "λ{x}.{body}",         "^{x}.{body}",       "{x}->{body}",
    "\\{x} -> {body}",       "{x} => {body}",       "fun {x} -> {body}", "fun {x} => {body}",
    "(lambda ({x}) {body})", "function({x}) {body}"};

static const char *const applications[] = {"{fun} {arg}", "{fun}({arg})", "({fun} {arg})",
                                           "({fun})({arg})", "{fun}{arg}"};

static const char *const typed[] = {
    SPACED("\\{x}:{type}. {body}"),         SPACED("fun {x} : {type} => {body}"),
    SPACED("lambda {x}:{type}. {body}"),    SPACED("λ{x}:{type}. {body}"),
    SPACED("fun ({x} : {type}) -> {body}"), SPACED("\\{x}:{type} -> {body}"),
    SPACED("fn {x} : {type} => {body}"),    SPACED("\\({x}:{type}). {body}"),
    SPACED("l {x}:{type}. {body}"),         LISTED("(lambda ({x} : {type}) {body})"),
    CALLED("fun {x} : {type} => {body}"),
};

static const char *const base_types[] = {"int", "Nat", "Int", "nat", "Bool", "A", "O", "o"};

static const char *const wrappers[] = {
    NULL,
    "{term};;",
    "{term};",
    "print({term})",
    "{term}.",
    "eval {term}",
    "(display {term})",
    "main = {term}",
    "console.log({term})",
    "print({term});",
    "print {term}",
    "(print {term})",
    "eval({term})",
    ":eval {term}",
    "normalize {term}",
    "reduce {term}",
    "main = {term};",
    "eval {term};",
};

typedef struct {
    Guess guess;
    size_t odds, place; /* against it */
} Ranked;

typedef VEC(Ranked) Ranking;

static void add_with_wrappers(Ranking *ranking, const char *spelling, size_t odds) {
    for (size_t i = 0; i < COUNT_OF(wrappers); i++) {
        Ranked ranked = {{spelling, wrappers[i]}, (odds + 4) * (1 + 2 * i), ranking->count};
        VEC_PUSH(ranking, ranked);
    }
}

static int by_odds(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->odds != b->odds) return a->odds < b->odds ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

static bool is_listed(const char *spelling) {
    for (size_t i = 0; i < COUNT_OF(untyped); i++)
        if (strcmp(spelling, untyped[i]) == 0) return true;
    return false;
}

static Ranking rank_all(void) {
    Ranking ranking = {0};
    for (size_t i = 0; i < COUNT_OF(untyped); i++) add_with_wrappers(&ranking, untyped[i], i);
    for (size_t i = 0; i < COUNT_OF(typed); i++)
        for (size_t j = 0; j < COUNT_OF(base_types); j++)
            add_with_wrappers(&ranking, text_format("%s\nint = %s", typed[i], base_types[j]),
                              (3 + 2 * i) * (1 + j));
    for (size_t i = 0; i < COUNT_OF(lambdas); i++) {
        for (size_t j = 0; j < COUNT_OF(applications); j++) {
            const char *spelling =
                text_format("lambda = %s\napply = %s", lambdas[i], applications[j]);
            if (!is_listed(spelling)) add_with_wrappers(&ranking, spelling, 30 + i + 3 * j);
        }
    }
    qsort(ranking.items, ranking.count, sizeof(Ranked), by_odds);
    return ranking;
}

const Guess *guess_at(size_t index) {
    static Ranking ranking;
    if (ranking.count == 0) ranking = rank_all();
    return index < ranking.count ? &ranking.items[index].guess : NULL;
}
