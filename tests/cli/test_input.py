"""Files as people save them, input that comes in pieces, and bad input."""

import os
import subprocess
import time
import unittest

from support import LAMFUZZ, CliTest

CLEAN = """-- factorial, café
(rec f. \\x. if x then 1 else x * f (x - 1)) 5
let x' = 3;
    g = \\p:int->int. p 1
  in (x' * 2, g (\\y. y))
-3 - 4
"""
RESULTS = "120\n(6, 1)\n-7\n"
EVAL = ["eval", "--sem", "eager-op"]


def typeset(text):
    for plain, fancy in [("->", "→"), ("-", "−"), ("*", "×"), ("\\", "λ"), ("'", "′"),
                         (" ", "\u00a0")]:
        text = text.replace(plain, fancy)
    return text


SAVED_AS = {
    "clean": CLEAN.encode(),
    "a byte-order mark": CLEAN.encode("utf-8-sig"),
    "a mark on each joined line": CLEAN.replace("\n", "\n\ufeff").encode(),
    "a legacy code page": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "line separators": CLEAN.replace("\n", "\u2028").encode(),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "blank lines and trailing spaces": ("\n" + CLEAN.replace("\n", "  \n \n\n")).encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "DOS's end of file": (CLEAN + "\x1a").encode(),
    "page breaks": CLEAN.replace("\n", "\n\f").encode(),
    "spaces without width": CLEAN.replace("\n", "\n\u200b").encode(),
    "pasted from a PDF": typeset(CLEAN).encode(),
    **{f"{encoding}{mark and ' with a mark'}": (mark + typeset(CLEAN)).encode(encoding)
       for encoding in ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
       for mark in ["", "\ufeff"]},
}


class FileTest(CliTest):
    def saved(self, contents, name="terms.hofl"):
        (self.dir / name).write_bytes(contents)
        return name


class OrdinaryFiles(FileTest):
    def test_every_way_of_saving_gives_the_same_results(self):
        for way, contents in SAVED_AS.items():
            with self.subTest(way):
                self.assertEqual(self.lamfuzz(*EVAL, self.saved(contents)).stdout, RESULTS)
                piped = subprocess.run([LAMFUZZ, *EVAL], input=contents, capture_output=True)
                self.assertEqual(piped.stdout.decode(), RESULTS)

    def test_lines_are_counted_alike_whatever_ends_them(self):
        for end in ["\n", "\r\n", "\r"]:
            name = self.saved(f"\ufeff1{end}{end}2 )".encode("utf-16-le"))
            self.assertIn(":3:3: error: ", self.lamfuzz(*EVAL, name, status=2).stderr)

    def test_the_locale_does_not_decide_what_a_letter_is(self):
        done = self.lamfuzz(*EVAL, "-e", "λж. ж", env={**os.environ, "LC_ALL": "C"})
        self.assertEqual(done.stdout, "\\ж. ж\n")

    def test_what_is_ambiguous_gets_a_message_that_names_the_cause(self):
        for contents, cause in [("2 × 3".encode("cp1252"), "legacy code page"),
                                ("1 + 2".encode("utf-16")[:-1], "looks like UTF-16LE"),
                                ("1 — one".encode(), "em dash"),
                                (b"1\0\0\0\0\0\0", "binary file")]:
            self.assertIn(cause, self.lamfuzz(*EVAL, self.saved(contents), status=2).stderr)


class BadInput(FileTest):
    def test_a_bad_term_is_shown_and_the_others_still_run(self):
        done = self.lamfuzz(*EVAL, self.saved(b"1 + 1\n(2 + \n3 * 3\n1 + (2, 3)\n4\n"), status=2)
        self.assertEqual(done.stdout, "2\n9\n4\n")
        self.assertEqual(done.stderr.splitlines(), [
            "terms.hofl:2:5: error: expected a term, but found the end of the line",
            "  (2 + ",
            "      ^",
            "terms.hofl:4:5: error: expected type int, but this has type int * int",
            "  1 + (2, 3)",
            "      ^"])

    def test_a_file_that_cannot_be_read_is_named_and_the_others_still_run(self):
        done = self.lamfuzz(*EVAL, "missing.hofl", ".", "-e", "", "-e", "7", status=2)
        self.assertEqual(done.stdout, "7\n")
        for cause in ["missing.hofl: No such file", ".: Is a directory", "found nothing"]:
            self.assertIn(cause, done.stderr)

    def test_a_term_of_another_dialect_gets_a_hint(self):
        self.assertIn("one of `pcf`", self.lamfuzz(*EVAL, "-e", "1 = 2", status=2).stderr)

    def test_a_mistyped_name_gets_the_nearest_one(self):
        for arguments, nearest in [("evl", "eval"),
                                   ("eval --sem eager-op --feul 1", "--fuel"),
                                   ("eval --sem eager_op", "eager-op"),
                                   ("eval --sem eager-op --print sise", "size"),
                                   ("gen --lang lamda", "lambda"),
                                   ("gen --lang lazy --without pair", "pairs")]:
            done = self.lamfuzz(*arguments.split(), status=2)
            self.assertIn(f"did you mean `{nearest}`", done.stderr)

    def test_bad_usage_exits_2_and_prints_no_result(self):
        for arguments in ["", "eval -e 1", "eval --sem", "eval --sem eager-op --fuel -1 -e 1",
                          "eval --sem eager-op --fuel 99999999999999999999 -e 1",
                          "eval --sem eager-op --memory 1 -e 1", "eval --sem eager-op --trace=1",
                          "eval --sem eager-op --depth 1 -e 1", "gen", "gen --lang lazy extra",
                          "gen --lang lazy --type int->", "gen --lang lazy --exhaustive"]:
            with self.subTest(arguments):
                done = self.lamfuzz(*arguments.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertTrue(done.stderr)

    def test_a_failed_write_exits_2(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([LAMFUZZ, *EVAL, "-e", "1"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"cannot write", done.stderr)


class Pipes(CliTest):
    def start(self):
        process = subprocess.Popen([LAMFUZZ, *EVAL, "-"], stdin=subprocess.PIPE, bufsize=0,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        return process

    def test_each_term_is_answered_before_the_next_is_sent(self):
        process = self.start()
        for n in range(100):
            process.stdin.write(b"%d * 2\n" % n)
            self.assertEqual(process.stdout.readline(), b"%d\n" % (2 * n))
        self.assertIn(b"<stdin>:101:2: error", process.communicate(b"1)\n")[1])

    def test_an_unfinished_term_or_line_waits_for_the_rest(self):
        process = self.start()
        for piece in [b"(1 +\n", b"2\n", b")"]:
            process.stdin.write(piece)
            time.sleep(0.3)
        self.assertEqual(process.communicate(b" * 3\n"), (b"9\n", b""))

    def test_a_line_that_continues_an_answered_term_is_an_error(self):
        process = self.start()
        process.stdin.write(b"1\n")
        self.assertEqual(process.stdout.readline(), b"1\n")
        output, errors = process.communicate(b"  - 2\n")
        self.assertEqual((output, process.returncode), (b"", 2))
        self.assertIn(b"<stdin>:2:3: error: this line continues a term", errors)


if __name__ == "__main__":
    unittest.main()
