"""`reduce`, `graph` and `derive`, and traces that loop."""

import json
import re
import shutil
import subprocess
import unittest

from support import ROOT, CliTest

OMEGA = r"(\x. x x) (\x. x x)"
DIAMOND = r"(\x. x x) ((\y. y) z)"
RULES = ROOT / "examples" / "rules"
CHOICE = """
syntax e
  | a
  | b
  | c
  | e + e @left

judgment e --> e' @out e'

  -------------- left
  e1 + e2 --> e1

  -------------- right
  e1 + e2 --> e2

  ------- back
  c --> c

semantics small from e to e'
  e -->* e'
"""


class Pictures(CliTest):
    def lines(self, *arguments, **options):
        return self.lamfuzz(*arguments, **options).stdout.splitlines()

    def graph(self, *arguments):
        """The attributes of each term, and the edges between terms."""
        dot = self.lamfuzz("graph", *arguments).stdout
        nodes = {name: (label.replace("\\\\", "\\"), rest)
                 for name, label, rest in re.findall(r'^  (n\d+) \[label="(.*)"(.*)\];', dot, re.M)}
        return dict(nodes.values()), [(nodes[start][0], label, nodes[end][0]) for start, end, label
                                      in re.findall(r'(n\d+) -> (n\d+) \[label=" (.*) "', dot)]

    def choice(self):
        (self.dir / "choice.rules").write_text(CHOICE)
        return "--rules", "choice.rules"

    def test_reduce_lists_redexes_and_contracts_the_chosen_ones(self):
        self.assertEqual(self.lines("reduce", "-e", DIAMOND)[1:], [
            f"1: β at {DIAMOND}", r"   gives (\y. y) z ((\y. y) z)",
            r"2: β at (\y. y) z", r"   gives (\x. x x) z"])
        self.assertEqual(self.lines("reduce", "--at", "2,1", "-e", DIAMOND)[1:],
                         [r"-> (\x. x x) z   [β]", "-> z z   [β]", "no step applies"])
        self.assertIn("-> f   [η]", self.lines("reduce", "--eta", "--at", 1, "-e", r"\x. f x"))

    def test_reduce_refuses_a_step_that_there_is_not(self):
        self.assertIn("there is no step 3: this term has 2 steps",
                      self.lamfuzz("reduce", "--at", 3, "-e", DIAMOND, status=2).stderr)
        for bad in "0", "1,", "-1", "1x", "":
            self.assertIn("--at takes numbers",
                          self.lamfuzz("reduce", "--at", bad, "-e", DIAMOND, status=2).stderr)

    def test_the_graph_joins_paths_and_marks_the_normal_form(self):
        nodes, edges = self.graph("-e", DIAMOND)
        self.assertEqual((len(nodes), len(edges)), (6, 7))
        self.assertEqual([term for term in nodes if "peripheries" in nodes[term]], ["z z"])
        self.assertEqual(self.graph("-e", r"(\x. x x) (\y. y y)")[1],
                         [(r"(\x. x x) (\y. y y)", "1: β", r"(\x. x x) (\y. y y)")])

    def test_an_endless_graph_is_cut_and_says_where(self):
        nodes, _ = self.graph("--limit", 3, "-e", r"(\x. x x x) (\x. x x x)")
        self.assertEqual(["dashed" in rest for rest in nodes.values()], [False, False, True])

    def test_a_users_rules_give_every_step(self):
        self.assertEqual(self.graph(*self.choice(), "-e", "a + c")[1],
                         [("a + c", "1: left", "a"), ("a + c", "2: right", "c"),
                          ("c", "1: back", "c")])
        self.assertIn("-> b   [right]", self.lines("reduce", *self.choice(), "--at", 2, "-e", "a + b"))

    def test_a_state_of_several_parts_is_shown_whole(self):
        shown = self.lines("reduce", "--rules", RULES / "compiler.rules", "--sem", "compiled",
                           "--at", "1,1,1", "-e", "1 + 2")
        self.assertEqual(shown[-2:], ["-> halt / 3 :: bottom   [add]", "no step applies"])
        self.assertIn("has no run of steps",
                      self.lamfuzz("graph", "--rules", RULES / "lazy.rules", "-e", "1", status=2).stderr)

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_reads_the_terms_as_they_are(self):
        term = r"(\n. \l. n) (" + "l (" * 30 + "l n" + ")" * 31
        drawn = subprocess.run(["dot", "-Tjson"], input=self.lamfuzz("graph", "-e", term).stdout,
                               capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(drawn.stderr, "")
        lines = [op["text"] for op in json.loads(drawn.stdout)["objects"][0]["_ldraw_"] if "text" in op]
        self.assertEqual(" ".join(lines).split(), term.split())
        self.assertLessEqual(max(map(len, lines)), 60)

    def test_derive_puts_premises_over_their_conclusion(self):
        self.assertEqual(self.lines("derive", "--sem", "eager-op", "-e", "1 + 2"),
                         ["────────   ────────",
                          "1  ->  1   2  ->  2",
                          "───────────────────",
                          "   1 + 2  ->  3", ""])
        self.assertIn("draws no derivations",
                      self.lamfuzz("derive", "--sem", "cbv-small", "-e", "1", status=2).stderr)

    def test_a_wide_derivation_is_drawn_in_named_parts_and_loses_no_rule(self):
        term = "--sem", "eager-op", "-e", r"(rec f. \x. if x then 1 else x * f (x - 1)) 2"
        drawn = self.lamfuzz("derive", *term).stdout
        self.assertEqual(drawn.count("->"), len(self.lines("eval", "--tree", *term)) - 1)
        self.assertEqual(len(re.findall(r"\bD1\b", drawn)), 2)
        self.assertLessEqual(max(map(len, drawn.splitlines())), 100)

    def test_derive_names_a_users_rules_or_says_what_stops_them(self):
        typing = "derive", "--rules", RULES / "stlc.rules", "--programs", "-e"
        self.assertEqual(re.findall(r"─ (\w+)", self.lamfuzz(*typing, "1 + 2").stdout),
                         ["num", "num", "plus"])
        self.assertIn("<small>lam</small><code>empty |- (\\x : int . x) : int -&gt; int</code>",
                      self.lamfuzz(*typing, r"\x : int . x", "--html").stdout)
        self.assertIn("app needs", self.lamfuzz(*typing, "1 2", status=1).stderr)


class Traces(CliTest):
    def test_a_trace_stops_at_a_term_that_has_come_back(self):
        for semantics, term in [("normal-order", OMEGA), ("by-name", OMEGA), ("pcf-lazy", OMEGA),
                                ("by-value-steps", OMEGA), ("cbv-small", OMEGA),
                                ("lazy-op", "rec x:int. x")]:
            for flags, outcome in ([], "<diverges>"), (["--no-provers", "--fuel", 999], "<unknown>"):
                with self.subTest(semantics=semantics, flags=flags):
                    done = self.lamfuzz("eval", "--sem", semantics, "--trace", *flags, "-e", term)
                    self.assertEqual(done.stdout.splitlines(), [
                        f"   {term}", f"-> {term}",
                        "... (this term has come back, so the trace stops)", outcome])

    def test_a_trace_that_ends_is_never_said_to_loop(self):
        for language, semantics in [("eager", "eager-op"), ("lazy", "lazy-op"), ("pcf", "pcf-eager"),
                                    ("pcf", "pcf-lazy"), ("systemf", "f-op")]:
            terms = self.lamfuzz("gen", "--lang", language, "--count", 60).stdout
            for style in "--trace", "--tree":
                done = self.lamfuzz("eval", "--sem", semantics, style, "--fuel", 100, "-", input=terms)
                after = re.findall(r"has come back.*\n(.*)", done.stdout)
                self.assertLessEqual(set(after), {"<diverges>", "<unknown>"}, semantics)

    def test_a_trace_by_a_users_rules_says_that_it_loops(self):
        rules = CHOICE.replace("  e -->* e'", "  e -->* e'\n  e' = a")
        (self.dir / "loop.rules").write_text(rules)
        done = self.lamfuzz("eval", "--rules", "loop.rules", "--trace", "-e", "c")
        self.assertRegex(done.stdout, r"so the trace stops\)\n<diverges>\n$")

    def test_a_semantics_with_no_trace_says_so(self):
        done = self.lamfuzz("eval", "--sem", "nbe-fast", "--trace", "-e", r"(\x. x) y")
        self.assertEqual((done.stdout, done.stderr),
                         ("y\n", "lamfuzz: nbe-fast has no steps to show here\n"))


if __name__ == "__main__":
    unittest.main()
