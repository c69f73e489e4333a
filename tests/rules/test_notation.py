"""Files of rules: what reads and what it means, and where each mistake is reported."""

import textwrap
import unittest

from support import ROOT, CliTest

STLC = (ROOT / "examples/rules/stlc.rules").read_text()
ARITHMETIC = """\
integers n m
syntax e
  | n
  | e + e  @left
"""


class RulesTest(CliTest):
    def write(self, text):
        (self.dir / "my.rules").write_bytes(textwrap.dedent(text).encode())

    def eval(self, text, *programs, flags=()):
        self.write(text)
        words = [word for program in programs for word in ("-e", program)]
        return self.lamfuzz("eval", "--rules", "my.rules", *flags, *words).stdout.splitlines()


class Mistakes(RulesTest):
    def error(self, old, new):
        self.assertEqual(STLC.count(old), 1)
        self.write(STLC.replace(old, new))
        return self.lamfuzz("check", "--rules", "my.rules", status=2).stderr

    def test_an_ambiguous_phrase_shows_both_readings(self):
        self.write(STLC.replace("T -> T                     @right", "T -> T")
                   .replace("G |- n : int", "G |- n : int -> int -> int"))
        error = self.lamfuzz("check", "--rules", "my.rules", status=2).stderr
        self.assertIn("my.rules:48:12: error: this phrase is ambiguous", error)
        self.assertIn("(int -> int) -> int", error)
        self.assertIn("int -> (int -> int)", error)

    def test_each_kind_of_mistake_has_its_line_and_column(self):
        for old, new, message in [
            ("G |- e2 : T1", "G |- T1 : T1", "51:8: error: wrong sort"),
            ("G |- e2 : T1", "G |- e2 : e1", "51:13: error: wrong sort"),
            ("lookup(G, x) = T\n  --", "lookup(G, x) = e\n  --", "43:18: error: wrong sort"),
            ("G |- n : int", "G |- n : itn", "48:12: error: unknown token `itn`"),
            ("G |- n : int", "G |- n ? int", "48:10: error: unknown token `?`"),
            ("G |- e2 : T1", "G |- e3 : T1", "51:8: error: `e3` is used before anything gives it a value"),
            ("G |- n : int", "G |- n : T", "48:12: error: `T` is in an output, but is never computed"),
            ("where n = n1 + n2", "where n = n1 + n3", "80:18: error: `n3` is used before"),
            ("  e1 = e2", "  e1 = e2\n  e3 --> e1", "119:3: error: `e3` first occurs in the conclusion"),
            ("@bind x in e", "@bind y in e", "17:38: error: `y` names no part"),
            ("  | E + e", "  | e + e", "27:5: error: each alternative of a context has one hole"),
            ("judgment e -->", "judgement e -->", "75:1: error: unknown word `judgement`; did you mean"),
            ("  | int\n", "", "6:1: error: `T` has no finite term"),
            ("  ------------ num\n", "", "47:3: error: expected a line of three or more dashes"),
            ("G |- n : int", "n --> n", "48:3: error: expected the judgment `G |- e : T`"),
        ]:
            with self.subTest(new):
                self.assertIn(f"my.rules:{message}", self.error(old, new))

    def test_mistakes_in_several_rules_are_all_reported(self):
        self.write(STLC.replace("G |- n : int", "G |- n : T").replace("G |- e2 : T1", "G |- e3 : T1"))
        self.assertEqual(self.lamfuzz("list", "--rules", "my.rules", status=2).stderr.count("error:"), 2)

    def test_bytes_that_are_no_rules_get_a_message(self):
        for content in [b"", b"\xff\xfe\xfd", b"syntax e\n  | a\0", b"syntax e\n  | \xc3(", b"#" * 2**21,
                        b"syntax e\n  | e\n  | a", b"syntax v within v\n  | v", b"syntax e\n  | " + b"e " * 17]:
            with self.subTest(content[:20]):
                (self.dir / "my.rules").write_bytes(content)
                self.assertIn("my.rules", self.lamfuzz("list", "--rules", "my.rules", status=2).stderr)

    def test_a_bad_program_does_not_stop_the_next(self):
        self.write(STLC)
        done = self.lamfuzz("eval", "--rules", "my.rules", "-", input="1 +\n  2\n1 + int\n(3\n+ 4)\n", status=2)
        self.assertEqual(done.stdout, "3\n7\n")
        self.assertIn("<stdin>:3:5: error: wrong sort", done.stderr)


class Meaning(RulesTest):
    def test_a_file_reads_as_people_save_it(self):
        text = STLC.replace("\\", "λ").replace("|-", "⊢").replace(" -> ", " → ")
        saved = "\ufeff" + text.replace("\n  ", "\n\t").replace("\n", "\r\n")
        (self.dir / "my.rules").write_bytes(saved.encode())
        done = self.lamfuzz("eval", "--rules", "my.rules", "-e", "(λf:int→int.f)(λy:int.y)")
        self.assertEqual(done.stdout, "λy : int . y\n")

    def test_levels_follow_the_order_of_the_alternatives(self):
        self.assertEqual(self.eval(STLC, "10 - 3 - 2 + 1", "(\\e : int . e + 1) 2 + (-4)", "if 0 then 1 else 2 + 3"),
                         ["6", "(-1)", "1"])

    def test_outcomes_other_than_a_result(self):
        omega, grows = "(\\x:int. x x) (\\x:int. x x)", "(\\x:int. 1 + x x) (\\x:int. 1 + x x)"
        self.assertEqual(self.eval(STLC, "1 2", omega, grows, flags=["--fuel", 1000]),
                         ["<stuck>", "<diverges>", "<unknown>"])

    def test_a_run_that_can_go_round_but_also_gets_stuck_is_stuck(self):
        self.assertEqual(self.eval("""\
            syntax s
              | a
              | b
              | c
              | d
            judgment s --> s'  @out s'
              ---
              a --> a

              ---
              a --> b

              ---
              c --> c
            semantics run from s to s'
              s -->* s'
              s' = d
            """, "a", "c", "d"), ["<stuck>", "<diverges>", "d"])

    def test_a_left_recursive_rule_gives_unknown(self):
        rules = ARITHMETIC + "judgment e => n  @out n\n  e => n\n  ---\n  e => n\nsemantics s from e to n\n  e => n\n"
        self.assertEqual(self.eval(rules, "1", flags=["--fuel", 10**12]), ["<unknown>"])

    def test_a_trace_names_each_step_and_a_tree_has_the_premises(self):
        self.assertEqual(self.eval(STLC, "(\\x : int . x + 1) 2", flags=["--trace"]),
                         ["--> 2 + 1   [beta]", "--> 3   [add]", "3"])
        self.assertEqual(self.eval((ROOT / "examples/rules/eager.rules").read_text(), "1 + 2", flags=["--tree"]),
                         ["1 + 2 => 3   [eval-plus]", "  1 => 1   [eval-num]", "  2 => 2   [eval-num]",
                          "  where 3 = 1 + 2", "3"])

    def test_the_first_clause_that_fits_is_taken_even_if_it_then_fails(self):
        self.assertEqual(self.eval(ARITHMETIC + textwrap.dedent("""\
            function g(e) : n
              g(0) = 7
            function f(e) : n
              f(n) = m
                when where n > 9
                when where m = (n - 1) / 2 * 10 + n % 4
              f(n) = g(n)
              f(e) = 5
            semantics s from e to n
              f(e) = n
            """), "0", "1", "1 + 1", "11", "99999999999999999999"),
            ["7", "<stuck>", "5", "53", "499999999999999999993"])

    def test_negation_freshness_and_contexts(self):
        rules = STLC + textwrap.dedent("""
            semantics normal from e to e'
              e -->* e'
              not e' --> e''
            semantics other from e to x
              fresh x for e
            semantics swap from e to e'
              e = E[n1 - n2]
              e' = E[n2 - n1]
            """)
        self.assertEqual(self.eval(rules, "(1 + 1) 3", flags=["--sem", "normal"]), ["2 3"])
        self.assertEqual(self.eval(rules, "\\x : int . y", flags=["--sem", "other"]), ["x1"])
        self.assertEqual(self.eval(rules, "1 + (2 - 3)", "x + (2 - 3)", flags=["--sem", "swap"]),
                         ["1 + (3 - 2)", "<stuck>"])

    def test_lists_of_parts_and_their_own_brackets(self):
        self.assertEqual(self.eval("""\
            integers n
            syntax e
              | n
              | []
              | sum(es)
              | #0
            syntax es
              | e
              | es, e  @left
            judgment es => n  @out n
              ---
              n => n

              # A comment, and then a token.
              ---
              #0 => 100

              ---
              [] => 0

              es => n
              ---
              sum(es) => n

              es => n1
              e => n2
              where n = n1 + n2
              ---
              es, e => n
            semantics s from e to n
              e => n
            """, "sum(1, sum(2, #0), [], (-4))"), ["99"])

    def test_a_long_program_is_read_in_a_moment(self):
        self.write(STLC)
        done = self.lamfuzz("eval", "--rules", "my.rules", "-", input="(" * 2000 + " + ".join(["1"] * 2000) + ")" * 2000)
        self.assertEqual(done.stdout, "2000\n")


if __name__ == "__main__":
    unittest.main()
