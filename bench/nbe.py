#!/usr/bin/env python3
"""Times nbe-fast beside an environment-based normalizer in GHC (peers/Nbe.hs).

    bench/nbe.py [--repeats N] [--lamfuzz PROGRAM] [TERM.lam ...]

It needs ghc and GNU time. The peer runs in two ways: counting the nodes as it reads them back,
as lamfuzz does, and building the normal form first. Each gets, for each term, the fastest of
several sets of runtime flags; lamfuzz keeps its defaults. Times are of the whole process.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

BENCH = Path(__file__).resolve().parent
TERMS = ["numeral-5m", "numeral-10m", "tree-20", "tree-21", "tree-22", "factorial"]
LENNART = BENCH.parent.parent / "shared" / "lambda-n-ways" / "lennart.lam"
COUNTING_FLAGS = ["-A1m", "-A4m", "-A32m", "-A256k -G1", "-A1m -G1"]
BUILDING_FLAGS = ["-A1m", "-A64m -kc1m", "-A1g -kc1m"]

Command = list[str]


@dataclass(frozen=True)
class Measure:
    """Repeated runs of one command."""

    seconds: Sequence[float]
    kibibytes: Sequence[int]

    @property
    def time(self) -> float:
        return statistics.median(self.seconds)

    @property
    def memory(self) -> float:
        return statistics.median(self.kibibytes)

    def __str__(self) -> str:
        return (f"{1000 * self.time:.1f} ms ({1000 * min(self.seconds):.1f}–"
                f"{1000 * max(self.seconds):.1f}), {self.memory / 1024:.1f} MiB "
                f"({min(self.kibibytes) / 1024:.1f}–{max(self.kibibytes) / 1024:.1f})")


@dataclass(frozen=True)
class Row:
    """One term, under lamfuzz and under the peer in its two ways."""

    term: str
    nodes: int
    lamfuzz: Measure
    counting: Measure
    building: Measure


def timed(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def peak_kibibytes(command: Command) -> int:
    """By way of GNU time, since a child of this process would inherit Python's peak."""
    done = subprocess.run(["time", "-f", "%M", *command], check=True, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True)
    return int(done.stderr.split()[-1])


def measure(commands: Sequence[Command], repeats: int) -> list[Measure]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    seconds = [[timed(command) for command in commands] for _ in range(repeats)]
    peaks = [[peak_kibibytes(command) for command in commands] for _ in range(min(repeats, 3))]
    return [Measure(*columns) for columns in zip(zip(*seconds), zip(*peaks))]


def build_peer(work: Path) -> Path:
    peer = work / "Nbe"
    subprocess.run(["ghc", "-v0", "-O2", "-rtsopts", "-outputdir", str(work / "nbe-objects"),
                    "-o", str(peer), str(BENCH / "peers" / "Nbe.hs")], check=True)
    return peer


def fastest(command: Command, flag_sets: Sequence[str], tries: int) -> Command:
    candidates = [[*command, "+RTS", *flags.split()] for flags in flag_sets]
    return min(candidates, key=lambda candidate: min(timed(candidate) for _ in range(tries)))


def normalize(lamfuzz: Path, term: Path, printed: str = "size") -> Command:
    return [str(lamfuzz), "eval", "--sem", "nbe-fast", "--print", printed, str(term)]


def compare_on(lamfuzz: Path, peer: Path, term: Path, repeats: int) -> Row:
    commands = [normalize(lamfuzz, term),
                fastest([str(peer), str(term)], COUNTING_FLAGS, tries=2),
                fastest([str(peer), "--build", str(term)], BUILDING_FLAGS, tries=1)]
    answers = {subprocess.check_output(command, text=True).strip() for command in commands}
    if len(answers) != 1:
        raise RuntimeError(f"the sizes of {term} differ: {sorted(answers)}")
    return Row(term.stem, int(answers.pop()), *measure(commands, repeats))


def compare(lamfuzz: Path, work: Path, repeats: int, terms: Sequence[Path] = ()) -> list[Row]:
    """Builds the peer in `work`. Without `terms`, it takes the usual ones."""
    peer = build_peer(work)
    if not terms:
        terms = [BENCH / "terms" / f"{name}.lam" for name in TERMS]
        terms += [LENNART] if LENNART.exists() else []
    return [compare_on(lamfuzz, peer, term, repeats) for term in terms]


def comparison_table(rows: Sequence[Row]) -> str:
    def against(ours: Measure, peer: Measure) -> str:
        return f"{peer} | {peer.time / ours.time:.1f}× | {ours.memory / peer.memory:.1%}"

    return "\n".join([
        "| term | nodes | nbe-fast | GHC, counting | speed | memory "
        "| GHC, building | speed | memory |",
        "|---" * 9 + "|",
        *(f"| {row.term} | {row.nodes:,} | {row.lamfuzz} | {against(row.lamfuzz, row.counting)} "
          f"| {against(row.lamfuzz, row.building)} |" for row in rows)])


def growth_table(lamfuzz: Path, repeats: int) -> str:
    """Time and memory at ten times the normal form, both counted and printed."""
    lines = ["| `--print` | numeral 1,000,000 | numeral 10,000,000 | time | memory |",
             "|---" * 5 + "|"]
    terms = [BENCH / "terms" / f"numeral-{size}.lam" for size in ("1m", "10m")]
    for printed in ("size", "term"):
        small, large = measure([normalize(lamfuzz, term, printed) for term in terms], repeats)
        lines.append(f"| {printed} | {small} | {large} | {large.time / small.time:.1f}× "
                     f"| {large.memory / small.memory:.1f}× |")
    return "\n".join(lines)


def report(lamfuzz: Path, work: Path, repeats: int, terms: Sequence[Path] = ()) -> str:
    """Both tables in Markdown: medians, with the least and the greatest in parentheses."""
    rows = compare(lamfuzz, work, repeats, terms)
    return f"{comparison_table(rows)}\n\n{growth_table(lamfuzz, repeats)}"


def main() -> None:
    parser = argparse.ArgumentParser(description="Times nbe-fast beside a normalizer in GHC.")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--lamfuzz", type=Path, default=BENCH.parent / "build" / "lamfuzz")
    parser.add_argument("terms", type=Path, nargs="*", help="closed terms, one a file")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        print(report(arguments.lamfuzz.resolve(), Path(work), arguments.repeats, arguments.terms))


if __name__ == "__main__":
    main()
