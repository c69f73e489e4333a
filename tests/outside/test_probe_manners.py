"""`lamfuzz test -- CMD` on stand-ins for each way to take a term, to answer and to reduce."""

import unittest

from standins import PYTHON, STANDIN, ProbingTest
from support import ROOT


class Taking(ProbingTest):
    def test_an_argument_a_file_and_standard_input(self):
        for way in "argument", "file", "input":
            with self.subTest(way):
                self.holds([*STANDIN, f"takes={way}"], f"takes = {way}", cases=40)

    def test_a_hole_in_the_command_says_which(self):
        finding = self.finding([*STANDIN, "takes=argument", "{term}", "bug=parentheses"])
        self.assertEqual(finding["kind"], "wrong")

    def test_a_wrapper(self):
        self.holds([*STANDIN, "wrapper=print(T)"], "send = print({term})")

    def test_one_that_flushes_only_to_a_terminal(self):
        self.holds([*STANDIN, "takes=terminal"], "terminal = yes")

    def test_no_line_is_longer_than_it_takes(self):
        profile = self.holds([*STANDIN, "longest=1024"], cases=600)
        [longest] = [int(line.split()[-1]) for line in profile if line.startswith("longest-line")]
        self.assertTrue(950 <= longest <= 1024, longest)

    def test_a_line_written_by_hand_is_kept_and_the_rest_is_probed(self):
        self.holds([*STANDIN, "setup=:deep"], "sem = by-name")
        (self.dir / "start").write_text("setup = :deep\n")
        self.holds([*STANDIN, "setup=:deep"], "setup = :deep", "sem = normal-order",
                   flags=["--profile", "start"])


class Answering(ProbingTest):
    def test_markers_colours_and_a_missing_prompt(self):
        for words, line in [(["marker=~>* ", "colour=yes"], "answer = ~>* {answer}"),
                            (["marker=RESULT: ", "prompt="], "lines = one"),
                            (["remarks=yes"], "answer = {answer}"),
                            (["steps=yes", "prompt="], "ignore = took {_}"),
                            (["answer-lambda=λX → B", "prompt=[1] "], 'prompt = "[{n}] "')]:
            with self.subTest(words):
                self.holds([*STANDIN, *words], line)

    def test_answers_that_are_wrapped_or_cut_short(self):
        self.holds([*STANDIN, "fill=yes", "marker== "], "wraps = at-blanks")
        self.holds([*STANDIN, "fold=yes"], "wraps = anywhere")
        self.holds([*STANDIN, "cut=200"])

    def test_binders_in_a_chain_indices_and_abbreviations(self):
        self.holds([*STANDIN, "prints=chains"], "answer lambda = {x}.{body}")
        self.holds([*STANDIN, "prints=indices"], "answer variable = {index}")
        self.holds([*STANDIN, "prints=names"], "abbreviates = yes")

    def test_a_limit_on_steps_is_no_finding(self):
        self.holds([*STANDIN, "limit=20"], cases=400)
        self.holds([*STANDIN, "limit=20", "gives-up=Stopped after 20 steps."],
                   "gives-up = Stopped after {n} steps", cases=400)


class Strategies(ProbingTest):
    STANDARDS = {"applicative": "applicative-order", "arguments": "any-order", "head": "head-normal",
                 "name": "by-name", "value": "by-value", "step": "one-step", "none": "read-back"}

    def test_each_is_recognized_and_holds(self):
        for strategy, standard in self.STANDARDS.items():
            with self.subTest(strategy):
                self.holds([*STANDIN, f"strategy={strategy}", "limit=2000"], f"sem = {standard}")

    def test_each_that_can_capture_is_caught_at_it(self):
        for strategy in "applicative", "arguments", "head", "step":
            with self.subTest(strategy):
                finding = self.finding([*STANDIN, f"strategy={strategy}", "limit=2000", "bug=capture"])
                self.assertEqual(finding["size"], 6)

    def test_a_printer_is_caught_when_it_does_not_read_back(self):
        finding = self.finding([*STANDIN, "strategy=none", "bug=parentheses"])
        self.assertEqual(finding["property"], "test/read-back")


class Telling(ProbingTest):
    def test_what_probe_prints_is_a_profile_with_its_reasons(self):
        printed = self.lamfuzz("probe", "--", *STANDIN, "marker=RESULT: ").stdout
        self.assertRegex(printed, r'# It shows this .*\nprompt = "> "\n')
        (self.dir / "printed").write_text(printed)
        self.holds([*STANDIN, "marker=RESULT: "], flags=["--profile", "printed"])

    def test_the_again_line_replays_a_finding(self):
        done = self.lamfuzz("test", "--", *PYTHON, ROOT / "examples" / "repl.py", status=1)
        self.assertRegex(done.stdout, r"^.* at the prompt `λ> `.*\nIt is tested against normal-order")
        [again] = [line.split()[2:] for line in done.stdout.splitlines() if "again:" in line]
        self.lamfuzz(*again, status=1)

    def test_a_failure_shows_what_was_tried_and_what_to_write(self):
        said = self.lamfuzz("probe", "--", "sh", "-c", 'echo "what is $0?"', "{term}", status=2).stderr
        self.assertRegex(said, r"sent as: (.*)\n  received: what is \1\?")
        self.assertIn("lambda = ", said)

    def test_a_missing_program_is_named_at_once(self):
        self.assertIn("cannot start `./missing`", self.lamfuzz("test", "--", "./missing", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
