"""nbe-fast beside an environment-based normalizer in GHC, peers/Nbe.hs.

The peer runs in two ways: counting the nodes as it reads them back, as lamfuzz does, and building
the normal form first. Each gets, for each term, the fastest of several sets of runtime flags, while
lamfuzz keeps its defaults. Times are of the whole process.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Sequence

from .measure import LAMFUZZ, ROOT, Repeats, figure, haskell_peer, peak_mib, print_table, run, times

TERMS = ROOT / "bench" / "terms"
COMPARED = ["numeral-5m", "numeral-10m", "tree-20", "tree-21", "tree-22", "factorial"]
LENNART = ROOT.parent / "shared" / "lambda-n-ways" / "lennart.lam"

COUNTING_FLAGS = ["-A1m", "-A4m", "-A32m", "-A256k -G1", "-A1m -G1"]
BUILDING_FLAGS = ["-A1m", "-A64m -kc1m", "-A1g -kc1m"]

Command = Sequence[str]


@dataclass
class Cost:
    milliseconds: Repeats
    peak_mib: Repeats


def costs(commands: Sequence[Command], repeats: int) -> list[Cost]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    spans = [[1000 * run(*command).seconds for command in commands] for _ in range(repeats)]
    peaks = [[peak_mib(*command) for command in commands] for _ in range(repeats)]
    return [Cost(Repeats(span), Repeats(peak)) for span, peak in zip(zip(*spans), zip(*peaks))]


def with_best_flags(command: Command, flag_sets: Sequence[str], tries: int) -> Command:
    candidates = [[*command, "+RTS", *flags.split()] for flags in flag_sets]
    return min(candidates, key=lambda words: min(run(*words).seconds for _ in range(tries)))


def nbe_fast(term: Path, printed: str = "size") -> Command:
    return [str(LAMFUZZ), "eval", "--sem", "nbe-fast", "--print", printed, str(term)]


def comparison_rows(repeats: int) -> Iterator[list[object]]:
    peer = str(haskell_peer("Nbe"))
    terms = [TERMS / f"{name}.lam" for name in COMPARED] + ([LENNART] if LENNART.exists() else [])
    for term in terms:
        commands = [nbe_fast(term),
                    with_best_flags([peer, str(term)], COUNTING_FLAGS, tries=3),
                    with_best_flags([peer, "--build", str(term)], BUILDING_FLAGS, tries=1)]
        if len({run(*command).output for command in commands}) != 1:
            raise SystemExit(f"lamfuzz and its peer give different sizes for {term}")
        ours, *peers = costs(commands, repeats)
        for way, theirs in zip(("counts", "builds"), peers):
            yield [term.stem, way, ours.milliseconds, theirs.milliseconds,
                   times(theirs.milliseconds.median / ours.milliseconds.median),
                   ours.peak_mib, theirs.peak_mib]


def growth_rows(repeats: int) -> Iterator[list[object]]:
    for printed in "size", "term":
        commands = [nbe_fast(TERMS / f"numeral-{size}.lam", printed) for size in ("1m", "10m")]
        small, large = costs(commands, repeats)
        yield [f"`--print {printed}`", small.milliseconds, large.milliseconds,
               times(large.milliseconds.median / small.milliseconds.median),
               f"{figure(small.peak_mib.median)} → {figure(large.peak_mib.median)}"]


def report(repeats: int) -> None:
    print_table("`eval --sem nbe-fast --print size`, and GHC",
                ["term", "the peer", "lamfuzz, ms", "GHC, ms", "speed-up", "lamfuzz, peak MiB",
                 "GHC, peak MiB"], comparison_rows(repeats))
    print_table("`nbe-fast` on the numeral 1,000,000, then 10,000,000",
                ["output", "ms before", "ms after", "growth", "peak MiB"], growth_rows(repeats))
