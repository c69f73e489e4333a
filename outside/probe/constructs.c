/* Which constructs a program has beyond λ and application, and how it spells them. */
#include "outside/probe/prober.h"

#include "syntax/equal.h"
#include "syntax/support/memory.h"

enum { MOST_TESTS = 4, MOST_SPELLINGS = 24 };

typedef struct {
    const char *feature; /* as --without calls it */
    const char *comment;
    const char *tests[MOST_TESTS];
    const char *spellings[MOST_SPELLINGS]; /* in which LAMBDA stands for its own λ */
} Candidate;

#define OPERATOR(key, symbol, word)                                                                \
    {                                                                                              \
        key " = {left} " symbol " {right}", key " = (" symbol " {left} {right})",                  \
            key " = " symbol " {left} {right}", key " = " word " {left} {right}",                  \
            key " = " word "({left}, {right})"                                                     \
    }

#define IF(test) "if = if " test " then {then} else {else}"

static const Candidate add = {
    "add", "Its arithmetic.", {"41 + 32", "(\\u. u + 9 + u) 20"}, OPERATOR("add", "+", "add")};
static const Candidate sub = {
    "sub", NULL, {"41 - 32", "(\\u. u - (9 - 2)) 20"}, OPERATOR("sub", "-", "sub")};
static const Candidate mul = {
    "mul", NULL, {"7 * 9", "(\\u. u * 2 * u) 5"}, OPERATOR("mul", "*", "mul")};

static const Candidate succ = {"add",
                               "It has a successor in the place of addition.",
                               {"(\\u. u + 1) 2", "(\\u. u + 1 + 1) 3"},
                               {"succ = succ {arg}", "succ = (succ {arg})", "succ = succ({arg})",
                                "succ = (add1 {arg})", "succ = S {arg}", "succ = suc {arg}",
                                "succ = succ {arg}\nzero = 0", "succ = s {arg}\nzero = z",
                                "succ = S {arg}\nzero = Z", "succ = S {arg}\nzero = 0",
                                "succ = succ {arg}\nzero = zero", "succ = suc {arg}\nzero = zero"}};

static const Candidate pred = {"sub",
                               NULL,
                               {"(\\u. u - 1) 3", "(\\u. u - 1 - 1) 5"},
                               {"pred = pred {arg}", "pred = (pred {arg})", "pred = pred({arg})",
                                "pred = (sub1 {arg})", "pred = p {arg}", "pred = P {arg}"}};

static const Candidate negatives = {
    "negatives",
    "A negative number.",
    {"(\\u. u) (-7)", "(\\u. \\v. u) (-7) (-2)"},
    {"negative = -{digits}", "negative = ~{digits}", "negative = (- {digits})"}};

static const Candidate conditional = {
    "if",
    "A conditional that takes {then} if {test} is 0.",
    {"if 0 then 3 else 4", "(\\u. if u then 3 else 4) 2", "if 1 then 3 else if 0 then 4 else 5"},
    {IF("{test} = 0"),
     IF("{test} == 0"),
     IF("iszero {test}"),
     IF("isZero {test}"),
     IF("zero? {test}"),
     IF("iszero({test})"),
     IF("{test}"),
     "if = if {test} then {else} else {then}",
     "if = (if (zero? {test}) {then} {else})",
     "if = (if (= {test} 0) {then} {else})",
     "if = {then} if {test} == 0 else {else}",
     "if = {test} == 0 ? {then} : {else}",
     "if = {test} == 0 and {then} or {else}",
     "if = ifz {test} then {then} else {else}",
     "if = if0 {test} then {then} else {else}",
     "if = ifzero {test} then {then} else {else}",
     "if = (if0 {test} {then} {else})",
     "if = ifz {test} {then} {else}",
     "if = if {test} {then} {else}",
     "if = if (iszero {test}) {then} {else}",
     "if = (if {test} {else} {then})",
     "if = if ({test} == 0) {then} else {else}",
     IF("{test} == 0") " end"}};

#define PAIR(pair, first, second) "pair = " pair "\nfst = " first "\nsnd = " second

static const Candidate pairs = {
    "pairs",
    "Pairs.",
    {"fst (3, 4)", "snd (3, 4)", "(\\u. fst (snd u)) (2, (5, 1))", "(\\f. 3) (\\u. snd u)"},
    {PAIR("({first}, {second})", "fst {arg}", "snd {arg}"),
     PAIR("(cons {first} {second})", "(car {arg})", "(cdr {arg})"),
     PAIR("[{first}, {second}]", "{arg}[0]", "{arg}[1]"),
     PAIR("({ {first}, {second} })", "{arg}[1]", "{arg}[2]"),
     PAIR("({ {first}, {second} })", "{arg}.1", "{arg}.2"),
     PAIR("({first}, {second})", "{arg}.1", "{arg}.2"),
     PAIR("({first}, {second})", "(fn (one, _) => one) {arg}", "(fn (_, two) => two) {arg}"),
     PAIR("({first}, {second})", "fst({arg})", "snd({arg})"),
     PAIR("<{first}, {second}>", "fst {arg}", "snd {arg}"),
     PAIR("(pair {first} {second})", "(fst {arg})", "(snd {arg})")}};

/* The second test fails where `let` is recursive. */
static const Candidate let = {
    "let",
    "A `let` that is not recursive.",
    {"let u = V in u", "let u = V in let u = (\\f. \\g. f) u W in u"},
    {"let = let {x} = {bound} in {body}", "let = (let (({x} {bound})) {body})",
     "let = let val {x} = {bound} in {body} end", "let = let {x} : {type} = {bound} in {body}",
     "let = (let ({x} {bound}) {body})", "let = (let [{x} {bound}] {body})"}};

static const Candidate recursion = {
    "rec",
    "Recursion.",
    {"(rec f. \\u. if u then 5 else f (u - 1)) 3", "(\\f. (rec f. \\u. if u then 4 else f 0) f) 1"},
    {"rec = rec {x}. {body}", "rec = rec {x}:{type}. {body}", "rec = rec {x} : {type} is {body}",
     "rec = (letrec (({x} {body})) {x})", "rec = let rec {x} = {body} in {x}",
     "rec = letrec {x} = {body} in {x}", "rec = letrec {x} : {type} = {body} in {x}",
     "rec = let rec {x} : {type} = {body} in {x}", "rec = fix (LAMBDA)", "rec = (fix LAMBDA)",
     "rec = Y (LAMBDA)", "rec = fix {x}. {body}", "rec = fix {x}:{type}. {body}",
     "rec = rec {x} is {body}", "rec = mu {x}. {body}", "rec = let val rec {x} = {body} in {x} end",
     "rec = let {x} = {body} in {x}", "rec = (() => { const {x} = {body}; return {x}; })()"}};

typedef enum { FIT_NONE, FIT_READ, FIT_RIGHT } Fit;

static bool mentions(const Term *term, const Term *number) {
    bool found = term_equal(term, number);
    for (size_t i = 0; i < term_arity(term) && !found; i++)
        found = mentions(term->child[i], number);
    return found;
}

/* A construct that gives wrong numbers is read, and has a bug. But where the numbers are all the
 * term's own, the program may have stopped at a word that it does not know. */
static Fit fit_of(Prober *prober, const Candidate *trial) {
    size_t right = 0, tests = 0;
    bool computes = false;
    for (; tests < MOST_TESTS && trial->tests[tests]; tests++) {
        Question question;
        Marking marking =
            prober_ask(prober, prober_term(prober, trial->tests[tests]), PATIENCE_WHOLE, &question);
        right += marking.mark == MARK_RIGHT;
        if (marking.mark == MARK_RIGHT) continue;
        if (marking.mark != MARK_WRONG || !marking.answer || marking.answer->kind != TERM_NUM)
            return FIT_NONE;
        computes |= !mentions(question.program.term, marking.answer);
    }
    bool is_bare_if = trial == &conditional;
    if (right == tests) return FIT_RIGHT;
    return (computes || right > 0) && !is_bare_if && trial != &let && trial != &negatives
               ? FIT_READ
               : FIT_NONE;
}

static bool probe_construct(Prober *prober, const Candidate *trial) {
    if (prober_line(prober, "syntax")) {
        bool has = fit_of(prober, trial) != FIT_NONE;
        if (!has) prober_add(prober, "without", trial->feature, "What it lacks.");
        return has;
    }
    const char *key =
        text_format("%.*s", (int)strcspn(trial->spellings[0], " "), trial->spellings[0]);
    if (prober_line(prober, key)) return true;
    ProfileLines before = prober->guessed, read = before;
    bool is_read = false;
    for (size_t i = 0; i < MOST_SPELLINGS && trial->spellings[i] && !prober_is_stopped(prober);
         i++) {
        const char *lines =
            with_hole_filled(trial->spellings[i], "LAMBDA", prober_line(prober, "lambda"));
        if (strstr(lines, "{type}") && !strstr(prober_line(prober, "lambda"), "{type}")) continue;
        prober_set_all(prober, lines, trial->comment);
        Fit fit = fit_of(prober, trial);
        if (fit == FIT_RIGHT) return true;
        if (fit == FIT_READ && !is_read) read = prober->guessed;
        is_read |= fit == FIT_READ;
        prober_restore(prober, before);
    }
    prober_restore(prober, read);
    return is_read;
}

/* With a spelling for numerals, it learns where they stand in the output. */
static bool counts_by(Prober *prober, const char *lines) {
    ProfileLines before = prober->guessed;
    Question question;
    Sighting seen;
    bool is_unary = strstr(lines, "succ = ");
    prober_set_all(prober, lines, is_unary ? succ.comment : add.comment);
    prober_ask(prober, prober_term(prober, is_unary ? succ.tests[0] : add.tests[0]), PATIENCE_WHOLE,
               &question);
    if (question.exchange.text && sight(prober, &question, question.expected.term, true, &seen)) {
        prober_set_all(prober, seen.spelling, "How it spells a number in an answer.");
        /* Free variables would pass for zero and successor, but take no predecessor. */
        if (probe_answers(prober) && fit_of(prober, is_unary ? &succ : &add) == FIT_RIGHT &&
            (!is_unary || probe_construct(prober, &pred)))
            return true;
    }
    prober_restore(prober, before);
    return false;
}

bool probe_arithmetic(Prober *prober) {
    const char *standard = prober->standard;
    ProfileLines before = prober->guessed;
    prober_hold_to(prober, "eager-op");
    prober_set(prober, "sem", NULL, NULL);
    prober_set(prober, "abbreviates", NULL, NULL);
    for (const Candidate *trial = &add; trial; trial = trial == &add ? &succ : NULL)
        for (size_t i = 0; i < MOST_SPELLINGS && trial->spellings[i]; i++)
            if (counts_by(prober, prober_line(prober, "syntax") ? "" : trial->spellings[i]))
                return true;
    prober_restore(prober, before);
    prober_hold_to(prober, standard);
    return false;
}

/* Tries each value of the key until the term is right; if none helps, the feature is left out. */
static void probe_type(Prober *prober, const char *key, const char *const *values, const char *test,
                       const char *feature) {
    ProfileLines before = prober->guessed;
    for (; *values; values++) {
        prober_set(prober, key, *values, "A type.");
        if (prober_gets_right(prober, test)) return;
    }
    prober_restore(prober, before);
    if (feature)
        prober_add(prober, "without", feature, "No way to write the type of a pair was found.");
}

static void probe_pairs(Prober *prober) {
    static const char *const products[] = {"{left} * {right}",    "({left}, {right})",
                                           "{ {left}, {right} }", "({ {left}, {right} })",
                                           "{left} × {right}",    NULL};
    bool is_typed =
        strstr(prober_line(prober, "lambda") ? prober_line(prober, "lambda") : "", "{type}");
    Candidate trial = pairs;
    if (is_typed) trial.tests[2] = NULL;
    if (probe_construct(prober, &trial) && is_typed)
        probe_type(prober, "product", products, "(\\f. f (2, (5, 1))) (\\u. fst (snd u))", "pairs");
}

static void probe_recursion(Prober *prober) {
    Candidate trial = recursion;
    if (!prober_line(prober, "sub") && !prober_line(prober, "pred"))
        trial.tests[0] = recursion.tests[1];
    if (!prober_line(prober, "if") && !prober_line(prober, "syntax"))
        trial.tests[0] = trial.tests[1] = "(rec f. \\u. (\\g. u) f) 3";
    probe_construct(prober, &trial);
}

static bool passes_over(Prober *prober, const char *text) {
    Question question;
    return prober_ask(prober, prober_term(prober, text), PATIENCE_SHORT, &question).mark ==
           MARK_RIGHT;
}

static void probe_laziness(Prober *prober) {
    if (prober_is_given(prober, "sem")) return;
    prober_hold_to(prober, "lazy-op");
    if (!passes_over(prober, "(\\u. 3) ((rec f. \\v. f v) 0)")) {
        prober_set(prober, "sem", "eager-op",
                   "It computes integers, and evaluates arguments first or cannot loop.");
        return;
    }
    prober_set(prober, "sem", "lazy-op", "It computes integers, and passes arguments unevaluated.");
    static const char *const comment = "These are strict, unlike those of lazy-op.";
    if (prober_line(prober, "let") && !passes_over(prober, "let u = (rec f. \\v. f v) 0 in 3"))
        prober_add(prober, "without", "let", comment);
    if (prober_line(prober, "pair") && !passes_over(prober, "fst (3, (rec f. \\v. f v) 0)"))
        prober_add(prober, "without", "pairs", comment);
}

static void probe_parentheses(Prober *prober) {
    static const char *const tests[] = {"(\\f. \\g. \\u. f (g u) u) (\\v. \\w. v) (\\p. p) V",
                                        "(\\u. \\v. (\\w. w) u) V W"};
    const char *guess = prober_line(prober, "parentheses");
    if (!guess || strcmp(guess, "few") == 0) return;
    prober_set(prober, "parentheses", NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        if (prober_is_right(prober, prober_term(prober, tests[i]))) continue;
        prober_set(prober, "parentheses", "all", "It misreads a term with fewer.");
        return;
    }
}

static void probe_operators(Prober *prober) {
    bool has_templates = !prober_line(prober, "syntax");
    if (!prober_line(prober, "succ") && !probe_construct(prober, &add) && has_templates)
        probe_construct(prober, &succ);
    if (prober_line(prober, "succ")) {
        probe_construct(prober, &pred);
        return;
    }
    probe_construct(prober, &sub);
    probe_construct(prober, &mul);
    probe_construct(prober, &negatives);
}

void probe_constructs(Prober *prober) {
    static const char *const arrows[] = {"{left} -> {right}", "(-> {left} {right})",
                                         "{left} => {right}", "{left} → {right}", NULL};
    if (prober_dialect(prober) == DIALECT_LAMBDA) {
        probe_parentheses(prober);
        const Standard *standard = &prober->oracle.standard;
        bool normalizes = standard->comparison == SAME_RESULT &&
                          standard->semantics->kind == SEMANTICS_NORMALIZER;
        if (normalizes || prober_line(prober, "syntax")) probe_construct(prober, &let);
        return;
    }
    prober_hold_to(prober, "eager-op");
    if (prober_line(prober, "int"))
        probe_type(prober, "arrow", arrows, "(\\f. f 2) (\\u. u)", NULL);
    probe_parentheses(prober);
    probe_operators(prober);
    probe_construct(prober, &conditional);
    probe_pairs(prober);
    probe_construct(prober, &let);
    probe_recursion(prober);
    probe_laziness(prober);
    prober_hold_to(prober, prober_line(prober, "sem"));
}
