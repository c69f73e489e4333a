"""`check` and `list`: choosing properties, verdicts, exit statuses, and the terminal."""

import json
import os
import pty
import unittest

from probing import REPORTS, ProbeTest, essence


class Choosing(ProbeTest):
    def names(self, *patterns):
        listed = self.probe("list", "properties", *patterns).stdout
        return [line.split()[0] for line in listed.splitlines()]

    def test_a_pattern_is_a_glob_or_stands_for_all_below_it(self):
        self.assertEqual(self.names("probe/?r*"), ["probe/true", "probe/orders", "probe/crash"])
        self.assertEqual(self.names("probe"), self.names("probe/*"))
        self.assertEqual(self.names("probe/"), self.names("probe/*"))
        self.assertEqual(self.names("probe/true", "*be/true"), ["probe/true"])

    def test_a_pattern_that_matches_nothing_is_an_error_that_names_the_nearest(self):
        for pattern, nearest in ("probe/ture", "probe/true"), ("prboe/*", "probe/*"):
            done = self.probe("check", "probe/known", pattern, status=2)
            self.assertIn(f"did you mean `{nearest}`?", done.stderr)
        self.assertEqual(os.listdir(self.dir), [])

    def test_bad_flags_are_refused_before_anything_is_written(self):
        shards = ["0/3", "4/3", "3", "1/", "/2", "-1/2", "1/2/3", "1/0", " 1/2", "1/4294967297"]
        others = [("--cases", 0), ("--jobs", 0), ("--seed", -1), ("--time", "nan"), ("--out", "")]
        for flag, value in [("--shard", shard) for shard in shards] + others:
            with self.subTest(f"{flag} {value}"):
                self.assertIn(flag, self.probe("check", "probe/true", flag, value, status=2).stderr)
        self.assertEqual(os.listdir(self.dir), [])


class Verdicts(ProbeTest):
    def test_the_status_compares_each_verdict_with_its_source(self):
        for names, env, verdict, status in [
            (["probe/true"], {}, "held", 0),
            (["probe/known"], {}, "refuted", 0),
            (["probe/known"], {"PROBE_FIXED": "1"}, "held", 1),
            (["probe/orders"], {}, "refuted", 1),
            (["probe/vacuous"], {}, "inconclusive", 3),
            (["probe/rare"], {"PROBE_UNDECIDED": "1"}, "inconclusive", 3),
            (["probe/orders", "probe/vacuous"], {}, "refuted", 1),
        ]:
            with self.subTest(f"{names} {env}"):
                done = self.probe("check", *names, env=env, status=status)
                self.assertRegex(done.stdout, f"^{verdict} +{names[0]} ")
                self.assertEqual(self.result(names[0])["verdict"], verdict)
                self.assertEqual(self.report()["status"], status)

    def test_too_few_cases_are_inconclusive(self):
        self.probe("check", "probe/true", "--cases", 5, status=3)

    def test_json_prints_the_file_and_nothing_else(self):
        done = self.probe("check", "probe/true", "probe/known", "--json", "--out", "a/b/")
        self.assertEqual((done.stdout, done.stderr), (self.text("report.json", "a/b"), ""))
        self.assertEqual(sorted(os.listdir(self.dir / "a/b")), ["counterexamples", *REPORTS])
        report = json.loads(done.stdout)
        self.assertEqual((report["format"], report["seed"]), (1, 1))
        true, known = report["properties"]
        self.assertEqual(true["cases"], true["decided"] + true["discarded"] + true["undecided"])
        self.assertEqual(true["cases"], sum(true["sizes"].values()))
        [found] = known["counterexamples"]
        self.assertEqual((found["terms"], found["size"]), (["900"], 1))
        self.assertEqual([self.dir / found["file"]], self.saved("a/b"))

    def test_the_seed_decides_the_report_and_the_jobs_do_not(self):
        reports = []
        for seed, jobs in (5, 1), (5, 3), (6, 1):
            self.probe("check", "probe/true", "probe/orders", "--seed", seed, "--jobs", jobs,
                       status=1)
            reports.append(essence(self.report())["properties"])
        self.assertEqual(reports[0], reports[1])
        self.assertNotEqual(reports[0], reports[2])

    def test_every_seed_of_64_bits_survives_a_merge_and_a_replay(self):
        seed = 2**64 - 1
        self.probe("check", "probe/known", "--seed", seed)
        self.probe("merge", "lamfuzz-out", "--out", "merged")
        self.assertEqual(int(self.report("merged")["seed"]), seed)
        self.assertIn(f"-- seed: {seed}\n", self.saved("merged")[0].read_text())
        self.probe("replay", "merged")

    def test_a_reader_that_rounds_numbers_still_gets_the_exact_seed(self):
        for seed in 1, 2**53 + 1, 2**63 - 1, 2**63:
            self.probe("check", "probe/known", "--seed", seed, "--out", seed)
            rounded = json.loads(self.text("report.json", str(seed)), parse_int=float)
            [found] = rounded["properties"][0]["counterexamples"]
            self.assertEqual((rounded["seed_text"], found["seed_text"]), (str(seed), str(seed)))
            self.assertEqual(self.report(str(seed))["seed"], seed if seed < 2**63 else str(seed))


class Terminal(ProbeTest):
    def on_a_terminal(self, *arguments, **env):
        """What the terminal got from standard output and standard error."""
        ours, theirs = pty.openpty()
        clean = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        process = self.start(*arguments, stdout=theirs, stderr=theirs,
                             env={**clean, "TERM": "xterm", **env})
        os.close(theirs)
        shown = b""
        with open(ours, "rb", buffering=0) as screen:
            try:
                while more := screen.read(65536):
                    shown += more
            except OSError:
                pass  # how Linux says that the other end is closed
        process.wait()
        return shown.decode("utf-8")

    def test_colour_needs_a_terminal_and_no_NO_COLOR(self):
        self.assertIn("\033[32mheld\033[0m", self.on_a_terminal("check", "probe/true"))
        self.assertNotRegex(self.on_a_terminal("check", "probe/true", NO_COLOR="1"), "\033\\[\\d*m")
        self.assertNotIn("\033", self.on_a_terminal("check", "probe/true", TERM="dumb"))
        self.assertNotIn("\033", self.probe("check", "probe/true").stdout)

    def test_progress_needs_a_terminal(self):
        arguments = "check", "probe/rare", "--time", 0.5, "--jobs", 1
        self.assertRegex(self.on_a_terminal(*arguments, PROBE_FIXED="1"), r"\r *\d+% .* cases?")
        done = self.probe(*arguments, env={"PROBE_FIXED": "1"}, status=None)
        self.assertEqual(done.stderr, "")


if __name__ == "__main__":
    unittest.main()
