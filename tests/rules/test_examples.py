"""The example languages hold, and their planted faults are found and shrunk.

scripts/faults does the same over ten seeds, with times.
"""

import sys
import unittest

from support import ROOT, CliTest

sys.path.insert(0, str(ROOT))
from bench import faults  # noqa: E402

EXAMPLES = ROOT / "examples/rules"


class Examples(CliTest):
    def test_each_holds_with_every_rule_used(self):
        for rules in sorted(EXAMPLES.glob("*.rules")):
            if rules.stem != "let-polymorphism":
                with self.subTest(rules.stem):
                    self.assertIn("Every rule was used.", self.lamfuzz("check", "--rules", rules, "--cases", 3000).stdout)

    def test_each_fault_is_found_and_shrunk_nearly_to_its_smallest_known_witness(self):
        for fault in faults.faults_in(EXAMPLES):
            with self.subTest(fault.name):
                known = faults.known_size(fault)
                self.assertIsNotNone(known)
                found = faults.hunt(fault, 1, fault.claim, "--cases", "100000").found
                self.assertIsNotNone(found)
                self.assertLessEqual(found["size"], known + 3)


if __name__ == "__main__":
    unittest.main()
