"""The example adapters, and real compilers, against the semantics."""

import json
import shutil
import sys
import unittest
from pathlib import Path

from support import LAMFUZZ, ROOT, CliTest

ADAPTERS = ROOT / "examples" / "adapters"


class Examples(CliTest):
    def test_the_python_interpreter_agrees(self):
        self.lamfuzz("test", "--sem", "eager-op", "--syntax", "json", "--cases", 1000, "--",
                     sys.executable, "-B", ADAPTERS / "eager.py")

    def test_the_c_interpreter_agrees_without_overflow(self):
        self.lamfuzz("test", "--sem", "cbv-big", "--syntax", "sexp", "--int-bits", 64, "--cases",
                     3000, "--", Path(LAMFUZZ).parent / "tests" / "example_cbv")

    def test_the_standard_ml_normalizer_agrees(self):
        self.lamfuzz("test", "--sem", "normal-order", "--open", "--syntax", "blc", "--cases", 2000,
                     "--", "poly", "--script", ADAPTERS / "nbe.sml")


class Targets(CliTest):
    def agrees(self, target, *compiler):
        if not shutil.which(compiler[0]):
            self.skipTest(f"{compiler[0]} is not installed")
        self.lamfuzz("test", "--target", target, "--cases", 100, "--", *compiler)

    def test_standard_ml(self):
        self.lamfuzz("test", "--target", "sml", "--cases", 500)

    def test_ocaml(self):
        self.agrees("ocaml", "ocaml")

    def test_racket(self):
        self.agrees("racket", "racket")

    def test_javascript(self):
        self.agrees("js", "node")

    def test_haskell(self):
        self.agrees("haskell", "ghc", "-O0")

    def finding_with(self, compiler):
        done = self.lamfuzz("test", "--target", "sml", "--cases", 12, "--json", "--", "sh", "-c",
                            compiler, status=1)
        [finding] = json.loads(done.stdout)["properties"][0]["counterexamples"]
        return finding["kind"], finding["terms"]

    def test_a_miscompilation_is_found(self):
        self.assertEqual(self.finding_with('sed -i "s/op- = IntInf.-/op- = IntInf.+/" "$0"; '
                                           'poly --script "$0"'), ("wrong", ["0 - 1"]))

    def test_a_compiler_crash_is_traced_to_its_term(self):
        self.assertEqual(self.finding_with('! grep -qF ") * (" "$0" && poly --script "$0"'),
                         ("crash", ["0 * 0"]))

    def test_a_compiler_that_runs_nothing_says_so(self):
        done = self.lamfuzz("test", "--target", "sml", "--", "true", status=2)
        self.assertIn("does not run the simplest sml program", done.stderr)


if __name__ == "__main__":
    unittest.main()
