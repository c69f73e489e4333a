"""What the tests of `probe`, and of `test` with no --sem, share."""

import json
import sys
from pathlib import Path

from support import CliTest

PYTHON = [sys.executable, "-B", "-S", "-E", "-X", "utf8"]
STANDIN = [*PYTHON, Path(__file__).with_name("standin.py")]
TYPED = [*PYTHON, Path(__file__).with_name("standin_typed.py")]


class ProbingTest(CliTest):
    def run_test(self, command, *flags, status, cases=150):
        """The result of `test`, and the profile that it saved as a set of lines."""
        self.runs = getattr(self, "runs", 0) + 1
        out = self.dir / f"out{self.runs}"
        done = self.lamfuzz("test", "--json", "--out", out, "--cases", cases, "--timeout", 10,
                            *flags, "--", *command, status=status)
        saved = out / "probed.profile"
        lines = set(saved.read_text().splitlines()) if saved.exists() else set()
        return json.loads(done.stdout)["properties"][0], lines

    def holds(self, command, *lines, flags=(), cases=150):
        result, profile = self.run_test(command, *flags, status=0, cases=cases)
        self.assertLessEqual(set(lines), profile)
        self.assertGreater(result["decided"], 0.8 * cases, profile)
        return profile

    def finding(self, command, *flags, cases=2000):
        """The one finding."""
        result, _ = self.run_test(command, "--fail-fast", *flags, status=1, cases=cases)
        [finding] = result["counterexamples"]
        return finding
