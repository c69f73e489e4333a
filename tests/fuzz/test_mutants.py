"""The catalog of mutants and its edits. scripts/mutants, which builds them, runs in .ci/run."""

import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "fuzz"))

from mutants.catalog import ROOT, MutantError, all_mutants, read_mutants
from mutants.mechanical import edits_of, shuffled_edits
from mutants.pairs import mismatches, read_pairs
from mutants.searches import Hunt

SOURCE = """
int first(int n) { return n /* a comment */ + 1; }
int second(int n) { return n +
                           1; }
const char *text = "/* n + 2 */";
"""


def mutate(edit):
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        (root / "a.c").write_text(SOURCE)
        (root / "a.mutants").write_text("properties typed\nfile a.c\nname: what it breaks\n" + edit)
        return "".join(read_mutants(root / "a.mutants")[0].mutated_source(root).split())


def entry(verdict, expected="holds", crashes=()):
    return {"name": "p", "expected": expected, "verdict": verdict, "cases": 7,
            "crashes": crashes, "counterexamples": [{"size": 3}] * (verdict == "refuted")}


def killer(*entries):
    hunt = Hunt(seed=1)
    hunt.take_kill({"properties": entries})
    return hunt.killer


class Edits(unittest.TestCase):
    def test_every_mutant_applies_and_changes_its_file(self):
        mutants = all_mutants()
        self.assertGreaterEqual(len(mutants), 60)
        for mutant in mutants:
            with self.subTest(mutant.name):
                original = (ROOT / mutant.path).read_text(encoding="utf-8")
                self.assertNotEqual(mutant.mutated_source().split(), original.split())

    def test_a_snippet_matches_across_blanks_and_comments(self):
        self.assertIn("first(intn){return0;}", mutate("- first(int n){return n+1;\n"
                                                      "+ first(int n) { return 0;"))

    def test_a_snippet_that_is_there_twice_is_refused(self):
        with self.assertRaisesRegex(MutantError, "2 times"):
            mutate("- n + 1\n+ n")

    def test_a_snippet_matches_no_part_of_a_name_or_a_string(self):
        for snippet in "irst", "n + 2":
            with self.assertRaisesRegex(MutantError, "0 times"):
                mutate(f"- {snippet}")

    def test_a_landmark_picks_the_next_occurrence(self):
        mutated = mutate("after int second\n- n + 1\n+ 0")
        self.assertIn("+1;}intsecond(intn){return0;}", mutated)

    def test_a_stray_line_is_reported_with_its_number(self):
        with self.assertRaisesRegex(MutantError, r"a\.mutants:4: expected"):
            mutate("n + 1")


class Mechanical(unittest.TestCase):
    def mutated(self, kind, body):
        text = "enum { A = 1 + 2 };\nint f(int *p) { " + body + " }"
        return [" ".join((text[:e.start] + e.new + text[e.end:]).split("{", 2)[2].split()[:-1])
                for e in edits_of("a.c", text) if e.kind == kind]

    def test_a_binary_operator_is_swapped_but_no_pointer_comment_or_string(self):
        self.assertEqual(self.mutated("operator", 'return *p * g("a + b"); /* a < b */'),
                         ['return *p + g("a + b"); /* a < b */'])

    def test_a_constant_moves_by_one_and_a_condition_is_forced(self):
        self.assertEqual(self.mutated("constant", "return 2;"), ["return 3;", "return 1;"])
        self.assertEqual(self.mutated("condition", "if (g(p)) return x;"),
                         ["if (true) return x;", "if (false) return x;"])

    def test_a_call_or_assignment_is_dropped_but_no_declaration_or_loop_header(self):
        self.assertEqual(self.mutated("statement", "int n = g(); for (; n; n--) *p = n; return n;"),
                         ["int n = g(); for (; n; n--) ; return n;"])

    def test_the_seed_alone_orders_the_sample(self):
        def sample(seed):
            return shuffled_edits(seed, ["semantics/range"])[:10]

        self.assertEqual(sample(1), sample(1))
        self.assertNotEqual(sample(1), sample(2))


class Pairs(unittest.TestCase):
    def test_every_pair_names_a_listed_mutant(self):
        self.assertGreater(len(read_pairs()), 250)

    def test_a_claim_without_a_pair_and_a_pair_without_a_claim_are_reported(self):
        self.assertEqual(mismatches(["a"], {"a": "m"}), [])
        self.assertEqual([line.split()[0] for line in mismatches(["a"], {"b": "m"})], ["a", "b"])


class Kills(unittest.TestCase):
    def test_a_refuted_claim_or_a_crash_is_a_kill(self):
        self.assertEqual(killer(entry("held"), entry("refuted")), "p")
        self.assertEqual(killer(entry("held", crashes=[{}])), "p")

    def test_an_inconclusive_run_or_an_expected_refutation_is_none(self):
        self.assertIsNone(killer(entry("inconclusive"), entry("refuted", expected="fails")))


if __name__ == "__main__":
    unittest.main()
