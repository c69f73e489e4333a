"""A run loses nothing: signals, dead workers, failed writes, and a folder that is shared."""

import os
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from probing import PROBE, REPORTS, ProbeTest

NOBODY = 65534


def living_members(session):
    """The processes that a run which leads this session has started, and the run itself."""
    members = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, its_session = path.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(its_session) == session and state != "Z":
            members.append(int(path.parent.name))
    return members


class Signals(ProbeTest):
    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def endless_run(self):
        """It has saved one counterexample, and goes on."""
        shutil.rmtree(self.dir / "lamfuzz-out", ignore_errors=True)
        run = self.start("check", "probe/true", "probe/known", "--time", 3600, "--jobs", 2)
        self.wait_until(self.saved)
        return run

    def test_sigint_and_sigterm_leave_a_partial_report_that_says_so_and_no_child(self):
        for send, number in [(os.kill, signal.SIGINT), (os.kill, signal.SIGTERM),
                             (os.killpg, signal.SIGINT), (os.killpg, signal.SIGTERM)]:
            with self.subTest(f"{send.__name__} {number}"):
                run = self.endless_run()
                send(run.pid, number)
                printed, _ = run.communicate(timeout=60)
                self.assertEqual((run.returncode, living_members(run.pid)), (3, []))
                for text in printed, *map(self.text, ["junit.xml", "summary.md", "report.html"]):
                    self.assertIn("The run was interrupted", text)
                self.assertTrue(self.report()["interrupted"])
                self.assertEqual(self.result("probe/known")["verdict"], "refuted")
                self.assertEqual(self.result("probe/true")["crashes"], [])

    def test_after_sigkill_no_worker_stays_and_what_was_saved_replays(self):
        run = self.endless_run()
        run.kill()
        self.wait_until(lambda: not living_members(run.pid))
        self.assertIn("900", self.probe("replay", "lamfuzz-out").stdout)

    def test_after_sigkill_no_report_of_an_earlier_run_stays(self):
        self.probe("check", "probe/true", "--observations")
        run = self.start("check", "probe/true", "probe/known", "--observations", "--time", 3600)
        self.wait_until(self.saved)
        run.kill()
        self.assertEqual([path.name for path in self.dir.glob("lamfuzz-out/[!.]*")],
                         ["counterexamples"])

    def test_a_replay_that_is_killed_keeps_the_report_that_it_reads_and_no_other(self):
        self.probe("check", "probe/known")
        shutil.copytree(self.dir / "lamfuzz-out", self.dir / "lamfuzz")
        for source, out, left in [("lamfuzz", "lamfuzz-out", []), (".", "lamfuzz", ["report.json"])]:
            run = self.start("replay", source, "--out", out, env={**os.environ, "PROBE_HANG": "1"})
            self.wait_until(lambda: len(living_members(run.pid)) > 1)
            run.kill()
            self.assertEqual([path.name for path in self.dir.glob(f"{out}/*.*")], left)

    def test_a_replay_that_does_not_end_still_heeds_a_signal(self):
        self.probe("check", "probe/known")
        for arguments in ("check", "probe/known"), ("replay", "lamfuzz-out"):
            run = self.start(*arguments, env={**os.environ, "PROBE_HANG": "1"})
            self.wait_until(lambda: len(living_members(run.pid)) > 1)
            run.terminate()
            self.assertIn("interrupted", run.communicate(timeout=60)[0])
            self.assertEqual((run.returncode, living_members(run.pid)), (3, []))

    def test_a_worker_that_crashes_costs_one_case_which_is_named(self):
        done = self.probe("check", "probe/crash", "--seed", 12, status=1)
        self.assertIn("a worker died (Killed) on seed 12, index 7", done.stdout)
        result = self.result("probe/crash")
        self.assertEqual((result["cases"], result["decided"], result["crashes"]),
                         (300, 299, [{"index": 7, "cause": "Killed"}]))

    def test_a_worker_that_is_killed_is_replaced_and_reported(self):
        run = self.endless_run()
        workers = set(living_members(run.pid)) - {run.pid}
        os.kill(min(workers), signal.SIGKILL)
        self.wait_until(lambda: set(living_members(run.pid)) - workers - {run.pid})
        run.terminate()
        self.assertIn("a worker died (Killed) on seed 1, index", run.communicate(timeout=60)[0])
        self.assertEqual(run.returncode, 1)
        self.assertEqual(sum(len(one["crashes"]) for one in self.report()["properties"]), 1)


class FailedWrites(ProbeTest):
    def files(self):
        return sorted(path.name for path in self.dir.glob("lamfuzz-out/**/*") if path.is_file())

    def with_files_of_at_most(self, size, *arguments):
        return self.probe("check", *arguments, status=2, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (size, size)))

    def test_a_file_that_does_not_fit_is_not_there_at_all_nor_is_an_older_one(self):
        self.probe("check", "probe/true")
        done = self.with_files_of_at_most(4096, "probe/true", "--seed", 2)
        self.assertIn("cannot write lamfuzz-out/report.html", done.stderr)
        self.assertEqual(self.files(), ["junit.xml", "report.json", "summary.md"])
        self.assertEqual(self.report()["seed"], 2)

    def test_a_counterexample_that_cannot_be_saved_is_still_printed(self):
        done = self.with_files_of_at_most(20, "probe/known")
        self.assertIn("900", done.stdout)
        self.assertNotIn("Reports are in", done.stdout)
        self.assertEqual(self.files(), [])

    def test_observations_that_a_worker_could_not_write_fail_the_run(self):
        done = self.with_files_of_at_most(50000, "probe/true", "--observations")
        self.assertIn("observations.jsonl", done.stderr)
        self.assertEqual(self.files(), REPORTS)

    def test_a_full_disk(self):
        private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
        mount = "mount -t tmpfs -o size=8k tmpfs disk"
        (self.dir / "disk").mkdir()
        if subprocess.run([*private, mount], cwd=self.dir, capture_output=True).returncode:
            self.skipTest("cannot mount a small file system here")
        script = f'{mount}; "$0" check probe/true --out disk >/dev/null; echo $?; ls -A disk'
        done = subprocess.run([*private, script, PROBE], cwd=self.dir, capture_output=True,
                              text=True, env={**os.environ, "LC_ALL": "C"})
        self.assertIn("No space left on device", done.stderr)
        status, *left = done.stdout.split()
        self.assertEqual(status, "2")
        self.assertLess(set(left), set(REPORTS))

    def test_a_read_only_folder_is_refused_before_the_run(self):
        program = shutil.copy(PROBE, self.dir)
        (self.dir / "locked").mkdir(0o555)
        self.dir.chmod(0o755)
        for folder in "locked", "locked/inside":
            done = self.lamfuzz("check", "probe/true", "--time", 3600, "--out", folder, status=2,
                                executable=program, user=NOBODY if os.geteuid() == 0 else None)
            self.assertIn(f"{folder}: Permission denied", done.stderr)

    def test_a_file_is_no_folder(self):
        (self.dir / "taken").touch()
        self.assertIn("taken", self.probe("check", "probe/true", "--out", "taken", status=2).stderr)

    def test_a_closed_pipe_or_a_full_output_fails_the_run_but_not_its_files(self):
        reading, closed = os.pipe()
        os.close(reading)
        for output in closed, os.open("/dev/full", os.O_WRONLY):
            shutil.rmtree(self.dir / "lamfuzz-out", ignore_errors=True)
            run = self.start("check", "probe/true", stdout=output)
            os.close(output)
            self.assertEqual((run.wait(60), self.files()), (2, REPORTS))


class Sharing(ProbeTest):
    def test_runs_that_share_a_folder_leave_the_reports_of_one_and_the_findings_of_all(self):
        runs = [self.start("check", "probe/orders", "probe/known", "--seed", seed, "--jobs", 1)
                for seed in range(8)]
        printed = [run.communicate(timeout=120)[0] for run in runs]
        self.assertEqual({run.returncode for run in runs}, {1})
        seed = self.report()["seed"]
        for name in "junit.xml", "summary.md", "report.html":
            self.assertRegex(self.text(name), f"seed {seed}[:\"]")
        ElementTree.fromstring(self.text("junit.xml"))
        for text in printed:
            self.assertIn(self.dir / text.partition("lamfuzz replay ")[2].split()[0], self.saved())
        self.assertEqual(list(self.dir.rglob(".*")), [])
        self.assertEqual(self.probe("replay", "lamfuzz-out", status=1).stderr, "")


if __name__ == "__main__":
    unittest.main()
