"""`equiv`, in every dialect."""

import json
import unittest

from support import CliTest


class Equiv(CliTest):
    def different(self, semantics, left, right):
        lines = self.lamfuzz("equiv", "--sem", semantics, left, right, status=1).stdout.splitlines()
        self.assertEqual(lines[0], "different")
        return "\n".join(lines[1:])

    def alike(self, semantics, left, right):
        done = self.lamfuzz("equiv", "--sem", semantics, "--cases", 500, left, right)
        self.assertIn("no difference found", done.stdout)

    def test_strictness_shows_only_in_the_lazy_semantics(self):
        terms = r"\x. 0", r"\x. x - x"
        self.alike("eager-op", *terms)
        self.alike("eager-den", *terms)
        self.assertIn("in the context [] (rec", self.different("lazy-op", *terms))
        self.assertIn("applied to <diverges>", self.different("lazy1-den", *terms))

    def test_an_integer_that_a_term_mentions_is_tried(self):
        terms = r"\x. 0", r"\x. if x - 7919 then 1 else 0"
        self.assertIn("[] 7919", self.different("eager-op", *terms))
        self.assertIn("applied to 7919", self.different("eager-den", *terms))

    def test_the_empty_context_is_tried(self):
        terms = "rec f. f", r"\x. (rec f. f) x"
        self.assertIn("the empty context", self.different("lazy-op", *terms))
        self.different("lazy1-den", *terms)
        self.alike("lazy2-den", *terms)

    def test_the_parts_of_pairs_are_compared(self):
        self.different("lazy-op", "(0, 1)", "(0, 2)")
        self.assertIn("under snd", self.different("eager-den", "(0, 1)", "(0, 2)"))
        self.alike("lazy-op", "(0, 1 + 1)", "(0, 2)")

    def test_the_other_dialects(self):
        self.different("pcf-lazy", r"\x. x + 0", r"\x. x * 2")
        self.alike("pcf-eager", r"\x. x + x", r"\x. x * 2")
        for semantics in "f-op", "f-elementary":
            self.different(semantics, r"/\a. \x:a. \y:a. x", r"/\a. \x:a. \y:a. y")
        for semantics in "cbv-big", "elementary":
            self.different(semantics, r"\x. x + 1", r"\x. x + 2")
            self.alike(semantics, r"\x. x + 1", r"\x. 1 + x")
        for semantics in "by-name", "nbe", "by-name-den", "d-infinity":
            self.different(semantics, r"\x y. x", r"\x y. y")
            self.alike(semantics, r"\x. (\y. y) x", r"\z. z")

    def test_terms_without_a_common_type_are_refused(self):
        done = self.lamfuzz("equiv", "--sem", "eager-op", "1", r"\x. x", status=2)
        self.assertIn("int -> int", done.stderr)

    def test_it_needs_two_terms(self):
        self.assertIn("two terms", self.lamfuzz("equiv", "--sem", "eager-op", "1", status=2).stderr)

    def test_json_has_the_form_of_a_report(self):
        done = self.lamfuzz("equiv", "--sem", "eager-op", "--json", "-e", "1", "-e", "2", status=1)
        found = json.loads(done.stdout)["properties"][0]["counterexamples"][0]
        self.assertEqual(found["terms"], ["1", "2"])

    def test_terms_that_are_never_decided_are_inconclusive(self):
        slow = r"(rec f. \x. if x then 0 else f (x - 1)) 1000000"
        self.lamfuzz("equiv", "--sem", "eager-den", "--cases", 50, slow, "0", status=3)


if __name__ == "__main__":
    unittest.main()
