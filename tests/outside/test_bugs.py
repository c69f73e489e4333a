"""`lamfuzz test` against interpreters with switchable bugs. bugs.py runs all of them."""

import subprocess
import tempfile
import unittest

from bugs import FAULTY, LAMFUZZ, SEMANTICS, excess, findings_of, read_bugs, run_test

DEFAULT_CASES = 20_000


def answer(bug, *switched_on):
    return subprocess.run([FAULTY, bug.engine, *switched_on], input=bug.witness + "\n", text=True,
                          stdout=subprocess.PIPE).stdout


def is_found(bug):
    """To shrink a witness can take a minute, so a hurried run of the same cases comes first."""
    flags = "--seed", 1, "--fail-fast", "--cases", DEFAULT_CASES, "--time", 3, *bug.flags
    return bool(run_test(bug.engine, bug.name, *flags)["counterexamples"] or findings_of(bug, seed=1))


class Bugs(unittest.TestCase):
    def test_each_listed_witness_shows_its_bug(self):
        for bug in read_bugs():
            self.assertNotEqual(answer(bug, bug.name), answer(bug), bug)

    def test_every_third_bug_is_found_and_nine_in_ten_shrink_to_within_two_nodes(self):
        excesses = {bug[:2]: excess(bug, seed=1) for bug in read_bugs()[::3]}
        self.assertNotIn(None, excesses.values(), excesses)
        self.assertGreaterEqual(sum(over <= 2 for over in excesses.values()),
                                0.9 * len(excesses), excesses)

    def test_bugs_that_need_a_rare_shape_are_found(self):
        names = {"least-integer-negated", "closure-holds-16", "arguments-collected-in-place",
                 "shared-by-text", "let-hoisted-from-branch", "stack-has-500-frames",
                 "pair-rebuilt-is-reused"}
        found = {bug.name for bug in read_bugs() if bug.name in names and is_found(bug)}
        self.assertEqual(found, names)

    def test_a_bug_that_shows_in_many_shapes_is_one_finding(self):
        names = {"one-frame-a-closure", "integers-have-32-bits", "pair-has-other-strictness"}
        counts = [len(findings_of(bug, seed=4)) for bug in read_bugs()
                  if bug.engine == "eager" and bug.name in names]
        self.assertEqual(counts, [1, 1, 1])

    def test_a_loop_leaves_closures_that_capture_its_parameter(self):
        with tempfile.NamedTemporaryFile("r") as sent, tempfile.TemporaryDirectory() as folder:
            subprocess.run([LAMFUZZ, "test", "--sem", "eager-op", "--untyped", "--cases", "1500",
                            "--out", folder, "--", "sh", "-c", 'tee "$1" | "$0" eager', FAULTY,
                            sent.name], stdout=subprocess.DEVNULL, check=True)
            self.assertIn(r"loop (fst s - 1, \r. r + fst s)", sent.read())

    def test_nothing_is_found_with_the_bugs_off(self):
        for engine, semantics in SEMANTICS.items():
            flags = ["--open"] if semantics in ("normal-order", "nbe") else []
            result = run_test(engine, "none", "--cases", 1500, *flags)
            self.assertEqual(result["verdict"], "held", result)


if __name__ == "__main__":
    unittest.main()
