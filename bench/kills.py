"""Time from the start of a search to a shrunk counterexample, beside QuickCheck.

Each search has a new process, and times itself: start-up and the writing of reports are left out.
"""

import json
import statistics
import tempfile
from pathlib import Path
from typing import Iterator

from fuzz.mutants.builds import Build
from fuzz.mutants.catalog import all_mutants

from .measure import figure, haskell_peer, print_table, run, times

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

Kill = tuple[float, float]  # milliseconds, and the witness's size


def own_kill(program: Path, model: str, seed: int) -> Kill:
    done = run(program, "check", f"typed/a2int/{model}", "--jobs", 1, "--seed", seed, "--json",
               status=1)
    written = json.loads(done.output)
    result = written["properties"][0]
    return (1000 * written["seconds"]["properties"][result["name"]],
            result["counterexamples"][0]["size"])


def peer_kill(bug: str, model: str, seed: int) -> Kill:
    seconds, size = run(haskell_peer("Corollary"), "kill", model.rstrip("1"), bug, seed).output.split()
    return 1000 * float(seconds), int(size)


def means(kills: list[Kill]) -> Kill:
    return (statistics.geometric_mean(milliseconds for milliseconds, _ in kills),
            statistics.mean(size for _, size in kills))


def row(name: str, own: list[Kill], peer: list[Kill]) -> list[object]:
    (own_time, own_size), (peer_time, peer_size) = means(own), means(peer)
    return [name, figure(own_time), figure(peer_time), times(peer_time / own_time),
            f"{own_size:.1f}", f"{peer_size:.1f}"]


def rows(seeds: range) -> Iterator[list[object]]:
    build = Build("plain", ["lamfuzz"], 2)
    catalog = {mutant.name: mutant for mutant in all_mutants()}
    all_own: list[Kill] = []
    all_peer: list[Kill] = []
    for name, (bug, model) in MUTANTS.items():
        with tempfile.TemporaryDirectory() as scratch:
            program = build.mutate(catalog[name], "lamfuzz", Path(scratch))
            own = [own_kill(program, model, seed) for seed in seeds]
        peer = [peer_kill(bug, model, seed) for seed in seeds]
        all_own += own
        all_peer += peer
        yield row(f"`{name}`", own, peer)
    yield row("all ten", all_own, all_peer)


def report(repeats: int) -> None:
    seeds = range(1, 10 * repeats + 1)
    print_table(f"Time to a shrunk counterexample, geometric mean over {len(seeds)} seeds",
                ["mutant", "lamfuzz, ms", "QuickCheck, ms", "lamfuzz is faster by",
                 "lamfuzz's witness", "QuickCheck's witness"], rows(seeds))
