"""Huge input: below a limit it is evaluated, and past one it is refused or <unknown>."""

import resource
import unittest

from support import CliTest

DEEP = 100_000
EAGER = "eager-op"
RECURSION = r"(rec f. \n. if n then 0 else 1 + f (n - 1)) "

# These search for finite tables, or rewrite the whole term at each step.
SLOWER = {"elementary", "intersection", "plotkin", "engeler", "filter", "f-elementary",
          "by-name-steps", "by-value-steps"}


def nested(before, core, after, times):
    return before * times + core + after * times


def tenfold(annotation=""):
    function = annotation and f":({annotation})->{annotation}"
    return rf"(\f{function}. \x{annotation and ':' + annotation}. {nested('f (', 'x', ')', 10)})"


def calls_nested(dialect, digits):
    """A term whose evaluation is 10^digits calls deep, by name or by value, and its results."""
    if dialect == "lambda":
        deep = nested(tenfold() + " (", r"\g. \x. (\i. i) (g x)", ")", digits)
        return deep + r" (\x. x) (\g0. g0)", (r"\g0. g0", r"\g1. g1", "<fun>")
    deep = nested(tenfold("int->int") + " (", r"\g:int->int. \x:int. 1 + g x", ")", digits)
    return deep + r" (\x:int. x) 0", (str(10 ** digits),)


def within(limit, mebibytes):
    return {"preexec_fn": lambda: resource.setrlimit(limit, (mebibytes << 20,) * 2)}


class LimitTest(CliTest):
    def run_terms(self, semantics, *terms, flags=(), **options):
        (self.dir / "terms").write_text("\n".join(terms))
        return self.lamfuzz("eval", "--sem", semantics, *flags, "terms", **options)

    def outcomes(self, semantics, *terms, **options):
        return self.run_terms(semantics, *terms, **options).stdout.splitlines()

    def assert_gives(self, semantics, cases):
        lines = self.outcomes(semantics, *(term for term, _ in cases))
        self.assertEqual(len(lines), len(cases))
        for (term, expected), line in zip(cases, lines):
            self.assertTrue(line == expected, f"{term[:60]}… gives {line[:60]}…")

    def assert_refused(self, semantics, term, cause):
        done = self.run_terms(semantics, term, "7", status=2)
        self.assertIn(cause, done.stderr)
        self.assertLess(len(done.stderr), 1000)
        self.assertEqual(done.stdout, "7\n")

    def semantics(self):
        return [line.split()[:2] for line in self.lamfuzz("list", "semantics").stdout.splitlines()]


class BelowTheLimits(LimitTest):
    def test_every_construct_nests(self):
        printed_as_read = [nested("\\x. ", "x", "", DEEP), nested("(1, ", "2", ")", DEEP),
                           "\\x:" + nested("int->", "int", "", DEEP) + ". 1"]
        self.assert_gives(EAGER, [
            *((term, term) for term in printed_as_read),
            (nested("(", "1", ")", DEEP), "1"),
            (nested("", "0", " + 1", DEEP), str(DEEP)),
            (nested("1 + (", "0", ")", DEEP), str(DEEP)),
            (nested("(\\x. x) (", "1", ")", DEEP), "1"),
            (nested("if 1 then 0 else ", "7", "", DEEP), "7"),
            (nested("let x = ", "1", " in x", DEEP), "1"),
            ("let x = 0" + "; x = x + 1" * DEEP + " in x", str(DEEP)),
            (nested("fst (", "1", ", 2)", DEEP), "1")])
        self.assert_gives("lazy-op", [(nested("rec x. ", "1", "", DEEP), "1")])
        self.assert_gives("f-op", [(nested("(/\\a. ", "1", ") [int]", 1000), "1"),
                                   ("(\\x:" + "forall a. " * DEEP + "int. 1) ("
                                    + "/\\a. " * DEEP + "2)", "1")])

    def test_every_name_may_differ(self):
        names = [f"x{i}" for i in range(DEEP)]
        term = "".join(f"\\{name}. " for name in names) + " ".join(names)
        self.assert_gives("normal-order", [(term, term)])

    def test_a_file_of_64_mib_and_many_terms_is_read(self):
        line = "(\\x. x + 1) 2 -- " + "." * 320
        self.assertEqual(self.outcomes(EAGER, *[line] * 200_000), ["3"] * 200_000)

    def test_a_number_may_have_a_million_digits(self):
        self.assert_gives(EAGER, [("9" * 10**6 + " + 1", "1" + "0" * 10**6)])

    def test_every_semantics_goes_a_million_calls_deep_unless_it_is_slower_by_nature(self):
        for name, dialect in self.semantics():
            with self.subTest(name):
                term, results = calls_nested(dialect, 3 if name in SLOWER else 6)
                self.assertIn(self.outcomes(name, term)[0], results)

    def test_half_of_the_heap_can_be_live(self):
        chain = r"(rec f. \n g. if n then 0 else f (n - 1) (\y. g y)) 400000 (\y. y)"  # 30 MB
        self.assertEqual(self.outcomes(EAGER, chain, flags=["--memory", 128]), ["0"])

    def test_the_size_of_the_system_stack_does_not_matter(self):
        small_stack = within(resource.RLIMIT_STACK, 1)
        self.assertEqual(self.outcomes(EAGER, RECURSION + "100000", **small_stack), ["100000"])


class PastALimitOfInput(LimitTest):
    def test_twenty_million_parentheses(self):
        self.assert_refused(EAGER, "(" * 20_000_000, "nested deeper than the limit")

    def test_a_number_of_too_many_digits(self):
        self.assert_refused(EAGER, "1" * 20_000_001, "a number longer than the limit")

    def test_a_type_that_doubles_sixty_times(self):
        self.assert_refused(EAGER, "let x = 1" + "; x = (x, x)" * 60 + " in x", "limit")
        doubled = "/\\a. " + nested("(/\\a. ", "\\x:a. x", ") [a -> a]", 60)
        self.assert_refused("f-op", doubled, "limit")

    def test_a_file_that_is_too_large_or_endless(self):
        with open(self.dir / "large", "wb") as large:
            large.truncate(1 << 30)
        for path in ["large", "/dev/zero"]:
            done = self.lamfuzz("eval", "--sem", EAGER, path, status=2)
            self.assertIn("larger than the limit of 128 MiB", done.stderr)

    def test_a_file_of_nothing_but_errors(self):
        done = self.run_terms("normal-order", *["(1 +"] * 30_000, *["(x"] * 30_000, status=2)
        self.assertEqual(done.stderr.count(": error: "), 60_000)


class PastALimitOfEvaluation(LimitTest):
    def test_repeated_squaring_is_unknown(self):
        term = r"(\s:int->int. " + nested("s (", "2", ")", 60) + r") (\x:int. x * x)"
        for name, dialect in self.semantics():
            if dialect != "lambda":
                with self.subTest(name):
                    lines = self.outcomes(name, term, flags=["--fuel", 1_000_000])
                    self.assertEqual(lines, ["<unknown>"])
        self.assertEqual(self.outcomes(EAGER, term, flags=["--fuel", 10**18]), ["<unknown>"])

    def test_a_result_that_doubles_sixty_times_is_unknown(self):
        normal_form = "\\y. " + nested("(\\x. y x x) (", "y", ")", 60)
        for name in ["normal-order", "nbe", "nbe-fast"]:
            lines = self.outcomes(name, normal_form, flags=["--fuel", 1_000_000])
            self.assertEqual(lines, ["<unknown>"])
        function = "let g = \\x. x" + "; g = \\x. g (g x)" * 60 + " in g"
        for name in [EAGER, "lazy-op", "pcf-eager", "cbv-big", "by-value"]:
            for flags in [[], ["--print", "size"], ["--trace"]]:
                self.assertEqual(self.outcomes(name, function, flags=flags)[-1], "<unknown>")

    def test_diff_goes_on_past_a_result_that_is_too_large(self):
        function = "let g = \\x. x" + "; g = \\x. g (g x)" * 60 + " in g"
        rows = self.lamfuzz("diff", "--fuel", 10_000, "-e", function).stdout
        self.assertRegex(rows, r"by-value +<unknown>")

    def test_fuel_bounds_substitution_into_a_large_body(self):
        term = r"(rec f. \n. if n then 0 else (\u. f (n - 1)) (\z. " + "n + " * 3000 + "n)) "
        lines = self.outcomes(EAGER, term + "10", term + "5000", flags=["--fuel", 100_000])
        self.assertEqual(lines, ["0", "<unknown>"])

    def test_a_full_heap_or_stack_is_unknown_and_the_next_term_runs(self):
        terms = [r"(rec f. \n g. if n then 0 else f (n - 1) (\y. g (y + n))) 4000000 (\y. y)",
                 RECURSION + "3000000", RECURSION + "1000"]
        for limit in [{"flags": ["--memory", 32]}, within(resource.RLIMIT_AS, 48),
                      within(resource.RLIMIT_DATA, 48)]:
            for name in [EAGER, "eager-den"]:
                self.assertEqual(self.outcomes(name, *terms, **limit),
                                 ["<unknown>", "<unknown>", "1000"])

    def test_arithmetic_that_fills_the_heap_or_the_address_space_does_not_abort(self):
        term = "let x = 3" + "; x = x * x" * 25 + " in x - x"
        for limit in [{"flags": ["--memory", 16]}, within(resource.RLIMIT_AS, 48),
                      within(resource.RLIMIT_DATA, 48)]:
            self.assertEqual(self.outcomes(EAGER, term, "7", **limit), ["<unknown>", "7"])


if __name__ == "__main__":
    unittest.main()
