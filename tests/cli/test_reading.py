"""Terms as people write them: other spellings, definitions, and warnings of a misreading."""

import subprocess
import unittest

from support import LAMFUZZ, ROOT, CliTest


class ReadingTest(CliTest):
    def run_eval(self, text, *flags, sem="normal-order", status=0):
        return self.lamfuzz("eval", "--sem", sem, *flags, "-e", text, status=status)

    def gives(self, text, result, *flags, sem="normal-order"):
        done = self.run_eval(text, *flags, sem=sem)
        self.assertEqual((done.stdout, done.stderr), (result + "\n", ""), text)

    def error(self, text, *flags, sem="normal-order"):
        return self.run_eval(text, *flags, sem=sem, status=2).stderr


class Vectors(ReadingTest):
    def nameless(self, line):
        if line.startswith("<"):
            return line
        return self.lamfuzz("eval", "--sem", "nbe", "-e", line).stdout.strip()

    def test_each_row_gives_its_normal_form_or_its_warning(self):
        for row in (ROOT / "tests/vectors/spellings.tsv").read_text("utf-8").splitlines()[1:]:
            style, text, wanted = row.split("\t")
            with self.subTest(row):
                done = self.run_eval(text.replace("\\n", "\n"), *(["--read", style] * (style != "-")))
                if wanted.startswith("warning"):
                    self.assertRegex(done.stderr, r"^-e:1:\d+: warning")
                    self.assertIn(wanted, done.stderr)
                else:
                    self.assertEqual(done.stderr, "")
                    self.assertEqual(self.nameless(done.stdout.strip()), self.nameless(wanted))


class OneReading(ReadingTest):
    def test_spellings_of_a_lambda(self):
        for text in [r"\x y -> x", r"\x => \y => x", "fun x y -> x", "fun x => fn y => x", "^x y. x",
                     "x => y => x", "(x) => (y) => x", "x ↦ y ↦ x", "lambda x. lambda y. x",
                     "lambda x, y: x", "λx, y. x", r"\lambda x.\lambda y.\,x", r"$$\lambda x\,y.\;x$$",
                     r"\(\lambda{x}\ y \cdot \left(\mathit{x}\right)\)", "λx.λy.x # K", "λx.λy.x // K"]:
            self.gives(text, r"\x. \y. x")

    def test_with_types_and_numbers(self):
        for text in [r"(\lambda x. x + 1) 2", "(fun (x : int) -> x + 1) 2", "(fn x : int => x + 1) 2",
                     r"(\lambda f \colon int \to int.\, f\ 2)\ (\lambda n_{1}. n_{1} + 1)"]:
            self.gives(text, "3", sem="eager-op")

    def test_the_words_for_lambda_are_still_names(self):
        self.gives(r"(\fun fn. fun fn) a b", "a b")
        self.gives(r"(\lambda. lambda) a", "a")

    def test_a_latex_line_does_not_change_the_next(self):
        self.gives("$\\lambda x.\\, x$\n\\y. y\n\\to. to", "\\x. x\n\\y. y\n\\to. to")

    def test_what_would_lose_the_rest_of_a_line_is_refused(self):
        for text in "f $ g x", "f #1 p", "f #t x", "f x#y z", "f x -> y", "$f x":
            self.error(text)


class TwoReadings(ReadingTest):
    def test_ordinary_open_terms_and_shadowing_lets_get_no_warning(self):
        for text in [r"\x. xs x", r"\f. foo f", "map f xs", r"let x = a in let x = x x in x",
                     r"\x. let x = x in x", r"\acc. f acc", "f = a\nlet f = f f in f"]:
            self.assertEqual(self.run_eval(text).stderr, "", text)

    def test_each_sign_is_found_in_other_terms(self):
        for text, said in [("λf.λx.f(fx)", "it is `f x`"), ("λfx.f(fx)", "`λfx.` binds two names"),
                           ("λxyz.xz(yz)", "it is `x z`"), ("K = λx.λy.x\nKK", "it is `K K`"),
                           (r"f = \x. f x", "in its own definition"), ("(define (f x) x)", "--read scheme"),
                           ("a = b\nb = c", "stays free in an earlier definition")]:
            self.assertIn(said, self.run_eval(text).stderr)

    def test_naming_the_style_silences_them(self):
        self.gives("λx.xx", r"\x. xx", "--read", "text")

    def test_an_error_gives_the_same_hint(self):
        self.assertIn("with --read textbook it is `w f`", self.error("rec w.λf.(f(wf))", sem="eager-op"))
        self.assertIn("--read ait", self.error(r"\f\x f (f x)"))
        self.assertIn("--read js", self.error("function(x) { return x; }"))
        self.assertIn("--read scheme", self.error("((lambda (x) (+ x 1)) 2)", sem="eager-op"))
        self.assertIn("--church", self.error(r"(\x. x) 2"))
        self.assertIn("leave out `:A`", self.error("λx:A. x"))

    def test_a_term_in_the_place_of_a_file_suggests_e(self):
        self.assertIn("-e", self.lamfuzz("eval", "--sem", "nbe", r"\x. x", status=2).stderr)
        self.assertNotIn("-e", self.lamfuzz("eval", "--sem", "nbe", "missing.lam", status=2).stderr)


class Definitions(ReadingTest):
    def test_a_use_captures_nothing_and_later_definitions_change_nothing(self):
        self.gives("a = y\n\\y. a y", r"\y'. y y'")
        self.gives("a = b\nc = a\na = d\nc a", "b d")

    def test_each_use_has_its_own_type_and_an_unused_one_is_not_run(self):
        self.gives("id x = x\nloop = (rec f. \\x. f x) 0\nid id (id 3)", "3", sem="eager-op")

    def test_in_pcf_only_the_colon_defines(self):
        self.gives("n := 2\nn = 2", "true", sem="pcf-eager")

    def test_after_a_failure_each_use_is_an_error(self):
        done = self.run_eval("K = \\x. )\nJ = K K\nJ a\nb", status=2)
        self.assertEqual(done.stdout, "b\n")
        self.assertIn("-e:3:1: error: `J` cannot be used", done.stderr)

    def test_a_file_of_them_serves_every_command(self):
        (self.dir / "defs").write_text("twice f x = f (f x);\r\nsucc ≡ \\n. n + 1\r\n")
        for words, result in [(["eval", "--sem", "lazy-op"], "2\n"), (["convert"], "(\\f. \\x. f (f x))"),
                              (["diff"], "agree"), (["optimize", "--depth", 9], "2\n"),
                              (["member", "--sem", "elementary", "--element", 2], "yes")]:
            self.assertIn(result, self.lamfuzz(*words, "defs", "-e", "twice succ 0").stdout)
        self.lamfuzz("equiv", "--sem", "lazy-op", "--cases", 50, "defs", "twice succ 0", "2")
        self.assertEqual(self.lamfuzz("shrink", "defs", "-e", "twice succ 0", "--", "grep", "-qF", "+").stdout, "0 + 0\n")

    def test_they_last_through_a_conversation(self):
        with subprocess.Popen([LAMFUZZ, "eval", "--sem", "normal-order", "--read", "scheme"], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
            for text, answer in ("(define (k x y)\nx)\n(k a b)\n", "a\n"), ("(k c d)\n", "c\n"):
                run.stdin.write(text)
                run.stdin.flush()
                self.assertEqual(run.stdout.readline(), answer)
            run.stdin.close()

    def test_numbers_can_be_defined_or_be_churchs(self):
        self.gives("0 := \\f x. x\n0 a b", "b")
        self.assertIn("--church", self.error("0 := \\f x. x\n1 a b"))
        self.gives("plus m n f x = m f (n f x)\nplus 2 3\n2 3\n\\p. p 1 true\nfalse",
                   "5\n9\n\\p. p 1 true\n0 -- or false", "--church")


class Styles(ReadingTest):
    def test_textbook(self):
        self.gives("TRUE = λxy.x\n(λx₁x'.x'x₁)a(TRUE b)", "b", "--read", "textbook")
        self.gives("(rec f.λx.if x then 1 else x*f(x-1))4", "24", "--read", "textbook", sem="eager-op")

    def test_scheme(self):
        self.gives("#lang racket\n(define (fact n) ; recursive\n  (if (zero? n) 1 (* n (fact (- n 1)))))\n"
                   "(let ([a 1]) (let ([a 5] [b-c a]) (+ (fact a) b-c -1)))", "120", "--read", "scheme",
                   sem="eager-op")
        self.gives("(λ (a-b a_b in) (a-b a_b in))", r"\a_b. \a_b'. \_in. a_b a_b' _in", "--read", "scheme")

    def test_js(self):
        for sem in "cbv-big", "lazy-op", "pcf-eager":
            self.gives("const fact = n => n === 0 ? 1 : n * fact(n - 1); // recursive\n"
                       "function flip(f, a, b) { return f(b)(a); }\nflip((x, y) => x - y, 1, fact(4));",
                       "23", "--read", "js", sem=sem)

    def test_ait(self):
        self.gives("let\n  2 = \\f\\x.f (f x);\n  4k' = 2 2;\n  last = \\l l (\\h\\t\\_ t (\\_\\_\\_ last t) h) l;\n"
                   "in last (\\z z a (\\z z (4k' f x) \\x\\y y))", "f (f (f (f x)))", "--read", "ait")

    def test_a_notation_may_take_several_lines(self):
        self.gives('{"tag": "lambda", "name": "x",\n"body": {"tag": "var", "name": "x"}\n}', r"\x. x", "--read", "json")
        self.gives("01 0010 0010\n000010", "\\x0. x0\n\\x0. \\x1. x1", "--read", "blc")

    def test_a_profile_is_a_style(self):
        (self.dir / "bars").write_text("lambda = |{x}| {body}\napply = {fun}.call({arg})\n")
        self.gives("(|x| x.call(x)).call(a)", "a a", "--read", "bars")
        self.assertEqual(self.lamfuzz("convert", "--to", "bars", "-e", r"\x. x x").stdout, "|x| x.call(x)\n")

    def test_an_error_has_its_place_and_the_next_term_is_read(self):
        done = self.run_eval("(lambda (x) x x)\n(f a)", "--read", "scheme", status=2)
        self.assertRegex(done.stderr, r"^-e:1:15: error: expected `\)`")
        self.assertEqual(done.stdout, "f a\n")
        self.assertIn("lacks", self.error("(app f 2)", "--read", "sexp"))


class Limits(ReadingTest):
    def size(self, text, *flags, status=0):
        return self.lamfuzz("eval", "--sem", "normal-order", "--print", "size", *flags, "-", input=text, status=status)

    def test_deep_and_long_terms_are_read_in_every_style(self):
        count = 50_000
        for style, text in [("textbook", "f(" * count + "x" + ")" * count), ("textbook", "f" + "x" * count),
                            ("ait", "f (" * count + "x" + ")" * count), ("js", "f(" * count + "x" + ")" * count),
                            ("js", "(" * count + "f" + ")(x)" * count), ("scheme", "(f " * count + "x" + ")" * count),
                            ("sexp", "(app f " * count + "x" + ")" * count), ("text", "fun " * count + "x")]:
            self.assertEqual(self.size(text, "--read", style).stdout, f"{2 * count + 1}\n")

    def test_a_term_that_its_definitions_make_vast_is_refused(self):
        text = "a0 = x\n" + "".join(f"a{i + 1} = a{i} a{i}\n" for i in range(40))
        self.assertIn("over 100000000 nodes", self.size(text, status=2).stderr)
        self.assertIn("at most", self.size("99999999999", "--church", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
