"""lamfuzz diff."""

import unittest

from support import CliTest

FACTORIAL = r"(rec f. \x. if x then 1 else x * f (x - 1))"


def sections(output):
    """{heading up to its colon: {semantics: the rest of its row}}"""
    found = {}
    for line in output.splitlines()[1:]:
        if not line.startswith(" "):
            rows = found[line.split(":")[0]] = {}
        else:
            name, rest = line.split(maxsplit=1)
            rows[name] = rest.split(maxsplit=2)[2] if rest.startswith("via ") else rest
    return found


class Diff(CliTest):
    def diff(self, term, *flags):
        return self.lamfuzz("diff", *flags, "-e", term).stdout

    def test_every_semantics_has_exactly_one_row(self):
        listed = [line.split()[0] for line in self.lamfuzz("list", "semantics").stdout.splitlines()]
        for term in [FACTORIAL + " 3", "(1, 2)", "1 / 2", r"\x. x x", "y", r"/\a. \x:a. x", "1 2"]:
            rows = [name for rows in sections(self.diff(term)).values() for name in rows]
            self.assertCountEqual(rows, listed, term)

    def test_all_routes_give_the_factorial(self):
        output = self.diff(FACTORIAL + " 5")
        found = sections(output)
        self.assertEqual({*found["eager"].values(), *found["lazy"].values()}, {"120", "<int>"})
        self.assertRegex(output, r"\neager: all \d+ agree\n")
        self.assertRegex(output, r"\nlazy: all \d+ agree\n")

    def test_the_two_orders_may_differ_on_divergence(self):
        found = sections(self.diff(r"(\x. 1) ((rec f. \x. f x) 0)"))
        self.assertEqual(found["eager"]["cbv-small"], "<diverges>")
        self.assertEqual(found["lazy"]["nbe"], "1")

    def test_a_row_that_does_not_apply_says_why(self):
        self.assertIn("must be a λ", sections(self.diff("rec x. 1"))["does not apply"]["eager-op"])

    def test_a_model_that_is_not_adequate_there_is_shown_but_not_compared(self):
        found = sections(self.diff("rec w:int->int. w"))
        self.assertEqual(found["lazy"]["lazy1-den"], "<diverges>")
        self.assertEqual(found["need not agree with any other"]["lazy2-den"], "<fun>")
        found = sections(self.diff("fix f:int->int. f"))
        self.assertEqual(found["eager"]["f-op"], "<diverges>")
        self.assertEqual(found["need not agree with any other"]["f-elementary"], "<fun>")

    def test_the_dialect_is_the_first_that_fits(self):
        for term, dialect in [(r"\x. x", "lambda"), ("1 + 2", "eager"), ("rec x. 1", "lazy"),
                              (r"(\x. x x) (\y. 1)", "cbv"), (r"fix (\w. w)", "pcf"),
                              ("true", "pcf"), (r"/\a. 1", "systemf"), ("f x", "lambda")]:
            self.assertRegex(self.diff(term).splitlines()[0], rf"  \({dialect}[,)]", term)

    def test_the_flag_and_then_the_extension_settle_the_dialect(self):
        (self.dir / "t.cbv").write_text("if 0 then 1 else 2\n")
        self.assertEqual(sections(self.lamfuzz("diff", "t.cbv").stdout)["eager"]["eager-op"], "2")
        output = self.lamfuzz("diff", "--lang", "pcf", "t.cbv").stdout
        self.assertEqual(sections(output)["eager"]["pcf-eager"], "<stuck>")

    def test_a_mistaken_term_is_an_error_and_the_rest_still_run(self):
        done = self.lamfuzz("diff", "-", input="\\x. if y then x else x\n7\n", status=2)
        self.assertIn("`y` is unbound", done.stderr)
        self.assertEqual(sections(done.stdout)["eager"]["eager-op"], "7")

    def test_rows_that_run_out_of_fuel_are_no_evidence(self):
        output = self.diff(FACTORIAL + " 500", "--fuel", "20")
        self.assertEqual(sections(output)["eager"]["eager-op"], "<unknown>")
        self.assertIn("eager: too few rows are decided to compare", output)

    def test_a_decided_row_that_stands_alone_is_not_called_undecided(self):
        output = self.diff("7 / 0", "--lang", "pcf")
        self.assertEqual(sections(output)["eager"], {"pcf-eager": "<stuck>"})
        self.assertIn("eager: only one semantics applies", output)

    def test_a_pair_that_is_exponential_as_a_tree_is_not_unfolded(self):
        lets = "".join(f"let a{i + 1} = (a{i}, a{i}) in " for i in range(18))
        found = sections(self.diff(f"let a0 = (1, 1) in {lets}a18", "--fuel", "1000"))
        self.assertEqual(found["lazy"]["pcf-lazy"], "<pair>")

    def test_a_translation_that_is_shown_can_be_run(self):
        lines = self.diff("if 0 then 1 else 2", "--translations").splitlines()
        row = next(i for i, line in enumerate(lines) if line.split()[0] == "f-op")
        self.assertEqual(self.lamfuzz("eval", "--sem", "f-op", "-e", lines[row + 1]).stdout, "1\n")


if __name__ == "__main__":
    unittest.main()
