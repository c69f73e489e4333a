"""The five searches. Each runs the properties of a mutant's families until one of them fails."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .builds import Build
from .catalog import Mutant, MutantError
from .timing import timed

SEARCHES = ["random", "exhaustive", "blind", "libfuzzer", "afl"]
ENGINES = {"blind": "libfuzzer", "libfuzzer": "libfuzzer", "afl": "afl"}  # that each search runs

# A fault that only makes a run slow is not found, and must not hold the others up.
TIME_LIMIT = ["timeout", "--foreground", "--signal", "INT", "120"]
LONGEST_INPUT = "4096"
ENDLESS = "1000000"  # seconds

# These let AFL++ run without its usual changes to the system's settings.
AFL_ENVIRONMENT = dict.fromkeys(
    "AFL_SKIP_CPUFREQ AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES AFL_NO_AFFINITY AFL_NO_UI "
    "AFL_BENCH_UNTIL_CRASH AFL_DISABLE_TRIM AFL_CUSTOM_MUTATOR_ONLY AFL_FAST_CAL".split(),
    "1",
)


@dataclass
class Hunt:
    """How one search went, with one seed."""

    seed: int
    killer: str | None = None  # a property; None if the mutant survived
    size: int | None = None  # of the shrunk counterexample; None for a crash
    cases: int = 0  # of all the properties that ran
    seconds: float = 0  # of processor time

    def take_kill(self, report: dict[str, Any]) -> dict[str, Any] | None:
        """An inconclusive verdict is no kill. Returns the entry of the property that failed."""
        self.cases += sum(entry["cases"] for entry in report["properties"])
        entries: list[dict[str, Any]] = report["properties"]
        failed = next((entry for entry in entries if has_failed(entry)), None)
        if failed:
            self.killer = failed["name"]
            self.size = min((found["size"] for found in failed["counterexamples"]), default=None)
        return failed


def has_failed(entry: dict[str, Any]) -> bool:
    refuted: bool = entry["expected"] == "holds" and entry["verdict"] == "refuted"
    return refuted or bool(entry["crashes"])


def report_of(
    command: list[str | Path], scratch: Path, limit: float | None = None
) -> tuple[dict[str, Any], float]:
    out = Path(tempfile.mkdtemp(dir=scratch))
    _, seconds = timed([*command, "--out", out], out / "log", limit)
    if not (out / "report.json").exists():
        said = (out / "log").read_text(encoding="utf-8", errors="replace")
        raise MutantError(f"{Path(command[0]).name} wrote no report:\n{said}")
    return json.loads((out / "report.json").read_text(encoding="utf-8")), seconds


class Hunter:
    def __init__(
        self, searches: list[str], inputs: int, jobs: int, seconds: int | None = None
    ) -> None:
        """With `seconds`, every search has that much processor time, and no limit on its cases."""
        self.inputs, self.seconds = inputs, seconds
        needed = sorted({ENGINES[search] for search in searches if search in ENGINES})
        self.engines = {engine: Build(engine, ["lamfuzz-target"], jobs) for engine in needed}
        triage = ["lamfuzz-triage"] if self.engines else []
        self.plain = Build("plain", ["lamfuzz", *triage], jobs)
        self.claims = self.plain.claims()

    def hunt(self, mutant: Mutant, search: str, seed: int, scratch: Path) -> Hunt:
        hunt = Hunt(seed)
        if search in ENGINES:
            for family in mutant.families:
                if not hunt.killer:
                    self.fuzz(hunt, mutant, search, family, scratch)
        else:
            self.check(hunt, mutant, ["--exhaustive"] if search == "exhaustive" else [], scratch)
        return hunt

    def check(self, hunt: Hunt, mutant: Mutant, flags: list[str], scratch: Path) -> None:
        """`lamfuzz check`, with each property's usual number of cases."""
        claims = [name for name in self.claims if name.split("/")[0] in mutant.families]
        if not claims:
            raise MutantError(f"{mutant.name}: there is no property of {mutant.families}")
        program = self.plain.mutate(mutant, "lamfuzz", scratch)
        check = ["check", "--fail-fast", "--jobs", "1", "--seed", str(hunt.seed), *flags]
        command: list[str | Path] = [program, *check, *claims]
        command = [*command, "--time", ENDLESS] if self.seconds else [*TIME_LIMIT, *command]
        report, hunt.seconds = report_of(command, scratch, self.seconds)
        failed = hunt.take_kill(report)
        if not failed:
            return
        same_cases = [*check, "--cases", str(failed["cases"]), failed["name"]]
        control, _ = report_of([self.plain.folder / "lamfuzz", *same_cases], scratch)
        if any(map(has_failed, control["properties"])):
            raise MutantError(f"{hunt.killer} fails with seed {hunt.seed} even without a mutant")

    def engine_command(
        self, search: str, target: Path, seed: int, inputs: int | None
    ) -> tuple[list[str | Path], dict[str, str]]:
        """With the environment that it needs. The flags are those of scripts/fuzz."""
        command: list[str | Path]
        if search == "afl":
            command = ["afl-fuzz", "-i", "seeds", "-o", "afl", "-s", str(seed), "-t", "10000"]
            command += [*(["-E", str(inputs)] if inputs else []), "-G", LONGEST_INPUT, "--", target]
            mutator = self.engines["afl"].folder / "lamfuzz-mutator.so"
            return command, AFL_ENVIRONMENT | {"AFL_CUSTOM_MUTATOR_LIBRARY": str(mutator)}
        command = [target, f"-seed={seed}", f"-runs={inputs or -1}", f"-max_len={LONGEST_INPUT}"]
        command += ["-len_control=0", "-mutate_depth=1", "-entropic=0", "-shrink=1"]
        command += ["-timeout=10", "-artifact_prefix=found/"]
        return command, {"LAMFUZZ_BLIND": "1"} if search == "blind" else {}

    def fuzz(self, hunt: Hunt, mutant: Mutant, search: str, family: str, scratch: Path) -> None:
        """One target, from a cold start, in a folder that is laid out for lamfuzz-triage."""
        folder = Path(tempfile.mkdtemp(dir=scratch)) / family
        for part in "seeds", "found", "tallies":
            (folder / part).mkdir(parents=True)
        (folder / "seeds" / "zero").write_bytes(b"\0")  # AFL++ does not start without one
        target = self.engines[ENGINES[search]].mutate(mutant, "lamfuzz-target", scratch)
        inputs = None if self.seconds else max(1, self.inputs // len(mutant.families))
        limit = self.seconds and self.seconds / len(mutant.families)
        command, environment = self.engine_command(search, target, hunt.seed, inputs)
        environment |= {"LAMFUZZ_TARGET": family, "LAMFUZZ_TALLY": str(folder / "tallies" / "0")}
        hunt.seconds += timed(command, folder / "log", limit, **environment)[1]
        said = (folder / "log").read_text(encoding="utf-8", errors="replace")
        if "Fork server crashed" in said:
            hunt.killer = f"fuzz/{family}, while warming up"
            return
        for crash in folder.glob("afl/*/crashes/id*"):
            crash.rename(folder / "found" / f"crash-{crash.name}")
        for found in (folder / "found").iterdir():
            if not found.name.startswith("crash-"):  # a slow input, or one that filled the memory
                found.unlink()

        triage = self.plain.mutate(mutant, "lamfuzz-triage", scratch)
        report, seconds = report_of([triage, folder], scratch)
        hunt.seconds += seconds
        if hunt.take_kill(report):
            control, _ = report_of([self.plain.folder / "lamfuzz-triage", folder], scratch)
            if control["properties"][0]["verdict"] == "refuted":
                raise MutantError(f"{search} refutes {hunt.killer} even without a mutant")
        elif hunt.cases == 0:
            raise MutantError(f"{search} ran no input:\n{said}")
