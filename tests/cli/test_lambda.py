"""The untyped calculus from the command line."""

import unittest

from support import CliTest

TRACED = ("normal-order", "normal-order-eta", "by-name", "by-value", "by-name-steps",
          "by-value-steps", "d-infinity", "by-name-den", "by-value-den", "nbe")


class CommandsTest(CliTest):
    def lines(self, semantics, *arguments):
        return self.lamfuzz("eval", "--sem", semantics, *arguments).stdout.splitlines()

    def test_a_trace_comes_before_the_outcome_and_does_not_change_it(self):
        for term in (r"(\x. \y. x y) (\z. z)", r"(\x. x x) (\x. x x x)"):
            for semantics in TRACED:
                with self.subTest(semantics=semantics, term=term):
                    *steps, outcome = self.lines(semantics, "--trace", "-e", term)
                    self.assertTrue(steps)
                    self.assertEqual([outcome], self.lines(semantics, "-e", term))

    def test_a_model_shows_the_visible_binding_of_each_free_variable(self):
        term = r"let x = \a. a; unused = x; x = \b. b; y = \c. x in y x"
        self.assertIn(r"work out [[y x]]{x = [[\b. b]], y = [[\c. x]]{x = [[\b. b]]}}",
                      self.lines("by-name-den", "--trace", "-e", term))

    def test_typed_nbe_shows_each_reification(self):
        self.assertEqual(self.lines("nbe-typed", "--trace", "-e", r"\x. x"),
                         [r"reify [[\x. x]] at int -> int", "reify g0 at int", r"\g0. g0"])

    def test_the_element_that_tells_two_terms_apart_is_cut_down(self):
        for model, left, right, element in [
                ("d-infinity", r"\x y. x", r"\x y. y", r"(\{\} -> )?\{\*\} -> \*"),
                ("by-value-den", r"(\x y. y) ((\x. x x) (\x. x x))", r"\y. y", r"\*")]:
            done = self.lamfuzz("equiv", "--sem", model, left, right, status=1)
            self.assertRegex(done.stdout, f"the finite element {element}\n")


if __name__ == "__main__":
    unittest.main()
