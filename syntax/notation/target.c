#include "syntax/notation/target.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

#include <ctype.h>

/* In the eager languages, the body of a `rec` is a λ, so their own recursive bindings serve. */

static const Target standard_ml = {
    .name = "sml",
    .dialect = DIALECT_EAGER,
    .command = {"poly", "--script"},
    .package = "polyml",
    .file = "main.sml",
    .prelude =
        "val op+ = IntInf.+ and op- = IntInf.- and op* = IntInf.* ;\n"
        "fun zero (n : IntInf.int) = n = 0;\n"
        "fun fst (a, _) = a and snd (_, b) = b;\n"
        "fun say n = (print (IntInf.toString n ^ \"\\n\"); TextIO.flushOut TextIO.stdOut);\n",
    .statement = "val () = (say $r; say $x);\n",
    .negative = "(~$x : IntInf.int)",
    .nodes = {[TERM_NUM] = "($x : IntInf.int)",
              [TERM_VAR] = "$x",
              [TERM_ARITH] = "($1 $x $2)",
              [TERM_IF] = "(if zero $1 then $2 else $3)",
              [TERM_PAIR] = "($1, $2)",
              [TERM_FST] = "(fst $1)",
              [TERM_SND] = "(snd $1)",
              [TERM_APP] = "($1 $2)",
              [TERM_LAM] = "(fn $x => $1)",
              [TERM_REC] = "(let val rec $x = $1 in $x end)",
              [TERM_LET] = "(let val $x = $1 in $2 end)"},
};

static const Target ocaml = {
    .name = "ocaml",
    .dialect = DIALECT_EAGER,
    .int_bits = 63,
    .command = {"ocaml"},
    .package = "ocaml-nox",
    .file = "main.ml",
    .prelude = "[@@@warning \"-a\"]\n",
    .statement = "let () = print_endline \"$r\"; print_endline (string_of_int $x)\n",
    .negative = "(-$x)",
    .nodes = {[TERM_NUM] = "$x",
              [TERM_VAR] = "$x",
              [TERM_ARITH] = "($1 $x $2)",
              [TERM_IF] = "(if $1 = 0 then $2 else $3)",
              [TERM_PAIR] = "($1, $2)",
              [TERM_FST] = "(fst $1)",
              [TERM_SND] = "(snd $1)",
              [TERM_APP] = "($1 $2)",
              [TERM_LAM] = "(fun $x -> $1)",
              [TERM_REC] = "(let rec $x = $1 in $x)",
              [TERM_LET] = "(let $x = $1 in $2)"},
};

static const Target racket = {
    .name = "racket",
    .dialect = DIALECT_EAGER,
    .command = {"racket"},
    .package = "racket",
    .file = "main.rkt",
    .prelude = "#lang racket/base\n(define (say n) (displayln n) (flush-output))\n",
    .statement = "(say $r)\n(say $x)\n",
    .negative = "-$x",
    .nodes = {[TERM_NUM] = "$x",
              [TERM_VAR] = "$x",
              [TERM_ARITH] = "($x $1 $2)",
              [TERM_IF] = "(if (zero? $1) $2 $3)",
              [TERM_PAIR] = "(cons $1 $2)",
              [TERM_FST] = "(car $1)",
              [TERM_SND] = "(cdr $1)",
              [TERM_APP] = "($1 $2)",
              [TERM_LAM] = "(lambda ($x) $1)",
              [TERM_REC] = "(letrec ([$x $1]) $x)",
              [TERM_LET] = "(let ([$x $1]) $2)"},
};

/* `const` has its own name in scope, so a `let` is written as a redex. */
static const Target javascript = {
    .name = "js",
    .dialect = DIALECT_EAGER,
    .command = {"node"},
    .package = "nodejs",
    .file = "main.js",
    .prelude = "\"use strict\";\n",
    .statement = "console.log(\"$r\"); console.log(String($x));\n",
    .negative = "(-$xn)",
    .nodes = {[TERM_NUM] = "$xn",
              [TERM_VAR] = "$x",
              [TERM_ARITH] = "($1 $x $2)",
              [TERM_IF] = "($1 === 0n ? $2 : $3)",
              [TERM_PAIR] = "[$1, $2]",
              [TERM_FST] = "$1[0]",
              [TERM_SND] = "$1[1]",
              [TERM_APP] = "$1($2)",
              [TERM_LAM] = "($x => $1)",
              [TERM_REC] = "(() => { const $x = $1; return $x; })()",
              [TERM_LET] = "($x => $2)($1)"},
};

/* Haskell's `let` is recursive, and a `case` on a variable pattern evaluates nothing. */
static const Target haskell = {
    .name = "haskell",
    .dialect = DIALECT_LAZY,
    .command = {"ghc", "-O0"},
    .package = "ghc",
    .file = "main.hs",
    .prelude = "import System.IO\n"
               "say :: Integer -> IO ()\n"
               "say n = print n >> hFlush stdout\n"
               "{-# NOINLINE say #-}\n"
               "main :: IO ()\n"
               "main = do\n",
    .statement = "  say $r\n  say $x\n",
    .negative = "(-$x :: Integer)",
    .nodes = {[TERM_NUM] = "($x :: Integer)",
              [TERM_VAR] = "$x",
              [TERM_ARITH] = "($1 $x $2 :: Integer)",
              [TERM_IF] = "(if $1 == (0 :: Integer) then $2 else $3)",
              [TERM_PAIR] = "($1, $2)",
              [TERM_FST] = "(fst $1)",
              [TERM_SND] = "(snd $1)",
              [TERM_APP] = "($1 $2)",
              [TERM_LAM] = "(\\$x -> $1)",
              [TERM_REC] = "(let { $x = $1 } in $x)",
              [TERM_LET] = "(case $1 of { $x -> $2 })"},
};

const Target *target_at(size_t index) {
    static const Target *const targets[] = {&standard_ml, &ocaml, &racket, &javascript, &haskell};
    return index < COUNT_OF(targets) ? targets[index] : NULL;
}

/* A name that is no keyword in any of the languages. Different names stay different. */
static const char *identifier(Name name) {
    Text text = {0};
    text_add(&text, "v_");
    for (const char *at = name->text; *at; at++)
        text_printf(&text, isalnum((uint8_t)*at) ? "%c" : "_%02x", (uint8_t)*at);
    return text_string(&text);
}

static void target_print(const Target *target, Text *text, const Term *term);

static void fill(const Target *target, Text *text, const char *template, const char *word,
                 const Term *const *children) {
    for (const char *at = template; *at; at++) {
        if (*at != '$')
            text_add_char(text, *at);
        else if (*++at == 'x')
            text_add(text, word);
        else if (*at == 'r')
            text_printf(text, "%d", TARGET_READY);
        else if (children)
            target_print(target, text, children[*at - '1']);
    }
}

static void target_print(const Target *target, Text *text, const Term *term) {
    stack_check();
    const char *template = target->nodes[term->kind], *word = "";
    if (term->kind == TERM_NUM) word = int_show(term->num);
    if (*word == '-') {
        template = target->negative;
        word++;
    }
    if (term->kind == TERM_ARITH) word = op_symbol(term->op);
    if (term->kind == TERM_VAR) word = identifier(term->var);
    if (term_binds(term)) word = identifier(term_binds(term));
    fill(target, text, template, word, term->child);
}

const char *target_show(const Target *target, const Term *term) {
    Text text = {0};
    target_print(target, &text, term);
    return text_string(&text);
}

const char *target_program(const Target *target, const char *const *expressions, size_t count) {
    Text text = {0};
    text_add(&text, target->prelude);
    for (size_t i = 0; i < count; i++) fill(target, &text, target->statement, expressions[i], NULL);
    return text_string(&text);
}
