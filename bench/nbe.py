"""nbe-fast beside two normalizers in GHC: peers/Nbe.hs interprets a term, and peers/Hoas.hs has
it compiled in.

All three count the nodes as they read them back. A peer gets, for each term, the fastest of several
sets of runtime flags, while lamfuzz keeps its defaults. Times are of the whole process.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Sequence

from .measure import LAMFUZZ, ROOT, Repeats, figure, haskell_peer, peak_mib, print_table, run, times

TERMS = ROOT / "bench" / "terms"
COMPILED = ["numeral-5m", "numeral-10m", "tree-20", "tree-21", "tree-22"]  # in Hoas.hs
LENNART = ROOT.parent / "shared" / "lambda-n-ways" / "lennart.lam"

RUNTIME_FLAGS = ["-A1m", "-A4m", "-A32m", "-A256k -G1", "-A1m -G1"]

Command = Sequence[str]

BRIEF_SECONDS, BRIEF_FACTOR = 0.02, 30


@dataclass
class Cost:
    milliseconds: Repeats
    peak_mib: float


def enough(repeats: int, command: Command) -> int:
    """A run that is mostly start-up varies by a third, so it is repeated more often."""
    return repeats * BRIEF_FACTOR if run(*command).seconds < BRIEF_SECONDS else repeats


def costs(commands: Sequence[Command], repeats: int) -> list[Cost]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    repeats = enough(repeats, commands[0])
    spans = [[1000 * run(*command).seconds for command in commands] for _ in range(repeats)]
    return [Cost(Repeats(span), peak_mib(*command)) for span, command in zip(zip(*spans), commands)]


def with_best_flags(peer: str, term: object) -> Command:
    candidates = [[str(haskell_peer(peer)), str(term), "+RTS", *flags.split()]
                  for flags in RUNTIME_FLAGS]
    tries = enough(2, candidates[0])
    return min(candidates, key=lambda words: min(run(*words).seconds for _ in range(tries)))


def nbe_fast(term: Path, printed: str = "size") -> Command:
    return [str(LAMFUZZ), "eval", "--sem", "nbe-fast", "--print", printed, str(term)]


def comparison_rows(repeats: int) -> Iterator[list[object]]:
    terms = [TERMS / f"{name}.lam" for name in [*COMPILED, "factorial"]]
    for term in terms + ([LENNART] if LENNART.exists() else []):
        peers = {"interprets": with_best_flags("Nbe", term)}
        if term.stem in COMPILED:
            peers["is compiled"] = with_best_flags("Hoas", term.stem)
        commands = [nbe_fast(term), *peers.values()]
        if len({run(*command).output for command in commands}) != 1:
            raise SystemExit(f"lamfuzz and its peers give different sizes for {term}")
        ours, *others = costs(commands, repeats)
        for way, theirs in zip(peers, others):
            yield [term.stem, way, ours.milliseconds, theirs.milliseconds,
                   times(theirs.milliseconds.median / ours.milliseconds.median),
                   f"{figure(ours.peak_mib)} : {figure(theirs.peak_mib)}"]


def printing_rows(repeats: int) -> Iterator[list[object]]:
    ways = "size", "term"
    both = costs([nbe_fast(TERMS / "numeral-10m.lam", printed) for printed in ways], repeats)
    for printed, cost in zip(ways, both):
        yield [f"`--print {printed}`", cost.milliseconds,
               times(cost.milliseconds.median / both[0].milliseconds.median), figure(cost.peak_mib)]


def report(repeats: int) -> None:
    print_table("`eval --sem nbe-fast --print size`, and GHC",
                ["term", "the peer", "lamfuzz, ms", "GHC, ms", "speed-up", "peak MiB"],
                comparison_rows(repeats))
    print_table("`nbe-fast` on the numeral 10,000,000",
                ["output", "ms", "beside counting", "peak MiB"], printing_rows(repeats))
