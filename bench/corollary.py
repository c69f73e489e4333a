"""Corollary 8.9 on one core: cases a second, beside QuickCheck."""

import json
from typing import Iterator

from .measure import LAMFUZZ, Repeats, haskell_peer, print_table, run, times

CASES, PEER_CASES, PROFILED_TERMS = 150_000, 50_000, 5_000
STEPS = (30, 125, 4000)  # as in peers/Corollary.hs
NURSERIES = ("-A256k", "-A1m", "-A8m", "-A64m")

Rates = tuple[float, float]  # cases run a second, and cases decided


def own_rates(model: str, seed: int) -> Rates:
    done = run(LAMFUZZ, "check", f"typed/a2int/{model}", "--jobs", 1, "--cases", CASES,
               "--seed", seed, "--json")
    return CASES / done.seconds, json.loads(done.output)["properties"][0]["decided"] / done.seconds


def own_profile(dialect: str) -> list[float]:
    """The mean size, and the share of terms that take more than each number of steps."""
    terms = run(LAMFUZZ, "gen", "--lang", dialect, "--type", "int", "--count", PROFILED_TERMS).output
    # A term's size is that of the abstraction around it, less one.
    wrapped = "".join(f"\\unused. {term}\n" for term in terms.splitlines())
    sizes = run(LAMFUZZ, "eval", "--sem", "lazy-op", "--print", "size", stdin=wrapped).output
    evaluate = (LAMFUZZ, "eval", "--sem", f"{dialect}-op", "--no-provers", "--fuel")
    totals = [sum(int(size) - 1 for size in sizes.split())]
    totals += [run(*evaluate, steps, stdin=terms).output.count("<unknown>") for steps in STEPS]
    return [total / PROFILED_TERMS for total in totals]


def quickcheck(dialect: str, seed: int, nursery: str) -> tuple[Rates, list[float]]:
    done = run(haskell_peer("Corollary"), "rate", dialect, PEER_CASES, seed, "+RTS", nursery)
    seconds, decided, *profile = map(float, done.output.split())
    return (PEER_CASES / seconds, decided / seconds), profile


def best_nursery(dialect: str) -> str:
    return max(NURSERIES, key=lambda nursery: quickcheck(dialect, 1, nursery)[0])


def show_profile(profile: list[float]) -> str:
    return f"{profile[0]:.1f}; " + ", ".join(f"{share:.0%}" for share in profile[1:])


def rows(repeats: int) -> Iterator[list[object]]:
    seeds = range(1, repeats + 1)
    for model, dialect in ("eager", "eager"), ("lazy1", "lazy"):
        nursery = best_nursery(dialect)
        rounds = [(own_rates(model, seed), *quickcheck(dialect, seed, nursery)) for seed in seeds]
        own = [Repeats(column) for column in zip(*(rates for rates, _, _ in rounds))]
        peer = [Repeats(column) for column in zip(*(rates for _, rates, _ in rounds))]
        yield [model, "lamfuzz", show_profile(own_profile(dialect)), *own]
        yield [model, f"QuickCheck, `{nursery}`", show_profile(rounds[0][2]), *peer]
        yield [model, "lamfuzz is faster by", "",
               *(times(ours.median / theirs.median) for ours, theirs in zip(own, peer))]


def report(repeats: int) -> None:
    print_table("Corollary 8.9 on one core",
                ["model", "tool", "mean size; over 30, 125, 4,000 steps", "cases run a second",
                 "cases decided a second"], rows(repeats))
