"""What the command-line tests share."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
LAMFUZZ = str(Path(os.environ.get("LAMFUZZ", ROOT / "build" / "lamfuzz")).resolve())
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.M | re.S)


def links_of(page):
    prose = re.sub(r"`[^`]*`", "", FENCE.sub("", page.read_text("utf-8")))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose) if ":" not in link]


class CliTest(unittest.TestCase):
    """Runs each test in an empty folder of its own, self.dir."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.dir = Path(folder.name)

    def lamfuzz(self, *arguments, status=0, input="", **options):
        """Runs the program, and asserts its exit status unless that is None."""
        options.setdefault("timeout", 300)
        options.setdefault("cwd", self.dir)
        done = subprocess.run([LAMFUZZ, *map(str, arguments)], input=input, capture_output=True,
                              encoding="utf-8", **options)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout[-3000:] + done.stderr[-3000:])
        return done
