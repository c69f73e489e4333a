"""Shards, `merge`, and the GNU parallel recipe."""

import json
import os
import subprocess
import unittest

from probing import PROBE, ProbeTest, essence
from support import ROOT

RUN = "check", "probe/true", "probe/known", "probe/rare", "probe/vacuous", "probe/crash"


class Sharding(ProbeTest):
    def shard(self, k, n, *arguments, folder=None):
        self.probe(*arguments, "--shard", f"{k}/{n}", "--out", folder or k, "--jobs", 1,
                   status=None)

    def test_three_merged_shards_give_the_report_of_one_run(self):
        first_refuted_in = set()
        for seed in 0, 1, 3, 4:
            run = *RUN, "--cases", 500, "--seed", seed
            self.probe(*run, "--out", f"{seed}/whole", status=1)
            for k in 1, 2, 3:
                self.shard(k, 3, *run, folder=f"{seed}/{k}")
            self.probe("merge", *(f"{seed}/{k}" for k in (3, 1, 2)), "--out", f"{seed}/merged",
                       status=1)
            self.assertEqual(essence(self.report(f"{seed}/merged")),
                             essence(self.report(f"{seed}/whole")))
            self.assertEqual(*([path.read_text() for path in self.saved(f"{seed}/{folder}")]
                               for folder in ("merged", "whole")))
            found = self.result("probe/rare", f"{seed}/whole")["counterexamples"]
            first_refuted_in.add(found[0]["index"] * 3 // 500 + 1 if found else None)
        self.assertEqual(first_refuted_in, {1, 2, 3, None})

    def test_a_shard_leaves_the_judgement_of_too_little_evidence_to_the_merge(self):
        for k in 1, 2, 3:
            self.probe("check", "probe/true", "--cases", 2, "--shard", f"{k}/3", "--out", k)
        self.probe("merge", 1, 2, 3, status=3)
        self.assertEqual(self.result("probe/true")["cases"], 2)

    def test_a_replayed_counterexample_stops_no_count(self):
        self.probe("check", "probe/rare", "--cases", 5000, "--out", 1, status=1)
        for k in 1, 2:
            self.shard(k, 2, "check", "probe/rare", "--cases", 31, "--seed", 2)
        self.probe("merge", 1, 2, status=1)
        self.assertEqual(self.result("probe/rare")["cases"], 31)

    def test_a_missing_or_repeated_shard_is_named(self):
        for k in 1, 3:
            self.shard(k, 4, "check", "probe/true")
        self.assertIn("shards 2/4, 4/4 are missing", self.probe("merge", 1, 3, status=2).stderr)
        self.assertIn("shard 3/4 is repeated", self.probe("merge", 1, 3, "./3", status=2).stderr)
        self.assertIn("nowhere", self.probe("merge", 1, "nowhere", status=2).stderr)
        self.assertFalse((self.dir / "lamfuzz-out").exists())

    def test_shards_of_different_runs_are_refused(self):
        self.shard(1, 2, "check", "probe/true")
        for n, arguments, difference in [
            (2, ["probe/true", "--seed", 9], "seed 9"),
            (2, ["probe/true", "--cases", 9], "--cases 9"),
            (2, ["probe/true", "--fuel", 9], "--fuel 9"),
            (2, ["probe/true", "--size", 9], "--size 9"),
            (2, ["probe/true", "--exhaustive"], "--exhaustive"),
            (2, ["probe/known"], "the property probe/known"),
            (2, ["probe/true", "probe/known"], "2 properties"),
            (3, ["probe/true"], "3 shards"),
        ]:
            self.shard(2, n, "check", *arguments)
            self.assertIn(f"2 has {difference}", self.probe("merge", 1, 2, status=2).stderr)
        self.shard(2, 2, "check", "probe/true")
        (self.dir / "old.json").write_text(json.dumps({**self.report("2"), "version": "0.9"}))
        self.assertIn("version 0.9", self.probe("merge", 1, "old.json", status=2).stderr)

    def test_an_interrupted_shard_makes_the_whole_partial(self):
        for k in 1, 2:
            self.shard(k, 2, "check", "probe/true")
        (self.dir / "cut.json").write_text(json.dumps({**self.report("2"), "interrupted": True}))
        self.assertIn("interrupted", self.probe("merge", 1, "cut.json", status=3).stdout)

    def recipe(self, *arguments, program=PROBE):
        return subprocess.run([ROOT / "examples/sharding/parallel.sh", "3", "an out", *arguments],
                              cwd=self.dir, capture_output=True, stdin=subprocess.DEVNULL,
                              env={**os.environ, "LAMFUZZ": program, "HOME": str(self.dir)})

    def test_the_parallel_recipe_gives_the_report_and_status_of_one_run(self):
        run = "check", "probe/[to]*", "--seed", "4"
        self.probe(*run, status=1)
        self.assertEqual(self.recipe(*run).returncode, 1)
        self.assertEqual(essence(self.report("an out")), essence(self.report()))

    def test_the_parallel_recipe_hands_on_each_argument_as_it_is(self):
        words = ["{}", "{.}", "{#}", "{= $_ = 1 =}", ":::", "it's \\ $HOME &", "two\nlines", "", "λ"]
        (self.dir / "spy").write_text('#!/bin/sh\nprintf "%s\\0" "$@" > "$1.$$"\n')
        (self.dir / "spy").chmod(0o755)
        self.recipe("test", "--", *words, program="./spy")
        self.assertCountEqual(
            [path.read_text("utf-8").split("\0")[:-1] for path in self.dir.glob("test.*")],
            [["test", "--jobs", "1", "--shard", f"{k}/3", "--out", f"an out/shard-{k}", "--", *words]
             for k in (1, 2, 3)])

    def test_the_parallel_recipe_does_not_merge_the_shards_of_an_earlier_run(self):
        self.assertEqual(self.recipe("check", "probe/true").returncode, 0)
        self.assertEqual(self.recipe("check", "probe/mistyped").returncode, 2)


if __name__ == "__main__":
    unittest.main()
