"""Time from the start of a search to a shrunk counterexample, beside QuickCheck.

Each side times itself, in a new process for each search (cold) and in one for them all (warm).
"""

import statistics
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator, Sequence

from fuzz.mutants.builds import Build
from fuzz.mutants.catalog import all_mutants

from .measure import figure, haskell_peer, print_table, run, times

PROGRAM = "lamfuzz-kill"  # kill.c

# Each mutant, its name in peers/Corollary.hs, and the model in which the corollary is tested.
MUTANTS = {
    "subst/ignores-shadowing": ("IgnoresShadowing", "eager"),
    "subst/skips-let-bound": ("SkipsLetBound", "eager"),
    "eager-op/branches-swapped": ("BranchesSwapped", "eager"),
    "eager-op/lazy-argument": ("LazyArgument", "eager"),
    "eager-op/lazy-let": ("LazyLet", "eager"),
    "eager-op/operands-swapped": ("OperandsSwapped", "eager"),
    "lazy-op/strict-argument": ("StrictArgument", "lazy1"),
    "lazy-op/strict-let": ("StrictLet", "lazy1"),
    "lazy-op/zero-short-circuits": ("ZeroShortCircuits", "lazy1"),
    "fixpoint/cut-short": ("CutShort", "eager"),
}

WARM_UP = 10  # searches that a warm process runs before those that count

Kill = tuple[float, float]  # milliseconds, and the witness's size
Search = Callable[[Sequence[int]], list[Kill]]  # one process, which runs these seeds in turn


def search_by(*command: object) -> Search:
    def search(seeds: Sequence[int]) -> list[Kill]:
        lines = (line.split() for line in run(*command, *seeds).output.splitlines())
        return [(1000 * float(seconds), int(size)) for seconds, size in lines]

    return search


@dataclass
class Kills:
    cold: list[Kill] = field(default_factory=list)
    warm: list[Kill] = field(default_factory=list)

    def add(self, other: "Kills") -> None:
        self.cold += other.cold
        self.warm += other.warm


def measure(search: Search, seeds: range) -> Kills:
    warm_up = range(seeds.stop, seeds.stop + WARM_UP)
    return Kills([search([seed])[0] for seed in seeds], search([*warm_up, *seeds])[WARM_UP:])


def compared(own: list[Kill], peer: list[Kill]) -> list[str]:
    ours, theirs = (statistics.geometric_mean(ms for ms, _ in kills) for kills in (own, peer))
    return [f"{figure(ours)} : {figure(theirs)}", times(theirs / ours)]


def row(name: str, own: Kills, peer: Kills) -> list[object]:
    sizes = (statistics.mean(size for _, size in kills.warm) for kills in (own, peer))
    return [name, *compared(own.warm, peer.warm), *compared(own.cold, peer.cold),
            " : ".join(f"{size:.1f}" for size in sizes)]


def rows(seeds: range) -> Iterator[list[object]]:
    build = Build("plain", [PROGRAM], 2)
    catalog = {mutant.name: mutant for mutant in all_mutants()}
    all_own, all_peer = Kills(), Kills()
    for name, (bug, model) in MUTANTS.items():
        with tempfile.TemporaryDirectory() as scratch:
            program = build.mutate(catalog[name], PROGRAM, Path(scratch))
            own = measure(search_by(program, f"typed/a2int/{model}"), seeds)
        peer = measure(search_by(haskell_peer("Corollary"), "kill", model.rstrip("1"), bug), seeds)
        all_own.add(own)
        all_peer.add(peer)
        yield row(f"`{name}`", own, peer)
    yield row("all ten", all_own, all_peer)


def report(repeats: int) -> None:
    seeds = range(1, 10 * repeats + 1)
    print_table(f"Time to a shrunk counterexample, lamfuzz : QuickCheck, over {len(seeds)} seeds",
                ["mutant", "warm, ms", "speed-up", "cold, ms", "speed-up", "witness size"],
                rows(seeds))
