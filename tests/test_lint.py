"""The project's own checks in scripts/lint."""

import os
import shutil
import subprocess
import unittest

from support import ROOT, CliTest


class Layers(CliTest):
    def complaint(self, name, include):
        (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
        (self.dir / name).write_text(f"#pragma once\n#include {include}\n")
        done = subprocess.run([ROOT / "scripts/layers", name], cwd=self.dir, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 1 if done.stderr else 0)
        return done.stderr

    def test_an_include_may_point_down_or_stay_in_its_folder(self):
        for name, include in [("cli/a.h", '"rules/b.h"'), ("engine/c/a.h", '"engine/b.h"'),
                              ("fuzz/a.h", '"cli/a.h"'), ("syntax/a.h", "<sys/mman.h>")]:
            self.assertEqual(self.complaint(name, include), "")

    def test_an_include_may_not_point_up_or_sideways_however_it_is_spelled(self):
        self.complaint("props/b.h", "<stdio.h>")
        for name, include in [("engine/a.h", '"props/b.h"'), ("engine/a.h", "<props/b.h>"),
                              ("engine/a.h", '"../props/b.h"'), ("rules/a.h", '"props/b.h"'),
                              ("outside/a.h", '"rules/b.h"'), ("cli/a.h", '"tests/b.h"')]:
            self.assertRegex(self.complaint(name, include), f"^{name}:2: .* may not include")

    def test_a_new_folder_must_be_given_its_place(self):
        self.assertIn("no place", self.complaint("new/a.h", "<stdio.h>"))


LINTERS = "clang-format", "clang-tidy", "shellcheck", "pyflakes3", "mypy"


@unittest.skipUnless(all(map(shutil.which, LINTERS)), "scripts/lint would install its tools")
class Workflows(CliTest):
    def test_lint_hands_a_workflow_to_actionlint_and_fails_with_it(self):
        (self.dir / "actionlint").write_text('#!/bin/sh\necho "mock on $*"\nexit 1\n')
        (self.dir / "actionlint").chmod(0o755)
        done = subprocess.run([ROOT / "scripts/lint", ROOT / ".github/workflows/push.yml"],
                              env={**os.environ, "PATH": f"{self.dir}:{os.environ['PATH']}"},
                              capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (1, "mock on .github/workflows/push.yml\n"))


# With the real chrt, a busy machine would leave no time for the linter.
MOCK_SETUP = """root=$PWD
need_lint_packages() { :; }
chrt() { :; }
stage_wait() { until grep -qs 40.txt ../seen; do sleep 0.1; done; }
"""
MOCK_LINT = """#!/bin/sh
[ $# -gt 0 ] || set -- $(git ls-files --others)
printf '%s\\n' "$@" >>../seen
for file; do [ -s "$file" ] && [ "${file#*.}" = txt ] && echo "bad $file" && exit 1; done
exit 0
"""


class IdleLint(CliTest):
    """.ci/run in a tree of empty files, with a linter that fails on one that is not empty."""

    def run_stages(self, bad=None):
        tree = self.dir / "tree"
        self.files = {f"{number:02}.txt" for number in range(70)}
        for name, text in {".ci/run": (ROOT / ".ci/run").read_text(), "scripts/lint": MOCK_LINT,
                           "scripts/setup.sh": MOCK_SETUP,
                           **{name: "x" * (name == bad) for name in self.files}}.items():
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            (tree / name).write_text(text)
            (tree / name).chmod(0o755)
        return subprocess.run("git init -q && .ci/run wait lint", shell=True, cwd=tree,
                              capture_output=True, text=True)

    def test_every_file_is_linted_and_what_has_passed_is_not_linted_again(self):
        self.assertEqual(self.run_stages().returncode, 0)
        seen = (self.dir / "seen").read_text().split()
        self.assertLessEqual(self.files, set(seen))
        self.assertEqual(seen.count("00.txt"), 1)

    def test_a_file_that_fails_in_idle_time_fails_the_stage(self):
        done = self.run_stages(bad="00.txt")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("bad 00.txt", done.stdout)


if __name__ == "__main__":
    unittest.main()
