"""Profiles that are written by hand or shipped, in each command that takes one."""

import shutil
import unittest

from standins import STANDIN, ProbingTest

ARROWS = """\
# A comment.
prompt = "> "
answer = RESULT: {answer}
lambda = {x} => {body}
apply = {fun}({arg})
send = print({term})
names = [a-z]
sem = normal-order
"""
PROGRAM = [*STANDIN, "lambda=X => B", "apply=F(A)", "wrapper=print(T)", "marker=RESULT: ", "names=[a-z]"]


class ByHand(ProbingTest):
    def setUp(self):
        super().setUp()
        (self.dir / "arrows").write_text(ARROWS)

    def test_test_and_replay(self):
        self.assertEqual(self.holds(PROGRAM, flags=["--profile", "arrows"]), set())
        finding = self.finding([*PROGRAM, "bug=capture"], "--profile", "arrows")
        replay = ["replay", finding["file"], "--profile", "arrows", "--", *PROGRAM]
        self.lamfuzz(*replay, "bug=capture", status=1)
        self.lamfuzz(*replay, status=0)

    def test_gen_prints_what_test_would_send(self):
        lines = self.lamfuzz("gen", "--profile", "arrows", "--count", 200).stdout.splitlines()
        self.assertEqual(len(lines), 200)
        for line in lines:
            self.assertRegex(line, r"^print\((\b[a-z]\b| => |[()])+\)$")

    def test_shrink_spells_each_candidate(self):
        done = self.lamfuzz("shrink", "--profile", "arrows", "-e", r"\a. \b. b (a a) (\c. c)", "--",
                            "grep", "-qE", r"^print\(.*([a-z])\(\1\)")
        self.assertEqual(done.stdout, "\\x. x x\n")

    def test_a_profile_that_does_not_fit_is_no_finding(self):
        done = self.lamfuzz("test", "--profile", "arrows", "--", *STANDIN, status=2)
        self.assertIn("The profile does not fit", done.stderr)

    def test_a_file_cannot_name_a_program(self):
        (self.dir / "sly").write_text(ARROWS + "command = touch ran\n")
        self.assertIn("needs a program", self.lamfuzz("test", "--profile", "sly", status=2).stderr)

    def test_one_saved_by_windows_reads_the_same(self):
        (self.dir / "windows").write_bytes(ARROWS.replace("\n", " \r\n").encode("utf-16"))
        self.assertEqual(*(self.lamfuzz("gen", "--profile", name).stdout for name in ("arrows", "windows")))

    def test_a_mistake_has_its_line_and_column(self):
        for line, place, said in [
                ("promt = >", "2:1", "did you mean `prompt`"),
                ("lambda = fun {x} -> {bdy}", "2:21", "no hole {bdy}"),
                ("apply = {fun}", "2:9", "needs the hole {arg}"),
                ("answer lamda = L{x}.{body}", "2:8", "did you mean `lambda`"),
                ("takes = files", "2:9", "did you mean `file`"),
                ("names = (a*)*", "2:9", "such as [a-z]"),
                ("longest-line = 1k", "2:16", "expected a number"),
                ("answer = RESULT:", "2:10", "{answer}"),
                ("send = go", "2:8", "{term}"),
                ("sem = normal", "2:7", "normal-order"),
                ("variable = {index}", "2:12", "both have {x}"),
                ("  just words", "2:3", "key = value")]:
            with self.subTest(line):
                (self.dir / "bad").write_text(f"# first\n{line}\n")
                error = self.lamfuzz("gen", "--profile", "bad", status=2).stderr
                self.assertIn(f"bad:{place}: error: ", error)
                self.assertIn(said, error)


class Shipped(ProbingTest):
    def test_each_agrees_with_its_system_where_that_is_installed(self):
        names = [line.split()[0] for line in self.lamfuzz("list", "profiles").stdout.splitlines()]
        self.assertLessEqual({"guile", "chez", "lua", "python", "node", "ocaml", "hugs"}, set(names))
        for name in names:
            with self.subTest(name):
                text = self.lamfuzz("list", "profiles", name).stdout
                self.lamfuzz("gen", "--profile", name)
                program = text.split("command = ")[1].split()[0]
                if not shutil.which(program):
                    self.skipTest(f"{program} is not installed")
                self.holds([], flags=["--profile", name], cases=100)


if __name__ == "__main__":
    unittest.main()
