"""What has misled or held up users of `lamfuzz test --sem`, each as a kind."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

from support import LAMFUZZ
from test_protocol import FAULTY, QUIRKY, TEST, ProtocolTest, soon

NORMAL = ["test", "--sem", "normal-order", "--without", "let"]


class SetUp(ProtocolTest):
    def test_a_banner_or_a_prompt_is_no_finding(self):
        for quirk in "greets", "prompts":
            with self.subTest(quirk):
                self.assertIn("lamfuzz probe", self.run_quirk(quirk, status=2).stderr)
        self.lamfuzz(*NORMAL, "--", "sh", "-c", "echo Welcome to lambda; cat", status=2)
        self.assertEqual(list(self.dir.glob("lamfuzz-out/counterexamples/*")), [])

    def test_a_construct_that_it_lacks_is_one_finding_with_the_flag_that_leaves_it_out(self):
        done = self.run_quirk("lacks-let", status=1)
        self.assertEqual(len(json.loads(done.stdout)["properties"][0]["counterexamples"]), 1)
        self.assertIn("--without let", done.stderr)

    def test_names_that_it_lacks_can_be_left_out(self):
        said = self.run_quirk("lacks-primes", status=1, cases=1000).stderr
        pattern = said.split("--names '")[1].split("'")[0]
        self.run_quirk("lacks-primes", "--names", pattern, "--out", "again", status=0, cases=1000)

    def test_single_letters_still_invite_capture(self):
        for bug in "captures", "fresh-ignores-argument":
            self.lamfuzz(*NORMAL, "--names", "[a-z]", "--out", bug, "--", FAULTY, "substitute", bug,
                         status=1)

    def test_any_name_is_a_name_in_an_answer(self):
        for name in "in", "let", "x#1", "ε₁":
            self.lamfuzz(*NORMAL, "--cases", 1, "--", "sed", "-u", f"s/x/{name}/g", status=3)

    def test_a_made_up_name_that_it_cannot_read_is_not_sent_back(self):
        refuses = 'sed -u "/g[0-9]/s/.*/)/" | "$0" eval --sem nbe 2>&1'
        self.lamfuzz(*NORMAL, "--names", "[a-f]", "--cases", 300, "--", "sh", "-c", refuses, LAMFUZZ)

    def test_questions_and_answers_may_be_in_different_notations(self):
        program = ["sh", "-c", 'sed -u "s/.*/00 10/"']
        done = self.lamfuzz(*NORMAL, "--syntax", "sexp", "--answer-syntax", "blc", "--json",
                            "--fail-fast", "--", *program, status=1)
        [finding] = json.loads(done.stdout)["properties"][0]["counterexamples"]
        self.assertEqual((finding["sent"], finding["size"]), ("(lambda x (lambda y y))", 3))


class Waiting(ProtocolTest):
    def test_a_wrong_answer_is_shown_and_saved_while_a_hang_waits(self):
        words = [LAMFUZZ, *TEST, "--timeout", "1", "--", *QUIRKY, "wrong-and-hangs"]
        with subprocess.Popen(words, cwd=self.dir, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              text=True) as run:
            first = run.stderr.readline()
            saved = list(self.dir.glob("lamfuzz-out/counterexamples/*"))
            run.terminate()
            report = json.loads(run.stdout.read())
        self.assertEqual((first, len(saved)), ("lamfuzz: found (wrong): 0 * 0\n", 1))
        self.assertEqual([found["kind"] for found in report["properties"][0]["counterexamples"]], ["wrong"])

    def test_a_run_does_not_wait_past_its_time(self):
        done = self.lamfuzz(*TEST, "--time", 1, "--timeout", 600, "--", *QUIRKY, "hangs", status=3)
        self.assertEqual(json.loads(done.stdout)["properties"][0]["counterexamples"], [])

    def test_a_slow_right_answer_is_no_hang(self):
        result = self.result("dawdles", "--timeout", 0.15, status=0, cases=32)
        self.assertEqual(result["decided"], 32)

    def test_a_hang_has_a_small_witness(self):
        loops = 'grep --line-buffered -v "rec.*rec" | "$0" eager'
        done = self.lamfuzz("test", "--sem", "eager-op", "--json", "--timeout", 0.3, "--", "sh", "-c",
                            loops, FAULTY, status=1)
        [finding] = json.loads(done.stdout)["properties"][0]["counterexamples"]
        self.assertEqual(finding["kind"], "hang")
        self.assertLessEqual(finding["size"], 10)

    def test_giving_up_on_a_cheap_term_is_a_finding_under_a_flag(self):
        strict = ["sh", "-c", '"$0" lazy "$1" | sed -u s/diverges/unknown/', FAULTY, "let-has-other-strictness"]
        test = ["test", "--sem", "lazy-op", "--json", "--cases", 60]
        self.lamfuzz(*test, "--", *strict, status=0)
        done = self.lamfuzz(*test, "--must-finish", 20, "--", *strict, status=1)
        [finding] = json.loads(done.stdout)["properties"][0]["counterexamples"]
        self.assertEqual((finding["kind"], finding["size"]), ("gave-up", 4))

    def test_jobs_are_copies_of_the_program_and_change_no_result(self):
        one = self.result("none", status=0)
        self.assertEqual(self.result("none", "--jobs", 3, status=0), one)
        self.assertEqual(len(self.logged()), 1 + 3)
        runs = [json.loads(self.lamfuzz(*NORMAL, "--json", "--jobs", jobs, "--out", jobs, "--", FAULTY,
                                        "substitute", "fresh-ignores-argument", status=1).stdout)
                for jobs in (1, 4)]
        self.assertEqual(*(run["properties"][0]["cases"] for run in runs))


class Signals(ProtocolTest):
    def test_a_signal_that_reaches_the_program_first_is_no_crash(self):
        with subprocess.Popen([LAMFUZZ, *TEST, "--time", "600", "--", *QUIRKY, "none", "log"],
                              cwd=self.dir, stdout=subprocess.PIPE) as run:
            self.assertTrue(soon(self.logged))
            soon(lambda: "State:\tR" in Path(f"/proc/{self.logged()[0]}/status").read_text())
            os.kill(int(self.logged()[0]), signal.SIGTERM)
            soon(lambda: len(self.logged()) > 1 or run.poll() is not None)
            run.terminate()
            output = run.stdout.read()
        self.assertIn(run.returncode, (2, 3))  # 2 if the signal came before it read a term
        self.assertNotIn(b'"crash"', output)
        self.assertEqual(list(self.dir.glob("lamfuzz-out/counterexamples/*")), [])

    def test_a_parent_that_ignores_its_children_changes_nothing(self):
        self.lamfuzz("test", "--sem", "lazy-op", "--each", "--cases", 31, "--", LAMFUZZ, "eval",
                     "--sem", "lazy-op", preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))


class Causes(ProtocolTest):
    def test_a_crash_at_the_end_of_a_pipeline_is_a_crash(self):
        done = self.lamfuzz(*TEST, "--cases", 12, "--timeout", 30, "--", "sh", "-c", 'sed -u "" | "$@"',
                            "sh", *QUIRKY, "aborts", status=1)
        [finding] = json.loads(done.stdout)["properties"][0]["counterexamples"]
        self.assertEqual((finding["kind"], finding["terms"]), ("crash", ["0 * 0"]))
        self.assertIn("signal 6", finding["observations"][1]["outcome"])

    def test_a_long_backtrace_does_not_push_out_the_message(self):
        self.assertIn("stderr: no products here", self.findings("panics", cases=12)[0]["notes"])

    def test_a_limit_of_the_host_is_undecided_and_said_to_be(self):
        compiler = ('if [ $(wc -L < "$0") -gt 3000 ]; then echo "RangeError: Maximum call stack size exceeded" >&2;'
                    ' exit 1; fi; poly --script "$0"')
        done = self.lamfuzz("test", "--target", "sml", "--cases", 150, "--", "sh", "-c", compiler)
        self.assertIn("limit of the program's host", done.stderr)

    def test_compiling_a_statement_is_no_part_of_its_answer(self):
        slow = """sed -i '/) [*] (/i val () = OS.Process.sleep (Time.fromMilliseconds 700);' "$0"; poly --script "$0" """
        self.lamfuzz("test", "--target", "sml", "--cases", 12, "--timeout", 0.05, "--", "sh", "-c", slow,
                     status=3)

    def test_the_again_line_can_be_pasted_whatever_the_command_holds(self):
        script = 'set -e\n\texec "$0" eager  "$1" # 100%\\n it\'s'
        done = self.lamfuzz("test", "--sem", "eager-op", "--", "sh", "-c", script, FAULTY, "dynamic-scope",
                            status=1)
        [again] = [line.split("again: ")[1] for line in done.stdout.splitlines() if "again: " in line]
        path = f"{os.path.dirname(LAMFUZZ)}:{os.environ['PATH']}"
        replayed = subprocess.run(["sh", "-c", f"{again.replace(' -- ', ' --json -- ', 1)}"], cwd=self.dir,
                                  env={**os.environ, "PATH": path}, capture_output=True)
        self.assertEqual((replayed.returncode, json.loads(replayed.stdout)["program"][3]), (1, script))


if __name__ == "__main__":
    unittest.main()
