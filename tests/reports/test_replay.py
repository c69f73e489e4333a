"""`replay`, the files that it reads, and the replay with which every run begins."""

import json
import os
import shlex
import shutil
import sys
import unittest
from pathlib import Path

from probing import ProbeTest, essence
from support import ROOT

FIXED = {"PROBE_FIXED": "1"}
FORMAT_1 = Path(__file__).resolve().parent / "format1"


class Saved(ProbeTest):
    def setUp(self):
        super().setUp()
        self.probe("check", "probe/rare", "--cases", 5000, status=1)
        [self.file] = self.saved()

    def test_a_file_a_folder_and_a_report_fail_until_the_bug_is_fixed(self):
        for path in self.file, "lamfuzz-out", "lamfuzz-out/report.json":
            with self.subTest(path):
                [result] = json.loads(self.probe("replay", path, "--json", status=1).stdout)[
                    "properties"]
                self.assertEqual((result["cases"], result["counterexamples"][0]["terms"]),
                                 (1, ["997"]))
                self.probe("replay", path, env=FIXED)
                self.probe("replay", path, env={"PROBE_UNDECIDED": "1"}, status=3)

    def test_a_witness_of_a_false_claim_must_stay_one(self):
        self.probe("check", "probe/known", "--out", "known")
        self.probe("replay", "known")
        self.probe("replay", "known", env=FIXED, status=1)

    def test_it_writes_only_where_it_is_told_to(self):
        before = self.text("report.json")
        self.probe("replay", "lamfuzz-out", status=1)
        self.probe("replay", "lamfuzz-out", "--out", "again", status=1)
        self.assertEqual(self.text("report.json"), before)
        self.assertEqual(self.saved("again")[0].read_text(), self.file.read_text())

    def test_a_saved_file_is_also_a_file_of_terms(self):
        self.assertEqual(self.probe("eval", "--sem", "eager-op", self.file).stdout, "997\n")

    def test_a_file_that_an_editor_has_saved_still_replays(self):
        text = self.file.read_text().replace("\n", " \r\n\r\n").rstrip()
        for encoding in "utf-8-sig", "utf-16":
            self.file.write_bytes(text.encode(encoding))
            self.probe("replay", self.file, status=1)

    def test_a_newer_format_is_refused(self):
        self.file.write_text(self.file.read_text().replace("format: 1", "format: 2"))
        (self.dir / "new.json").write_text('{"format": 2}')
        for command, path in ("replay", self.file), ("replay", "new.json"), ("merge", "new.json"):
            self.assertIn("needs a newer lamfuzz", self.probe(command, path, status=2).stderr)

    def test_a_file_that_is_cut_short_or_has_lost_a_line_is_refused(self):
        text = self.file.read_text()
        lines = text.splitlines(keepends=True)
        cut = [text[:length] for length in range(len(text) - 1)]
        lost = ["".join(lines[:i] + lines[i + 1:]) for i in range(1, len(lines))
                if not lines[i].startswith("--  ")]
        wrong = [text.replace(*change) for change in [
            ("\n997", "\n997 +"), ("\n997", "\nfst 1"), ("\n997", "\n997\0"), ("fuel: ", "fuel: -"),
            ("choices:", "choices: 0"), ("probe/rare", "probe/gone"), ("format: 1", "format: x")]]
        for number, damaged in enumerate(cut + lost + wrong):
            (self.dir / f"{number}.hofl").write_text(damaged)
        names = [path.name for path in self.dir.glob("*.hofl")]
        done = self.probe("replay", *names, status=2)
        self.assertEqual(done.stdout, "")
        for name in names:
            self.assertIn(f"lamfuzz: {name}", done.stderr)

    def test_a_report_with_a_wrong_or_missing_value_is_refused(self):
        text = self.text("report.json")
        damaged = [text[:len(text) // 2], "{}", '{"format": 1}', "{" * 100000]
        for key in "seed", "shard", "properties", "version", "interrupted":
            damaged.append(json.dumps({**json.loads(text), key: -1}))
        for key, value in ("decided", 10**6), ("verdict", "held"), ("counterexamples", [{}]):
            report = json.loads(text)
            report["properties"][0][key] = value
            damaged.append(json.dumps(report))
        for content in damaged:
            (self.dir / "bad.json").write_text(content)
            for command in "replay", "merge":
                self.assertIn("bad.json is a damaged report",
                              self.probe(command, "bad.json", status=2).stderr)

    def test_a_bad_path_does_not_hide_the_others(self):
        (self.dir / "empty").mkdir()
        (self.dir / "notes.txt").write_text("hello")
        done = self.probe("replay", "empty", "notes.txt", "missing", self.file, status=2)
        self.assertEqual(len(done.stderr.splitlines()), 3)
        self.assertIn("997", done.stdout)

    def test_a_link_back_to_its_folder_is_not_followed(self):
        os.symlink("..", self.file.parent / "loop")
        self.probe("replay", "lamfuzz-out", status=1)

    def test_a_run_replays_first_and_counts_as_in_a_clean_folder(self):
        few = "check", "probe/rare", "--cases", 31, "--seed", 2
        self.probe(*few, "--out", "clean")
        self.assertIn("still refuted", self.probe(*few, status=1).stderr)
        clean, used = self.result("probe/rare", "clean"), self.result("probe/rare")
        self.assertTrue(used["counterexamples"][0]["replayed"])
        self.assertEqual({**used, "verdict": "held", "counterexamples": []}, clean)
        self.probe(*few, env=FIXED)

    def test_a_second_run_gives_the_same_report_and_no_second_file(self):
        first = essence(self.report())
        self.probe("check", "probe/rare", "--cases", 5000, status=1)
        self.assertEqual((essence(self.report()), self.saved()), (first, [self.file]))

    def test_a_case_that_now_crashes_is_named_and_the_rest_run(self):
        (self.dir / "terms.hofl").write_text("1\n997\n2\n")
        crash = {"PROBE_CRASH": "1"}
        printed = self.probe("replay", self.file, "terms.hofl", env=crash, status=1).stdout
        self.assertIn(f"died (Killed) replaying {self.file}", printed)
        self.assertIn("died (Killed) replaying term 2 of terms.hofl", printed)
        self.assertRegex(printed, "held +probe/true +on 2 cases")
        self.assertIn("replay/terms", "".join(printed.splitlines()[-6:]))
        self.probe("check", "probe/rare", "--cases", 31, "--seed", 2, env=crash, status=1)
        result = self.result("probe/rare")
        self.assertEqual((result["decided"], self.dir / result["crashes"][0]["file"]),
                         (31, self.file))

    def test_a_run_warns_of_a_damaged_file_and_goes_on(self):
        self.file.write_text("-- lamfuzz counterexample\n")
        self.assertIn("damaged", self.probe("check", "probe/rare", env=FIXED).stderr)


class Corpus(ProbeTest):
    def replay(self, name, terms, status):
        (self.dir / "corpus").mkdir()
        (self.dir / "corpus" / name).write_text(terms)
        (self.dir / "corpus" / "README.md").write_text("not a term (")
        return self.probe("replay", "corpus", "--out", "lamfuzz-out", status=status)

    def test_plain_terms_meet_the_properties_that_should_hold(self):
        self.replay("terms.hofl", "950\n999\n", 1)
        rare = self.result("probe/rare")
        self.assertEqual((rare["cases"], rare["counterexamples"][0]["terms"]), (2, ["997"]))
        names = [result["name"] for result in self.report()["properties"]]
        self.assertLessEqual({"divergence/eager-op", "divergence/lazy-op"}, set(names))
        self.assertFalse({"probe/known", "probe/vacuous", "divergence/pcf-lazy"} & set(names))

    def test_a_false_proof_of_divergence_is_caught_and_replays(self):
        self.replay("terms.hofl", "fst (1, rec x. x + 1)\n", 1)
        self.probe("replay", self.result("divergence/rash")["counterexamples"][0]["file"], status=1)

    def test_a_bad_term_is_reported_in_its_place_and_the_rest_run(self):
        self.assertIn("terms.pcf:1:", self.replay("terms.pcf", "1 + )\n1 + 1\n", 2).stderr)
        self.assertEqual(self.result("divergence/pcf-lazy")["cases"], 1)


class OutsidePrograms(ProbeTest):
    WRONG = "sh", "-c", "touch started; while read -r term; do echo 12345; done"

    def test_a_finding_replays_only_with_a_program_from_the_command_line(self):
        printed = self.lamfuzz("test", "--sem", "eager-op", "--cases", 40, "--", *self.WRONG,
                               status=1).stdout
        (self.dir / "started").unlink()
        self.assertIn("needs its program", self.lamfuzz("replay", "lamfuzz-out", status=3).stderr)
        self.lamfuzz("merge", "lamfuzz-out", "--out", "merged", status=1)
        self.assertFalse((self.dir / "started").exists())

        again = printed.partition("again: lamfuzz ")[2].splitlines()[0]
        self.assertIn(again, self.lamfuzz(*shlex.split(again), status=1).stdout)
        self.lamfuzz("replay", "lamfuzz-out", "--syntax", "json", "--", sys.executable,
                     ROOT / "examples/adapters/eager.py")

    def test_merged_shards_pool_their_findings_and_counts(self):
        for k in 1, 2:
            self.lamfuzz("test", "--sem", "eager-op", "--cases", 40, "--shard", f"{k}/2",
                         "--out", k, "--", *self.WRONG, status=1)
        self.lamfuzz("merge", 1, 2, status=1)
        self.assertEqual(self.result("test/eager-op")["cases"],
                         sum(self.result("test/eager-op", k)["cases"] for k in "12"))
        self.assertEqual([path.name for path in self.saved()],
                         sorted({path.name for path in self.saved("1") + self.saved("2")}))


class Format1(ProbeTest):
    """These files were written by lamfuzz 1.0.0. Never write them again."""

    def test_its_counterexamples_and_reports_replay(self):
        [saved] = FORMAT_1.glob("shard-1/counterexamples/*")
        for path in saved, FORMAT_1 / "shard-1" / "report.json":
            with self.subTest(path.name):
                self.assertRegex(self.lamfuzz("replay", path).stdout, "^refuted ")

    def test_its_shards_merge(self):
        shutil.copytree(FORMAT_1, self.dir, dirs_exist_ok=True)
        self.lamfuzz("merge", "shard-1", "shard-2")
        self.assertEqual(self.result("errata/pcf-lazy-let/corrected")["cases"], 200)
        self.assertEqual(self.result("errata/pcf-lazy-let/printed")["verdict"], "refuted")


if __name__ == "__main__":
    unittest.main()
