"""`lamfuzz test -- CMD` on stand-ins for each way to spell a term, right and with a capture bug."""

import unittest

from standins import STANDIN, TYPED, ProbingTest

SPELLINGS = [
    (r"\X.B", "F A", "[a-z]+"),
    ("λX.B", "FA", "[a-z][0-9]*"),
    ("^X.B", "F A", "[a-z][a-z0-9]*"),
    ("X->B", "F A", "[a-z]+"),
    (r"\X -> B", "F A", "[a-z][a-z0-9_']*"),
    ("X => B", "F(A)", "[a-z]+"),
    ("(lambda (X) B)", "(F A)", "[a-z]+"),
    ("function(X) B", "F(A)", "[a-z]+"),
    (r"\X.B", "(F A)", "[a-z]"),
    ("λX.B", "(F)(A)", "[a-z]"),
]


def standin(spelling, *more):
    return [*STANDIN, *map("=".join, zip(["lambda", "apply", "names"], spelling)), *more]


class Spellings(ProbingTest):
    def test_each_spelling_holds_under_the_names_that_it_takes(self):
        for spelling in SPELLINGS:
            with self.subTest(spelling):
                self.holds(standin(spelling), "sem = normal-order", f"names = {spelling[2]}")

    def test_a_capture_bug_is_one_finding_in_each_spelling(self):
        for spelling in SPELLINGS:
            with self.subTest(spelling):
                finding = self.finding(standin(spelling, "bug=capture"))
                self.assertEqual((finding["kind"], finding["size"]), ("wrong", 6))

    def test_a_finding_has_the_exact_texts_beside_its_term(self):
        finding = self.finding(standin(SPELLINGS[5], "bug=capture", "marker=RESULT: "))
        self.assertRegex(finding["terms"][0], r"^\\(\w)\. \(\\\w\. \\\1\. \w\) \1$")
        self.assertRegex(finding["sent"], r"^(\w) => \(\w => \1 => \w\)\(\1\)$")
        self.assertRegex(finding["received"], r"^RESULT: (\w) => \1 => \1\n> $")

    def test_a_keyword_of_one_letter_is_left_out(self):
        self.holds([*STANDIN, "names=[a-z]", "reserved=l s"], "reserved = l s")

    def test_names_that_it_makes_up_need_not_be_names_that_it_reads(self):
        for fresh in "epsilon", "keyword", "numbers":
            with self.subTest(fresh):
                self.holds([*STANDIN, "names=[a-z]", f"fresh={fresh}"], cases=400)

    def test_a_name_that_it_makes_up_and_reads_is_sent_back(self):
        finding = self.finding([*STANDIN, "names=[a-z]|ε[₀-₉]+", "fresh=epsilon",
                                "bug=fresh-is-substituted"])
        self.assertIn("ε₁", finding["terms"][0])

    def test_names_and_structure_are_shrunk_together(self):
        for seed in 1, 2, 3:
            finding = self.finding([*STANDIN, "names=[a-z][0-9]*", "fresh=numbers",
                                    "bug=fresh-is-substituted"], "--seed", seed)
            self.assertEqual(finding["size"], 6, finding["terms"])

    def test_a_printer_that_drops_parentheses_is_a_finding_and_no_limit(self):
        self.assertLessEqual(self.finding([*STANDIN, "bug=parentheses"])["size"], 6)


class Typed(ProbingTest):
    def test_constructs_and_the_width_of_integers_are_found(self):
        self.holds([*TYPED, "word"], "sem = eager-op", "int-bits = 32", "answer = - : int = {answer}",
                   "if = if {test} = 0 then {then} else {else}", "pair = ({first}, {second})",
                   "rec = rec {x} : {type} is {body}", "negative = -{digits}")

    def test_a_lazy_one_is_held_to_lazy_op(self):
        self.holds([*TYPED, "lazy"], "sem = lazy-op")

    def test_succ_and_pred_stand_in_for_arithmetic(self):
        self.holds([*TYPED, "succ"], "zero = 0", "pred = pred {arg}", "naturals = yes")
        self.assertEqual(self.finding([*TYPED, "succ", "pred-skips"])["sent"], "pred (succ (succ 0))")

    def test_a_construct_that_the_probe_sees_fail_is_still_tested(self):
        self.assertIn(self.finding([*TYPED, "swapped"])["terms"][0], ["0 - 1", "1 - 0"])

    def test_dynamic_scope_is_found(self):
        self.assertRegex(self.finding([*TYPED, "dynamic"])["sent"], r"fun (\w) : .*fun \1 : ")


if __name__ == "__main__":
    unittest.main()
