"""The corpus still reads and still says what it said, and scripts/fuzz refuses bad usage."""

import json
import subprocess
import unittest

from support import ROOT, CliTest

CORPUS = ROOT / "corpus"


class Corpus(CliTest):
    def replay(self, folder):
        return json.loads(self.lamfuzz("replay", "--json", CORPUS / folder).stdout)["properties"]

    def test_no_term_refutes_a_claim_that_should_hold(self):
        for folder in "examples", "coverage":
            self.assertEqual({entry["verdict"] for entry in self.replay(folder)}, {"held"})

    def test_each_saved_witness_still_refutes_its_claim(self):
        results = self.replay("counterexamples")
        refuted = [entry for entry in results if entry["expected"] == "fails"]
        self.assertEqual({entry["verdict"] for entry in refuted}, {"refuted"})
        self.assertGreater(len(refuted), 30)


class Usage(CliTest):
    def test_bad_usage_is_refused_before_anything_is_built(self):
        good = ["--engine", "afl", "--time", "1"]
        for arguments, word in [([], "--engine"), (good[:2], "--time"), (good + ["--jobs=0"], "--jobs"),
                                (good + ["--target", "typo"], "typo"), (good + ["--out"], "--out"),
                                (good + ["--fast"], "--fast")]:
            done = subprocess.run([ROOT / "scripts" / "fuzz", *arguments], cwd=self.dir,
                                  capture_output=True, text=True, timeout=60)
            self.assertEqual(done.returncode, 2, arguments)
            self.assertIn(word, done.stderr)
            self.assertEqual(list(self.dir.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
