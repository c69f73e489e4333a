"""reports/tables.md is the summary that `tables` writes today."""

import unittest

from support import ROOT, CliTest

REGENERATE = "scripts/run tables && cp lamfuzz-out/summary.md reports/tables.md"


class CheckedIn(CliTest):
    def test_it_is_up_to_date(self):
        self.lamfuzz("tables")
        self.assertEqual((self.dir / "lamfuzz-out/summary.md").read_text("utf-8"),
                         (ROOT / "reports/tables.md").read_text("utf-8"),
                         f"\nIf the change is meant, run: {REGENERATE}")


if __name__ == "__main__":
    unittest.main()
