"""The commands with --rules: verdicts, explanations, reports, and outside programs."""

import json
import sys
import unittest

from support import LAMFUZZ, ROOT, CliTest

EXAMPLES = ROOT / "examples/rules"
STLC = (EXAMPLES / "stlc.rules").read_text()
CHECKER = STLC + "\nsemantics type from e to T\n  empty |- e : T\n"
UNSOUND = STLC.replace("G |- e3 : T\n", "G |- e3 : T3\n")


class CommandTest(CliTest):
    def write(self, text, name="my.rules"):
        (self.dir / name).write_text(text)
        return name

    def report(self, *arguments, status=0):
        at = arguments.index("--") if "--" in arguments else len(arguments)
        return json.loads(self.lamfuzz(*arguments[:at], "--json", *arguments[at:], status=status).stdout)


class Check(CommandTest):
    def test_a_counterexample_has_values_that_read_back_and_its_reasons(self):
        report = self.report("check", "--rules", self.write(UNSOUND), "preservation", status=1)
        self.assertEqual(report["properties"][0]["name"], "my/preservation")
        found = report["properties"][0]["counterexamples"][0]
        self.assertEqual(list(found["values"]), ["e", "T", "e'"])
        self.assertLessEqual(found["size"], 6)
        result = self.lamfuzz("eval", "--rules", "my.rules", "-e", found["values"]["e"]).stdout
        self.assertEqual(result.strip(), found["values"]["e'"])
        notes = "\n".join(found["notes"])
        self.assertRegex(notes, r"(?s)the premises hold:.*\[if\].*\[if-other\].*but this does not:.*the rules give")

    def test_the_deepest_premise_that_fails_is_shown(self):
        rules = self.write(STLC.replace("E[e[x := v]]", "E[0 + e]"))
        self.assertRegex(self.lamfuzz("check", "--rules", rules, "preservation", status=1).stdout,
                         r"plus needs empty \|- .* : int\n +(var needs|the rules give)")

    def test_a_saved_counterexample_replays_until_the_rules_are_mended(self):
        self.lamfuzz("check", "--rules", self.write(UNSOUND), "--cases", 500, status=1)
        self.assertIn("--rules FILE", self.lamfuzz("replay", "lamfuzz-out", status=2).stderr)
        self.lamfuzz("replay", "lamfuzz-out", "--rules", "my.rules", status=1)
        self.assertIn("still refuted", self.lamfuzz("check", "--rules", "my.rules", "--cases", 1, status=1).stderr)
        self.write(STLC.replace("E[e2]", "E[e1]").replace("G |- e3 : T\n", "G |- e3 : T3\n"))
        self.lamfuzz("replay", "lamfuzz-out/counterexamples", "--rules", "my.rules")

    def test_jobs_and_shards_change_no_count(self):
        run = ["check", "--rules", self.write(STLC), "progress", "--cases", 9000, "--size", 8]
        one, many = (self.report(*run, "--jobs", jobs)["properties"] for jobs in (1, 3))
        self.assertEqual(one, many)
        for shard in (1, 2):
            self.lamfuzz(*run, "--shard", f"{shard}/2", "--out", shard)
        self.assertEqual(self.report("merge", 1, 2, "--out", "whole")["properties"], one)

    def test_the_mean_size_follows_the_size_that_is_asked_for(self):
        for size in (30, 300):
            run = self.report("check", "--rules", self.write(STLC), "progress", "--cases", 800, "--size", size)
            mean = run["properties"][0]["nodes"] / run["properties"][0]["cases"]
            self.assertTrue(size / 2 < mean < size * 2, (size, mean))

    def test_a_rule_that_is_never_used_is_named(self):
        rules = self.write(STLC.replace("judgment e -->", "  where n != n\n  --- absurd\n  G |- n : int\n\njudgment e -->"))
        self.assertIn("Never used: absurd.", self.lamfuzz("check", "--rules", rules, "--cases", 500).stdout)

    def test_a_premise_that_is_never_met_is_named(self):
        rules = self.write(STLC + "\nclaim vacuous\n  empty |- e : T\n  e --> e\n  ===\n  e is v\n")
        self.assertRegex(self.lamfuzz("check", "--rules", rules, "vacuous", "--cases", 300, status=3).stdout,
                         r"inconclusive .* the premise `e --> e` blocked")

    def test_the_search_chooses_contexts_environments_and_integers(self):
        for name, premises, conclusion in [
            ("context", "empty |- E[n] : T\n  E[n] --> e", "e is v"),
            ("open", "G, x : T1 |- e : T\n  empty |- v : T1", "empty |- e[x := v] : T"),
            ("narrow", "where n1 = 3 * n2 + 1000\n  where n2 > 40\n  where n2 < 44", "where n1 != 1126"),
        ]:
            with self.subTest(name):
                rules = self.write(f"{STLC}\nclaim {name}\n  {premises}\n  ===\n  {conclusion}\n")
                found = self.report("check", "--rules", rules, name, status=1)["properties"][0]["counterexamples"][0]
                self.assertNotIn("E", found["values"])
                self.lamfuzz("replay", found["file"], "--rules", rules, status=1)

    def test_a_claim_about_no_term_is_run_once(self):
        rules = self.write(STLC + "\nclaim sum\n  ===\n  1 + 2 -->* 3\n")
        self.assertEqual(self.report("check", "--rules", rules, "sum")["properties"][0]["cases"], 1)

    def test_an_exhaustive_run_finds_a_smallest_one_unshrunk(self):
        report = self.report("check", "--rules", self.write(UNSOUND), "preservation", "--exhaustive", status=1)
        self.assertRegex(report["properties"][0]["counterexamples"][0]["original"][0], r"^if \d then .* else .*$")

    def test_the_rules_are_typeset(self):
        self.lamfuzz("check", "--rules", self.write(STLC), "--cases", 50, "--latex")
        self.assertIn("<var>G<sub></sub></var> ⊢ <var>e<sub>1</sub></var>", (self.dir / "lamfuzz-out/report.html").read_text())
        tex = (self.dir / "lamfuzz-out/rules.tex").read_text()
        self.assertIn(r"\mathit{G}\;{\vdash}\;\mathit{e}_{1}", tex)
        self.assertEqual(tex.count("{"), tex.count("}"))
        self.assertEqual(tex, self.lamfuzz("typeset", "--rules", "my.rules").stdout)

    def test_mutate_lists_what_soundness_cannot_notice(self):
        edits = self.report("mutate", "--rules", self.write(STLC), "--cases", 300, status=1)["edits"]
        noticed = {(edit["rule"], edit["edit"]): edit["noticed_by"] for edit in edits}
        self.assertEqual(noticed["add", "deleted"], "my/progress")
        self.assertEqual(noticed["if-other", "without the premise `where n != 0`"], "my/determinism")
        self.assertIsNone(noticed["subtract", "with n1 and n2 swapped: `where n = n2 - n1`"])


class Programs(CommandTest):
    def evaluator(self, text, *flags):
        return ["--", LAMFUZZ, "eval", "--rules", self.write(text, "theirs.rules"), *flags]

    def finding(self, *arguments):
        return self.report("test", "--rules", *arguments, status=1)["properties"][0]["counterexamples"][0]

    def test_generated_programs_meet_the_premises(self):
        for flags, count in [(["--count", 200], 200), (["--exhaustive", "--size", 3], 18)]:
            programs = self.lamfuzz("gen", "--rules", self.write(CHECKER), *flags).stdout
            types = self.lamfuzz("eval", "--rules", "my.rules", "--sem", "type", input=programs).stdout
            self.assertEqual(len(types.splitlines()), count)
            self.assertNotIn("<stuck>", types)

    def test_a_right_interpreter_holds_and_a_wrong_one_is_shrunk(self):
        self.lamfuzz("test", "--rules", self.write(STLC), "--cases", 300, *self.evaluator(STLC))
        theirs = self.evaluator(STLC.replace("n = n1 - n2", "n = n2 - n1"))
        found = self.finding("my.rules", *theirs)
        self.assertEqual((found["kind"], found["size"]), ("wrong", 3))
        self.lamfuzz("replay", found["file"], "--rules", "my.rules", *theirs, status=1)
        self.lamfuzz("replay", found["file"], "--rules", "my.rules", *self.evaluator(STLC))

    def test_a_checker_that_accepts_too_much_is_caught(self):
        self.lamfuzz("test", "--rules", self.write(CHECKER), "--sem", "type", "--cases", 300,
                     *self.evaluator(CHECKER, "--sem", "type"))
        lenient = self.evaluator(CHECKER.replace("G |- e2 : T1", "G |- e2 : T3"), "--sem", "type")
        found = self.finding("my.rules", "--sem", "type", *lenient)
        self.assertEqual(found["observations"][0]["outcome"], "<stuck>")
        self.assertLessEqual(found["size"], 7)

    def test_an_interpreter_in_python_and_its_crash(self):
        rules = self.write("integers n\nsyntax e\n  | n\n  | e - e  @left\nprograms e\n"
                           "function f(e) : n\n  f(n) = n\n  f(e1 - e2) = n\n    when where n = f(e1) - f(e2)\n"
                           "semantics s from e to n\n  f(e) = n\n")
        loop = "import sys\nfor line in sys.stdin: print(%s, flush=True)"
        self.lamfuzz("test", "--rules", rules, "--cases", 300, "--", sys.executable, "-c", loop % "eval(line)")
        found = self.finding(rules, "--", sys.executable, "-c", loop % "eval(line) + 0 // (eval(line) + 2)")
        self.assertEqual((found["kind"], eval(found["terms"][0])), ("crash", -2))
        self.assertLessEqual(found["size"], 3)

    def test_a_program_that_never_answers_with_a_term_is_a_matter_of_set_up(self):
        done = self.lamfuzz("test", "--rules", self.write(STLC), "--", "sed", "-u", "s/.*/> ok!/", status=2)
        self.assertIn("gave no answer that reads as a term", done.stderr)

    def test_shrink_keeps_a_program_well_typed(self):
        done = self.lamfuzz("shrink", "--rules", self.write(STLC), "-e", "(\\f : int -> int . f (3 + 4)) (\\x : int . x - 2)",
                            "--", "grep", "-q", "-e", " - ")
        self.assertEqual(done.stdout, "0 - 0\n")

    def test_the_chapters_languages_agree_with_their_semantics_in_c(self):
        for name in ("eager", "lazy"):
            with self.subTest(name):
                rules = EXAMPLES / f"{name}.rules"
                self.lamfuzz("test", "--rules", rules, "--cases", 1500, "--", LAMFUZZ, "eval", "--sem", f"{name}-op")


if __name__ == "__main__":
    unittest.main()
