"""How `lamfuzz test` and `lamfuzz shrink` get on with programs that behave badly."""

import json
import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support import LAMFUZZ, CliTest

QUIRKY = [sys.executable, "-B", "-S", "-E", Path(__file__).with_name("quirky.py")]
FAULTY = Path(LAMFUZZ).parent / "tests" / "faulty"
TEST = ["test", "--sem", "eager-op", "--syntax", "json", "--json"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def soon(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


class ProtocolTest(CliTest):
    def run_quirk(self, quirk, *flags, status, cases=200):
        return self.lamfuzz(*TEST, "--cases", cases, *flags, "--", *QUIRKY, quirk, "log",
                            status=status)

    def result(self, quirk, *flags, **options):
        return json.loads(self.run_quirk(quirk, *flags, **options).stdout)["properties"][0]

    def findings(self, quirk, *flags, **options):
        return self.result(quirk, *flags, status=1, **options)["counterexamples"]

    def logged(self):
        log = self.dir / "log"
        return log.read_text().split() if log.exists() else []


class Agreement(ProtocolTest):
    def test_one_process_answers_every_case_despite_blanks_crlf_and_chatter(self):
        result = self.result("untidy", status=0)
        self.assertEqual((result["verdict"], result["decided"]), ("held", 200))
        self.assertEqual(len(self.logged()), 1)

    def test_start_up_does_not_count_against_the_time_out(self):
        self.assertEqual(self.result("slow-start", "--timeout", 0.5, status=0)["verdict"], "held")

    def test_a_run_of_unknowns_is_inconclusive(self):
        result = self.result("unknown", status=3)
        self.assertEqual((result["decided"], result["undecided"]), (0, 200))

    def test_a_small_term_that_the_program_gives_up_on_is_shown(self):
        self.assertRegex(self.run_quirk("gives-up", status=0, cases=60).stderr,
                         r"answered <unknown> to \d+ of the terms .*\n  0 \* 0\n$")

    def test_each_term_can_have_a_process_and_a_file(self):
        evaluate = [LAMFUZZ, "eval", "--sem", "lazy-op"]
        for words in ["--each", "--", *evaluate], ["--", *evaluate, "{}"]:
            self.lamfuzz("test", "--sem", "lazy-op", "--cases", 31, *words,
                         env={**os.environ, "TMPDIR": str(self.dir)})
        self.assertEqual([path.name for path in self.dir.iterdir()], ["lamfuzz-out"])

    def test_terms_keep_to_the_language_that_is_asked_for(self):
        self.lamfuzz("test", "--sem", "eager-op", "--cases", 500, "--untyped", "--int-bits", 32,
                     "--without", "pairs,let", "--", "sh", "-c",
                     'tee terms | "$0" eager integers-have-32-bits', FAULTY)
        self.assertNotRegex((self.dir / "terms").read_text(), r"[:,]|\blet\b")

    def test_a_term_that_only_sharing_makes_cheap_is_not_sent(self):
        doubling = "".join(rf"(\x{i + 1}. " for i in range(40)) + r"\y. y"
        doubling += "".join(f") (x{i} x{i})" for i in reversed(range(40)))
        saved = self.dir / "saved.lam"
        saved.write_text("\n".join([
            "-- lamfuzz counterexample", "-- format: 1", "-- property: test/nbe", "-- dialect: lambda",
            "-- kind: hang", "-- seed: 1", "-- index: 0", "-- fuel: 4000", "-- choices:", "-- terms: 1",
            rf"\x0. {doubling}", "-- end", ""]))
        self.lamfuzz("replay", saved, "--", "false", status=3)

    def test_a_time_out_is_right_for_a_divergent_term(self):
        answer = 'while read -r t; do "$0" eval --sem lazy-op -e "$t" | grep -v div; done'
        done = self.lamfuzz("test", "--sem", "lazy-op", "--divergent", "--cases", 32, "--json",
                            "--", "sh", "-c", answer, LAMFUZZ)
        self.assertGreater(json.loads(done.stdout)["properties"][0]["outcomes"]["diverges"], 0)


class Findings(ProtocolTest):
    def test_each_kind_is_shrunk_within_its_kind_and_reported_once(self):
        found = {finding["kind"]: finding["terms"] for finding in self.findings("many-faults")}
        self.assertEqual(found, {"wrong": ["0 * 0"], "crash": ["snd (0, 0)"],
                                 "unreadable": ["fst (0, 0)"]})
        self.assertEqual(len(list(self.dir.glob("lamfuzz-out/counterexamples/*"))), 3)

    def test_a_crash_shows_its_standard_error(self):
        self.assertIn("stderr: ValueError: no products here", self.findings("raises")[0]["notes"])

    def test_a_stack_trace_does_not_push_out_the_message_above_it(self):
        self.assertIn("stderr: Error: no products here", self.findings("throws")[0]["notes"])

    def test_a_hang_is_shrunk_and_leaves_no_process(self):
        [finding] = self.findings("hangs", "--timeout", 0.2, cases=12)
        self.assertEqual((finding["kind"], finding["terms"]), ("hang", ["0 * 0"]))
        self.assertTrue(soon(lambda: not any(map(is_running, self.logged()))))

    def test_a_flood_or_a_line_too_many_is_unreadable(self):
        for quirk, said in ("floods", "flood"), ("debugs", "more than one line"):
            with self.subTest(quirk):
                [finding] = self.findings(quirk, "--timeout", 30, "--out", quirk, cases=12)
                self.assertEqual((finding["kind"], finding["terms"]), ("unreadable", ["0 * 0"]))
                self.assertIn(said, json.dumps(finding))

    def test_a_late_line_too_many_is_not_blamed_on_the_next_term_alone(self):
        for finding in self.findings("debugs-late", cases=14):
            self.assertIn("*", finding["terms"][0])

    def test_state_between_terms_gives_a_sequence(self):
        self.assertEqual(self.findings("stale", cases=60)[0]["terms"],
                         ["fst (0, 0)", "if 0 then 0 else 0"])

    def test_a_fault_that_needs_many_terms_says_so(self):
        self.assertIn("has had 40 other terms", json.dumps(self.findings("tires", cases=41)))

    def test_a_saved_finding_is_tried_first_and_replays(self):
        [finding] = self.findings("raises", cases=12)
        self.assertEqual(self.findings("raises", cases=1)[0]["terms"], finding["terms"])
        replay = ["replay", finding["file"], "--syntax", "json", "--", *QUIRKY]
        self.lamfuzz(*replay, "raises", status=1)
        self.lamfuzz(*replay, "none", status=0)


class Trouble(ProtocolTest):
    def complaint(self, *words):
        return self.lamfuzz("test", "--sem", "eager-op", *words, status=2).stderr

    def test_a_command_that_cannot_start_says_so(self):
        self.assertIn("cannot start `./missing`", self.complaint("--", "./missing"))
        self.assertRegex(self.complaint("--", "sh", "-c", "sleep 0.1; echo oh no >&2; exit 4"),
                         r"exit status 4 before it read a term[^$]*oh no")

    def test_a_command_that_never_flushes_says_so(self):
        done = self.run_quirk("buffers", "--timeout", 1, "--startup", 4, status=2)
        self.assertIn("flush", done.stderr)

    def test_a_command_that_answers_once_is_pointed_to_each(self):
        self.assertIn("--each", self.run_quirk("exits", status=2).stderr)

    def test_a_command_that_floods_says_so(self):
        self.assertIn("floods", self.complaint("--", "yes"))
        self.assertIn("floods", self.complaint("--", "cat", "/dev/zero"))

    def test_flags_that_do_not_fit_the_semantics_are_refused(self):
        self.assertIn("needs a program", self.complaint())
        self.assertIn("only to `lambda`", self.complaint("--open", "--", "cat"))
        self.assertIn("only terms of `lambda`", self.complaint("--syntax", "blc", "--", "cat"))
        self.assertIn("`lazy`", self.complaint("--target", "haskell"))

    def test_no_process_outlives_a_signal(self):
        for number, status in (signal.SIGTERM, 3), (signal.SIGKILL, -signal.SIGKILL):
            (self.dir / "log").unlink(missing_ok=True)
            with subprocess.Popen([LAMFUZZ, *TEST, "--timeout", "600", "--", *QUIRKY, "hangs", "log"],
                                  cwd=self.dir, stdout=subprocess.DEVNULL) as run:
                started = soon(lambda: len(self.logged()) == 2)
                run.send_signal(number)
            self.assertTrue(started)
            self.assertEqual(run.returncode, status)
            self.assertTrue(soon(lambda: not any(map(is_running, self.logged()))))


class Shrink(CliTest):
    def shrunk(self, term, *words):
        return self.lamfuzz("shrink", "-e", term, *words).stdout.strip()

    def test_it_keeps_what_the_command_looks_for(self):
        self.assertEqual(self.shrunk("let p = (1, 2 * 3) in fst p + snd p", "--", "grep", "-q", "snd"),
                         "snd (0, 0)")

    def test_it_stays_in_the_dialect_and_adds_no_types(self):
        self.assertEqual(self.shrunk(r"(\a. a) (\b c. c b)", "--", "true"), r"\x. x")
        self.assertEqual(self.shrunk(r"(\n. n + 1) 2", "--", "grep", "-qF", "\\", "{}"), r"\x. 0")

    def test_a_term_that_the_command_rejects_is_an_error(self):
        self.assertIn("does not exit 0", self.lamfuzz("shrink", "-e", "1", "--", "false",
                                                      status=2).stderr)


if __name__ == "__main__":
    unittest.main()
