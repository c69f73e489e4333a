"""Checks that every claim that should hold can fail: some listed mutant refutes that very claim."""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .builds import Build
from .catalog import FOLDER, MutantError, all_mutants
from .searches import report_of

PAIRS = FOLDER / "pairs.tsv"
MOST_SECONDS = 60


def read_pairs() -> dict[str, str]:
    """From a claim to the name of its mutant."""
    lines = PAIRS.read_text(encoding="utf-8").splitlines()
    rows = [line.split() for line in lines if line.strip() and not line.startswith("#")]
    known = {mutant.name for mutant in all_mutants()}
    for row in rows:
        if len(row) != 2 or row[1] not in known:
            raise MutantError(f"{PAIRS}: expected a claim and a mutant, not `{' '.join(row)}`")
    return {claim: mutant for claim, mutant in rows}


def mismatches(claims: list[str], pairs: dict[str, str]) -> list[str]:
    unpaired = [f"{name} has no mutant in {PAIRS.name}" for name in claims if name not in pairs]
    stale = [f"{name} is no claim that should hold" for name in pairs if name not in claims]
    return unpaired + stale


def check_pairs(seed: int, jobs: int) -> int:
    """Prints what is amiss. A crash is no refutation, since it would kill under any claim."""
    build, pairs = Build("plain", ["lamfuzz"], jobs), read_pairs()
    claims, mutants = build.claims(), {mutant.name: mutant for mutant in all_mutants()}

    def unrefuted(name: str) -> list[str]:
        own = [claim for claim in claims if pairs.get(claim) == name]
        if not own:
            return []
        with tempfile.TemporaryDirectory(prefix="lamfuzz-mutant-") as scratch:
            program = build.mutate(mutants[name], "lamfuzz", Path(scratch))
            check = ["check", "--jobs", "1", "--seed", str(seed), *own]
            report, _ = report_of([program, *check], Path(scratch), MOST_SECONDS)
        refuted = [entry["name"] for entry in report["properties"] if entry["verdict"] == "refuted"]
        return [f"{name} does not refute {claim}" for claim in own if claim not in refuted]

    with ThreadPoolExecutor(jobs) as pool:
        complaints = [line for lines in pool.map(unrefuted, mutants) for line in lines]
    complaints += mismatches(claims, pairs)
    print("\n".join(complaints) or f"Each of the {len(claims)} claims is refuted by its mutant.")
    return int(bool(complaints))
