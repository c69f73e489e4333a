"""Normal forms and computations far larger than the machine's own stack."""

import resource
import unittest

from support import ROOT, CliTest

TERMS = ROOT / "bench" / "terms"
NUMERALS = r"let ten = \f x. f (f (f (f (f (f (f (f (f (f x))))))))); mul = \m n f. m (n f) in "


def default_stack():
    hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, hard))


class LargeTest(CliTest):
    def fast(self, *arguments):
        return self.lamfuzz("eval", "--sem", "nbe-fast", *arguments, preexec_fn=default_stack).stdout

    def test_the_numeral_ten_million_is_counted_on_the_default_stack(self):
        self.assertEqual(self.fast("--print", "size", TERMS / "numeral-10m.lam"), "20000003\n")

    def test_the_numeral_ten_million_is_printed_on_the_default_stack(self):
        inner = 10_000_000 - 1
        wanted = r"\g0. \g1. " + "g0 (" * inner + "g0 g1" + ")" * inner + "\n"
        self.assertTrue(self.fast(TERMS / "numeral-10m.lam") == wanted)

    def test_a_written_normal_form_reads_as_a_built_one(self):
        terms = self.lamfuzz("gen", "--lang", "lambda", "--open", "--count", 500, "--seed", 1).stdout
        names = " ".join(f"x{i}" for i in range(3000))
        terms += f"\\{names}. free ({names}) (\\y. y x2999) x20\n"
        written, built = (
            self.lamfuzz("eval", "--sem", "nbe-fast", "--fuel", 100_000, *flags, input=terms).stdout
            for flags in ([], ["--trace"]))
        self.assertEqual(written, built)
        self.assertEqual(len(written.splitlines()), 501)

    def test_a_normal_form_too_long_for_a_text_is_unknown_and_none_of_it_is_written(self):
        long = "f" * 1000
        million = NUMERALS + "mul ten (mul ten (mul ten (mul ten (mul ten ten))))"
        self.assertEqual(self.fast("-e", f"{million} {long} x", "-e", f"{long} x"),
                         f"<unknown>\n{long} x\n")

    def test_one_long_name_does_not_make_a_normal_form_too_long(self):
        long = "x" * 10_000
        self.assertTrue(self.fast("-e", f"{NUMERALS} mul ten (mul ten (mul ten (mul ten ten))) f {long}")
                        == "f (" * 99_999 + f"f {long}" + ")" * 99_999 + "\n")

    def test_a_far_variable_has_its_innermost_binding(self):
        binders = [f"x{i * i % 701}" for i in range(1000)]
        term = f"\\{' '.join(binders)}. free {' '.join(sorted(set(binders)))}"
        self.assertEqual(self.lamfuzz("eval", "--sem", "nbe", "-e", term).stdout, self.fast("-e", term))

    def test_fuel_for_many_binders_grows_about_as_they_do(self):
        names = [f"x{i}" for i in range(4000)]
        term = "".join(f"let {name} = \\y. y in " for name in names) + " ".join(names)
        for semantics in "nbe", "d-infinity", "by-name-den", "by-value-den":
            with self.subTest(semantics):
                done = self.lamfuzz("eval", "--sem", semantics, "--fuel", 100_000, input=term)
                self.assertIn(done.stdout, ("\\g0. g0\n", "<fun>\n"))

    def test_a_full_tree_has_all_its_nodes(self):
        self.assertEqual(self.fast("--print", "size", TERMS / "tree-20.lam"), f"{2**22 - 1}\n")

    def test_a_long_computation_with_a_large_live_graph_ends(self):
        self.assertEqual(self.fast(TERMS / "factorial.lam"), "\\g0. \\g1. g0\n")

    def test_every_semantics_applies_the_identity_a_hundred_thousand_times(self):
        term = NUMERALS + r"mul ten (mul ten (mul ten (mul ten ten))) (\x. x) (\y. y)"
        for semantics in ("normal-order", "by-name", "by-value", "by-name-steps", "by-value-steps",
                          "d-infinity", "by-name-den", "by-value-den", "nbe", "nbe-fast"):
            with self.subTest(semantics):
                done = self.lamfuzz("eval", "--sem", semantics, "-e", term)
                self.assertIn(done.stdout, ("\\y. y\n", "\\g0. g0\n", "<fun>\n"))

    def test_evaluation_refuses_an_open_term_and_names_the_variable(self):
        done = self.lamfuzz("eval", "--sem", "by-name", "-e", r"\x. free", status=2)
        self.assertIn("`free` is free", done.stderr)


if __name__ == "__main__":
    unittest.main()
