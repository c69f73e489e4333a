"""`member`, `optimize`, and `equiv` on the semantics of `cbv`."""

import unittest

from support import CliTest

OMEGA = r"((\x. x x) (\x. x x))"


class Member(CliTest):
    def member(self, *arguments, **options):
        return self.lamfuzz("member", "--sem", "elementary", *arguments, **options)

    def test_each_term_gets_one_line(self):
        done = self.member("--element", "{3 -> 4}", input="\\x. x + 1\n\\x. x\n")
        self.assertEqual(done.stdout, "yes\nno\n")

    def test_an_element_may_be_negative_or_large(self):
        self.assertEqual(self.member("--element", "-2", "-e", "1 - 3").stdout, "yes\n")
        done = self.member("--element", f"{{{2**70} → {2**140}}}", "-e", r"\x. x * x")
        self.assertEqual(done.stdout, "yes\n")

    def test_too_little_fuel_is_not_a_no(self):
        done = self.member("--element", "3", "--fuel", 2, "-e", r"(\x. x + 1) 2")
        self.assertEqual(done.stdout, "<unknown>\n")

    def test_the_trace_shows_the_table_of_an_argument(self):
        done = self.member("--element", "5", "--trace", "-e", r"(\f. f 1 + f 2) (\x. x + 1)")
        self.assertIn(r"\x. x + 1  has  {1 -> 2, 2 -> 3}", done.stdout)

    def test_a_bad_element_is_pointed_at(self):
        done = self.member("--element", "{1 -> }", "-e", "1", status=2)
        self.assertIn("--element:1:7: error: expected an integer", done.stderr)

    def test_it_needs_an_element_and_a_semantics_of_sets(self):
        self.assertIn("needs --element", self.member("-e", "1", status=2).stderr)
        done = self.lamfuzz("member", "--sem", "cbv-big", "--element", "1", "-e", "1", status=2)
        self.assertIn("but not cbv-big", done.stderr)


class Gen(CliTest):
    def listed(self, lang, size, wanted, **options):
        flags = ("--lang", lang, "--size", size, "--type", wanted)
        return self.lamfuzz("gen", "--exhaustive", *flags, **options).stdout.splitlines()

    def test_an_untyped_enumeration_keeps_to_the_type(self):
        self.assertEqual(self.listed("cbv", 2, "int"), [])
        self.assertEqual(self.listed("cbv", 2, "(int -> int) -> int"), [r"\x. 0", r"\x. 1"])
        self.assertEqual(len(self.listed("cbv", 3, "int")), 12)
        self.assertEqual(len(self.listed("lambda", 3, "int -> (int -> int) -> int")), 1)
        self.listed("lambda", 3, "int", status=2)


class Optimize(CliTest):
    def test_the_depth_limits_inlining(self):
        term = r"(\f. f 1) (\x. x + y)"
        self.assertEqual(self.lamfuzz("optimize", "--depth", 0, "-e", term).stdout, term + "\n")
        self.assertEqual(self.lamfuzz("optimize", "-e", r"(\f. f 1) (\x. x + 2)").stdout, "3\n")

    def test_endless_inlining_is_an_error(self):
        done = self.lamfuzz("optimize", "--depth", 10**9, "--fuel", 10000, "-e", OMEGA, status=2)
        self.assertIn("try a lower --depth", done.stderr)


class Equiv(CliTest):
    def equiv(self, semantics, left, right, status):
        self.lamfuzz("equiv", "--sem", semantics, "--cases", 3000, "--jobs", 1, left, right,
                     status=status)

    def test_a_relation_tells_two_calls_from_one_in_tables_alone(self):
        twice, once = r"\f. f 1 + f 1", r"\f. let y = f 1 in y + y"
        self.equiv("elementary", twice, once, status=1)
        self.equiv("filter", twice, once, status=0)
        self.equiv("cbv-big", twice, once, status=0)

    def test_functions_that_differ_at_one_integer_are_separated(self):
        self.equiv("elementary", r"\x. if x - 1234 then 1 else 2", r"\x. if x then 1 else 1", 1)

    def test_only_call_by_value_sees_an_unused_argument(self):
        self.equiv("intersection", r"\y. 1", rf"\y. (\x. 1) {OMEGA}", status=1)
        self.equiv("plotkin", r"\y. 1", rf"\y. (\x. 1) {OMEGA}", status=0)


if __name__ == "__main__":
    unittest.main()
