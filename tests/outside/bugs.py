"""Runs `lamfuzz test` against every bug of the interpreters in faulty/, and sums up.

usage: python3 tests/outside/bugs.py [SEED...]
"""

import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
LAMFUZZ = Path(os.environ.get("LAMFUZZ", HERE.parents[1] / "build" / "lamfuzz")).resolve()
FAULTY = LAMFUZZ.parent / "tests" / "faulty"

SEMANTICS = {"eager": "eager-op", "lazy": "lazy-op", "pcf-eager": "pcf-eager",
             "pcf-lazy": "pcf-lazy", "cbv": "cbv-big", "systemf": "f-op",
             "substitute": "normal-order", "de-bruijn": "normal-order", "nbe": "nbe"}


class Bug(NamedTuple):
    engine: str
    name: str
    flags: list[str]
    size: int
    witness: str


def read_bugs() -> list[Bug]:
    lines = (HERE / "faulty" / "bugs.tsv").read_text().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return [Bug(engine, name, flags.split(), int(size), witness)
            for engine, name, flags, size, witness in rows]


def run_test(engine: str, bug: str, *flags: object) -> Any:
    """The report's one property."""
    with tempfile.TemporaryDirectory() as folder:
        words = [LAMFUZZ, "test", "--sem", SEMANTICS[engine], "--json", "--out", folder, *flags,
                 "--", FAULTY, engine, bug]
        done = subprocess.run(list(map(str, words)), capture_output=True, check=False)
    return json.loads(done.stdout)["properties"][0]


def findings_of(bug: Bug, seed: int) -> Any:
    return run_test(bug.engine, bug.name, "--seed", seed, *bug.flags)["counterexamples"]


def excess(bug: Bug, seed: int) -> int | None:
    """By how many nodes the best finding is larger than the known witness; None if none is."""
    findings = findings_of(bug, seed)
    return int(findings[0]["size"]) - bug.size if findings else None


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(seeds: list[int]) -> None:
    excesses, times, several = [], [], 0
    for bug in read_bugs():
        for seed in seeds:
            before = processor_seconds()
            findings = findings_of(bug, seed)
            excesses.append(over := findings[0]["size"] - bug.size if findings else None)
            several += len(findings) > 1
            times.append(processor_seconds() - before)
            if over != 0 or times[-1] > 2 or len(findings) > 1:
                outcome = "missed" if over is None else f"{over:+} nodes"
                print(f"{bug.engine} {bug.name}, seed {seed}: {outcome}, {times[-1]:.1f} s",
                      *(finding["terms"][-1][:80] for finding in findings[:3]), sep="\n    ", flush=True)
    found = [over for over in excesses if over is not None]
    print(f"{len(found)} of {len(excesses)} runs found their bug; "
          f"{sum(over <= 0 for over in found)} reached the smallest known witness, and "
          f"{sum(over <= 2 for over in found)} came within two nodes; {several} had several "
          "findings. Processor time of a run: "
          f"median {statistics.median(times):.2f} s, longest {max(times):.2f} s.")


if __name__ == "__main__":
    main([int(seed) for seed in sys.argv[1:]] or [1])
