#include "syntax/style.h"

#include "syntax/support/memory.h"

enum { TEXT, TEXTBOOK, AIT, LATEX, SCHEME, JS, SPELLED };

static const Style styles[] = {
    [TEXT] = {"text", GRAMMAR_OWN, .by_parser = true, .notation = &text_notation},
    [TEXTBOOK] = {"textbook", GRAMMAR_TEXTBOOK, .by_parser = true, .names = "[A-Za-z][0-9]*'*"},
    [AIT] = {"ait", GRAMMAR_AIT, .by_parser = true, .only_lambda = true, .recursive = true,
             .names = "[A-Za-z0-9_']+"},
    [LATEX] = {"latex", GRAMMAR_OWN, .by_parser = true, .names = "[A-Za-z][A-Za-z0-9]*'*"},
    [SCHEME] = {"scheme", .recursive = true, .names = "[A-Za-z_][A-Za-z0-9_]*"},
    [JS] = {"js", .recursive = true, .names = "[A-Za-z_][A-Za-z0-9_]*"},
    {"sexp", .notation = &sexp_notation},
    {"json", .notation = &json_notation},
    {"debruijn", .only_lambda = true, .notation = &de_bruijn_notation},
    {"blc", .only_lambda = true, .notation = &binary_notation},
};

/* What an `if` tests for. */
enum {
    ON_ZERO = 1 << DIALECT_EAGER | 1 << DIALECT_LAZY,
    ON_TRUE = 1 << DIALECT_PCF,
    ON_OTHERS = 1 << DIALECT_CBV,
};

typedef struct {
    unsigned dialects; /* 0 for all */
    Construct construct;
    const char *template;
} Row;

#define ROW(construct, template)                                                                   \
    { 0, SPELL_##construct, template }
#define PURE ROW(VARIABLE, "{x}"), ROW(GROUP, "({term})")

static const Row textbook[] = {PURE, ROW(LAMBDA, "λ{x}.{body}"), ROW(APPLY, "{fun}{arg}"), {0}};
static const Row ait[] = {PURE, ROW(LAMBDA, "\\{x}. {body}"), ROW(APPLY, "{fun} {arg}"), {0}};
static const Row latex[] = {
    PURE, ROW(LAMBDA, "\\lambda {x}.\\, {body}"), ROW(APPLY, "{fun}\\; {arg}"), {0}};

static const Row scheme[] = {
    ROW(VARIABLE, "{x}"),
    ROW(DEFINE, "(define {x} {body})"),
    ROW(DEFINE, "(define ({x} {parameters}) {body})"),
    ROW(LAMBDA, "(lambda ({x}) {body})"),
    ROW(LAMBDA, "(λ ({x}) {body})"),
    ROW(LAMBDA, "(lambda {x} {body})"),
    ROW(LAMBDA, "(λ {x} {body})"),
    ROW(APPLY, "({fun} {arg})"),
    ROW(LET, "(let (({x} {bound})) {body})"),
    ROW(LET, "(let ({bindings}) {body})"),
    ROW(LET, "(let* ({bindings*}) {body})"),
    ROW(BINDING, "({x} {bound})"),
    ROW(BINDING, "[{x} {bound}]"),
    ROW(REC, "(letrec (({x} {body})) {x})"),
    ROW(LETREC, "(letrec (({x} {bound})) {body})"),
    ROW(LETREC, "(letrec ([{x} {bound}]) {body})"),
    ROW(FIX, "(fix {arg})"),
    {ON_ZERO, SPELL_IF, "(if (zero? {test}) {then} {else})"},
    {ON_ZERO, SPELL_IF, "(if (= {test} 0) {then} {else})"},
    {ON_OTHERS, SPELL_IF, "(if (zero? {test}) {else} {then})"},
    {ON_OTHERS, SPELL_IF, "(if (= {test} 0) {else} {then})"},
    {ON_TRUE, SPELL_IF, "(if {test} {then} {else})"},
    ROW(PAIR, "(cons {first} {second})"),
    ROW(FST, "(car {arg})"),
    ROW(SND, "(cdr {arg})"),
    ROW(ADD, "(+ {left} {right})"),
    ROW(SUB, "(- {left} {right})"),
    ROW(MUL, "(* {left} {right})"),
    ROW(DIV, "(quotient {left} {right})"),
    ROW(EQUAL, "(= {left} {right})"),
    ROW(TRUE, "#t"),
    ROW(FALSE, "#f"),
    ROW(NUMBER, "{digits}"),
    ROW(NEGATIVE, "-{digits}"),
    {0},
};

static const Row js[] = {
    PURE,
    ROW(DEFINE, "const {x} = {body}"),
    ROW(DEFINE, "let {x} = {body}"),
    ROW(DEFINE, "var {x} = {body}"),
    ROW(DEFINE, "function {x}({parameters}) { return {body}; }"),
    ROW(DEFINE, "function {x}({parameters}) { return {body} }"),
    ROW(DEFINE, "{x} = {body}"),
    ROW(LAMBDA, "{x} => {body}"),
    ROW(LAMBDA, "({x}) => {body}"),
    ROW(LAMBDA, "{x} => { return {body}; }"),
    ROW(LAMBDA, "({x}) => { return {body}; }"),
    ROW(LAMBDA, "{x} => { return {body} }"),
    ROW(LAMBDA, "({x}) => { return {body} }"),
    ROW(LAMBDA, "function({x}) { return {body}; }"),
    ROW(LAMBDA, "function({x}) { return {body} }"),
    ROW(APPLY, "{fun}({arg})"),
    ROW(REC, "(() => { const {x} = {body}; return {x}; })()"),
    ROW(FIX, "fix({arg})"),
    {ON_ZERO, SPELL_IF, "{test} === 0 ? {then} : {else}"},
    {ON_ZERO, SPELL_IF, "{test} == 0 ? {then} : {else}"},
    {ON_ZERO, SPELL_IF, "{test} ? {else} : {then}"},
    {ON_TRUE | ON_OTHERS, SPELL_IF, "{test} ? {then} : {else}"},
    {ON_OTHERS, SPELL_IF, "{test} === 0 ? {else} : {then}"},
    {ON_OTHERS, SPELL_IF, "{test} == 0 ? {else} : {then}"},
    ROW(PAIR, "[{first}, {second}]"),
    ROW(FST, "{arg}[0]"),
    ROW(SND, "{arg}[1]"),
    ROW(ADD, "{left} + {right}"),
    ROW(SUB, "{left} - {right}"),
    ROW(MUL, "{left} * {right}"),
    ROW(DIV, "Math.trunc({left} / {right})"),
    ROW(EQUAL, "{left} === {right}"),
    ROW(EQUAL, "{left} == {right}"),
    ROW(TRUE, "true"),
    ROW(FALSE, "false"),
    ROW(NUMBER, "{digits}"),
    ROW(NUMBER, "{digits}n"),
    ROW(NEGATIVE, "-{digits}"),
    {0},
};

const Style *style_at(size_t index) { return index < COUNT_OF(styles) ? &styles[index] : NULL; }

const Style *style_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        if (strcmp(name, styles[i].name) == 0) return &styles[i];
    return NULL;
}

static Spelling *spelling_of(size_t index, Dialect dialect) {
    static const Row *const rows[SPELLED] = {
        [TEXTBOOK] = textbook, [AIT] = ait, [LATEX] = latex, [SCHEME] = scheme, [JS] = js};
    Spelling *spelling = NEW(Spelling, .sparing = true);
    if (index == SCHEME)
        *spelling = (Spelling){
            .name_symbols = "_'+-*/<>=!?:%&^~$.", .comments = {";", "#lang"}, .ending = ""};
    if (index == JS)
        *spelling =
            (Spelling){.sparing = true, .name_symbols = "_$", .comments = {"//"}, .ending = ";"};
    for (const Row *row = rows[index]; row->template; row++)
        if (construct_is_in(row->construct, dialect) &&
            (!row->dialects || row->dialects >> dialect & 1))
            spelling_add(spelling, row->construct, row->template, &(size_t){0});
    return spelling;
}

const Notation *style_notation(const Style *style, Dialect dialect) {
    static const Notation *made[SPELLED][DIALECT_COUNT];
    if (style->notation) return style->notation;
    size_t index = (size_t)(style - styles);
    if (!made[index][dialect]) {
        Region mark = region_suspend();
        made[index][dialect] = notation_of_spelling(style->name, spelling_of(index, dialect));
        region_close(mark);
    }
    return made[index][dialect];
}
